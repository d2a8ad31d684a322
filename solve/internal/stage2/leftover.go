package stage2

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// A tourist with less than poorShare looks for leftover room, and moves to it for at least leastGain.
	poorShare, leastGain = 0.9, 0.02
	// fullStopCost is more than any stop adds.
	fullStopCost = 2
	// A tourist with no itinerary gets so many restarts, each some random moves from one that is known.
	restarts, restartKicks = 16, 4
	// leftoverWork limits the stops that all those searches judge.
	leftoverWork = 40_000_000
)

// intoLeftoverRoom moves poorly served tourists to itineraries that fit the places which the others
// leave, and adds those to wider. In a large crowd a party is too small a part of a POI to need that.
func (s *solver) intoLeftoverRoom(ctx context.Context, wider *Problem, routers Routers) *Plan {
	if s.problem.competitors() > largestPolished {
		return s.Plan
	}
	moves := s.searchLeftoverRoom(ctx, routers)
	if len(moves) == 0 {
		return s.Plan
	}
	for i, m := range moves {
		moves[i].to = wider.Tourists[m.tourist].addCandidate(m.to)
	}
	return s.after(ctx, wider, moves)
}

// move gives a tourist another itinerary.
type move struct {
	tourist int
	to      *Candidate
}

// searchLeftoverRoom finds moves that each have room once those before are made.
func (s *solver) searchLeftoverRoom(ctx context.Context, routers Routers) (moves []move) {
	search := &roomSearch{lagrangian: s.relaxation, occupancy: NewOccupancy(s.problem, s.Plan)}
	for _, t := range s.poorestFirst() {
		if ctx.Err() != nil || search.work > leftoverWork {
			break
		}
		candidate := s.Choices[t].Candidate
		search.occupancy.remove(t, candidate)
		if found := search.improve(ctx, t, routers, candidate); found != nil {
			moves, candidate = append(moves, move{t, found}), found
		}
		search.occupancy.add(t, candidate)
	}
	return moves
}

// after is the plan with those of some moves that improve it, judged exactly.
func (p *Plan) after(ctx context.Context, problem *Problem, moves []move) *Plan {
	either := problem.fixedTo(p.candidates())
	for _, m := range moves {
		either.Tourists[m.tourist].Candidates = []*Candidate{m.to, p.Choices[m.tourist].Candidate}
	}
	a := newAllocation(either)
	a.loadPlan(p)
	for _, m := range moves {
		if ctx.Err() != nil {
			break
		}
		start, before := a.checkpoint(), a.score()
		a.unassign(m.tourist)
		if a.assign(m.tourist, a.orNowhere(m.tourist, m.to)); a.score() <= before {
			a.rollback(start)
		}
		a.commit()
	}
	return a.plan()
}

// poorestFirst lists the tourists with less than poorShare.
func (p *Plan) poorestFirst() (tourists []int) {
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
	*lagrangian
	occupancy *Occupancy
	work      int
	column    column
	storage   []Span
}

func (r *roomSearch) valueOf(t int, c *Candidate) float64 {
	r.work += len(c.Stops)
	r.storage = r.fillColumn(&r.Tourists[t], c, &r.column, r.storage[:0])
	r.column.spans[Places] = nil
	return r.value(&r.subproblems[t], &r.column) - fullStopCost*float64(r.occupancy.fullStops(t, c))
}

// improve climbs from a tourist's best itinerary and from their present one. For one who has none, it
// goes on from random others until it finds any. It gives nil unless it finds a better one that has room.
func (r *roomSearch) improve(ctx context.Context, t int, routers Routers, present *Candidate) (best *Candidate) {
	known, toBeat := r.Tourists[t].Itineraries(), r.valueOf(t, present)+leastGain
	if r.occupancy.fullStops(t, known[0]) == 0 {
		return nil // It is the network that holds them back.
	}
	router, random := routers(t), rand.New(rand.NewPCG(uint64(t), 6))
	climbFrom := func(start *Candidate) {
		consider := func(step pricedCandidate) {
			if step.value > toBeat && r.occupancy.fullStops(t, step.Candidate) == 0 {
				best, toBeat = step.Candidate, step.value
			}
		}
		consider(pricedCandidate{start, r.valueOf(t, start)})
		climb(ctx, router, start, func(c *Candidate) float64 { return r.valueOf(t, c) }, consider)
	}
	if present != Nowhere {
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
