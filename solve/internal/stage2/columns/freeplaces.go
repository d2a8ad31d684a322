package columns

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

const (
	// A tourist with less than poorShare looks for free places, and moves to them for at least leastGain.
	poorShare, leastGain = 0.9, 0.02
	// fullStopCost is more than any stop adds.
	fullStopCost = 2
	// A tourist with no itinerary gets so many restarts, each some random moves from one that is known.
	restarts, restartKicks = 16, 4
	// freePlacesWork limits the stops that all those searches judge.
	freePlacesWork = 40_000_000
)

// IntoFreePlaces moves poorly served tourists to itineraries that fit the places which the others
// leave. It returns the problem with those itineraries, and a plan that is no worse.
func IntoFreePlaces(ctx context.Context, p *problem.Problem, plan *problem.Plan, lr *lagrangian.Relaxation, routers Routers) (*problem.Problem, *problem.Plan) {
	moves := searchFreePlaces(ctx, p, plan, lr, routers)
	if len(moves) == 0 {
		return p, plan
	}
	wider := p.Clone()
	for i, m := range moves {
		moves[i].to = wider.Tourists[m.tourist].AddCandidate(m.to)
	}
	return wider, afterMoves(ctx, wider, plan, moves)
}

// move gives a tourist another itinerary.
type move struct {
	tourist int
	to      *problem.Candidate
}

// searchFreePlaces finds moves that each have room once those before are made.
func searchFreePlaces(ctx context.Context, p *problem.Problem, plan *problem.Plan, lr *lagrangian.Relaxation, routers Routers) (moves []move) {
	search := &roomSearch{tourists: lr.Tourists, pricer: lr.Pricer(), occupancy: problem.NewOccupancy(p, plan)}
	for _, t := range poorestFirst(plan) {
		if ctx.Err() != nil || search.work > freePlacesWork {
			break
		}
		candidate := plan.Choices[t].Candidate
		search.occupancy.Remove(t, candidate)
		if found := search.improve(ctx, t, routers, candidate); found != nil {
			moves, candidate = append(moves, move{t, found}), found
		}
		search.occupancy.Add(t, candidate)
	}
	return moves
}

// afterMoves is the plan with those of some moves that improve it, judged exactly.
func afterMoves(ctx context.Context, wider *problem.Problem, p *problem.Plan, moves []move) *problem.Plan {
	either := wider.FixedTo(p.Candidates())
	for _, m := range moves {
		either.Tourists[m.tourist].Candidates = []*problem.Candidate{m.to, p.Choices[m.tourist].Candidate}
	}
	a := allocation.New(either)
	a.LoadPlan(p)
	for _, m := range moves {
		if ctx.Err() != nil {
			break
		}
		start, before := a.Checkpoint(), a.Score()
		a.Unassign(m.tourist)
		if a.Assign(m.tourist, a.OrNowhere(m.tourist, m.to)); a.Score() <= before {
			a.Rollback(start)
		}
		a.Commit()
	}
	return a.Plan()
}

// poorestFirst lists the tourists with less than poorShare.
func poorestFirst(p *problem.Plan) (tourists []int) {
	for t, choice := range p.Choices {
		if choice.Candidate.Share < poorShare {
			tourists = append(tourists, t)
		}
	}
	slices.SortStableFunc(tourists, func(a, b int) int { return cmp.Compare(p.Choices[a].Candidate.Share, p.Choices[b].Candidate.Share) })
	return tourists
}

// roomSearch judges itineraries by the network's prices, and by the places that are really free.
type roomSearch struct {
	tourists  []problem.Tourist
	pricer    lagrangian.Pricer
	occupancy *problem.Occupancy
	work      int
}

func (r *roomSearch) valueOf(t int, c *problem.Candidate) float64 {
	r.work += len(c.Stops)
	return r.pricer.NetworkValue(t, c) - fullStopCost*float64(r.occupancy.FullStops(t, c))
}

// improve climbs from a tourist's best itinerary and from their present one. For one who has none, it
// goes on from random others until it finds any. It gives nil unless it finds a better one that has room.
func (r *roomSearch) improve(ctx context.Context, t int, routers Routers, present *problem.Candidate) (best *problem.Candidate) {
	known, toBeat := r.tourists[t].Itineraries(), r.valueOf(t, present)+leastGain
	if r.occupancy.FullStops(t, known[0]) == 0 {
		return nil // It is the network that holds them back.
	}
	router, random := routers(t), rand.New(rand.NewPCG(uint64(t), 6))
	climbFrom := func(start *problem.Candidate) {
		consider := func(step pricedCandidate) {
			if step.value > toBeat && r.occupancy.FullStops(t, step.Candidate) == 0 {
				best, toBeat = step.Candidate, step.value
			}
		}
		consider(pricedCandidate{start, r.valueOf(t, start)})
		climb(ctx, router, start, func(c *problem.Candidate) float64 { return r.valueOf(t, c) }, consider)
	}
	if present != problem.Nowhere {
		climbFrom(known[0])
		climbFrom(present)
		return best
	}
	toBeat = math.Inf(-1)
	climbFrom(known[0])
	for restart := 0; restart < restarts && best == nil; restart++ {
		start := known[random.IntN(len(known))]
		for range restartKicks {
			start = kick(router, start, 0, random)
		}
		climbFrom(start)
	}
	return best
}
