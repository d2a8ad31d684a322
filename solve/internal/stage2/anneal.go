package stage2

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// annealer improves an allocation by simulated annealing on its tourists' itineraries.
type annealer struct {
	*allocation
	random      *rand.Rand
	temperature float64
	// movable lists the tourists who have a choice, or may be degraded.
	movable   []int
	proposals []proposal
	blockers  []*claim
}

// proposal is a candidate with its draw of Gumbel noise, and an upper bound on its score with that noise.
type proposal struct {
	candidate     *Candidate
	gumbel, bound float64
}

// cooling is a run whose temperature falls geometrically over an amount of work.
type cooling struct {
	// workEach is per tourist.
	workEach    int
	first, last float64
}

const (
	// ejectionProbability is how often a move ejects another tourist.
	ejectionProbability = 0.5
	// patience is how many moves for each tourist may pass with no new best, in a small cohort.
	patience = 300
	// A small cohort gets the work of this many tourists.
	fewestCounted = 25
)

// anneal returns the best plan that it meets, and stops early at one that does not
// fall short and has an objective of enough.
func anneal(ctx context.Context, state *allocation, plan cooling, seed uint64, enough float64) *Plan {
	a := &annealer{allocation: state, random: rand.New(rand.NewPCG(seed, 0))}
	for t, tourist := range state.Tourists {
		if len(tourist.Candidates) > 1 || state.degraded > 0 {
			a.movable = append(a.movable, t)
		}
	}
	best, bestScore := state.plan(), state.score()
	start, work, idle := state.work, plan.workEach*max(len(state.Tourists), fewestCounted), 0
	for len(a.movable) > 0 && state.work-start < work && (best.fallsShort() || bestScore < enough) && idle < patience*len(a.movable) && ctx.Err() == nil {
		a.temperature = plan.first * math.Pow(plan.last/plan.first, float64(state.work-start)/float64(work))
		for range 1 + len(a.movable)/4 {
			a.move(a.movable[a.random.IntN(len(a.movable))])
			idle++
		}
		if state.score() > bestScore+tolerance {
			best, bestScore, idle = state.plan(), state.score(), 0
		}
	}
	return best
}

func (a *annealer) move(t int) {
	a.work += 20
	switch {
	case a.assignments[t].degraded > 0:
		a.eject(t, a.assignments[t].candidate)
		a.resample(t)
	case a.assignments[t].candidate == Nowhere:
		a.eject(t, a.Tourists[t].Candidates[a.random.IntN(len(a.Tourists[t].Candidates))])
		a.resample(t)
	case a.random.Float64() < ejectionProbability:
		candidates := a.Tourists[t].Candidates
		if candidate := candidates[int(float64(len(candidates))*a.random.Float64()*a.random.Float64())]; candidate != a.assignments[t].candidate {
			a.eject(t, candidate)
		}
	default:
		a.resample(t)
	}
	a.commit()
}

// gumbel draws Gumbel noise. The best of some values, each with such noise added, is a sample from
// their Boltzmann distribution.
func (a *annealer) gumbel() float64 { return -a.temperature * math.Log(a.random.ExpFloat64()) }

// resample draws one tourist's itinerary again, with all others fixed.
func (a *annealer) resample(t int) {
	start, toBeat, current := a.checkpoint(), a.score()+a.gumbel(), a.assignments[t].candidate
	if a.assignments[t].degraded > 0 {
		current = nil
	}
	a.unassign(t)
	if !a.assignBest(t, current, toBeat) {
		a.rollback(start)
	}
}

// eject gives t a candidate, and draws a new itinerary for one tourist who blocks it.
func (a *annealer) eject(t int, candidate *Candidate) {
	start, toBeat := a.checkpoint(), a.score()+a.gumbel()
	a.unassign(t)
	blocker, ok := a.pickBlocker(t, candidate)
	if ok {
		a.unassign(blocker)
		if ok = a.orNowhere(t, candidate) == candidate; ok {
			a.assign(t, candidate)
		}
	}
	if !ok || !a.assignBest(blocker, nil, toBeat) {
		a.rollback(start)
	}
}

// assignBest gives t the best of their candidates other than skip, if the score with its noise is
// then above toBeat. Most are ruled out by their bounds, untried.
func (a *annealer) assignBest(t int, skip *Candidate, toBeat float64) bool {
	a.proposals = a.proposals[:0]
	for _, candidate := range a.Tourists[t].Candidates {
		if candidate != skip {
			gumbel := a.gumbel()
			if bound := a.score() + a.gainBound(t, candidate) + gumbel; bound > toBeat {
				a.proposals = append(a.proposals, proposal{candidate, gumbel, bound})
			}
		}
	}
	slices.SortFunc(a.proposals, func(x, y proposal) int { return cmp.Compare(y.bound, x.bound) })
	var best *Candidate
	unassigned := a.checkpoint()
	for i, p := range a.proposals {
		if p.bound <= toBeat {
			break
		}
		a.assign(t, p.candidate)
		if value := a.score() + p.gumbel; value > toBeat {
			if best, toBeat = p.candidate, value; i+1 == len(a.proposals) || a.proposals[i+1].bound <= toBeat {
				return true
			}
		}
		a.rollback(unassigned)
	}
	if best != nil {
		a.assign(t, best)
	}
	return best != nil
}

// blockedRow picks a row on which a candidate has no room for its party or its minimums, if there is
// such a row, or else a full one. The flow is nil where there is neither.
func (a *annealer) blockedRow(t int, candidate *Candidate) (*resourceFlow, int32) {
	if full, row := a.fullRow(t, candidate); full != nil {
		return full, row
	}
	tourist := &a.Tourists[t]
	var congested *resourceFlow
	row, seen := int32(0), 0
	for _, stop := range candidate.Stops {
		poi, span := a.flows[Bandwidth][stop.POI], a.rows.Span(Bandwidth, stop)
		if short := poi.shortage(span, tourist.Demand[Bandwidth].Min); short >= 0 {
			congested, row = poi, short
			break
		}
		cores := claim{Span: a.rows.Span(Cores, stop), Demand: tourist.Demand[Cores]}
		if host := a.bestHost(&cores); host != NoHost && !a.hostFits(host, &cores) {
			congested = a.flows[Cores][a.random.IntN(len(a.flows[Cores]))]
			row = congested.shortage(cores.Span, cores.Min)
			break
		}
		for r := span.From; r < span.To; r++ {
			if poi.slack[r] == 0 {
				if seen++; a.random.IntN(seen) == 0 {
					congested, row = poi, r
				}
			}
		}
	}
	return congested, row
}

// pickBlocker picks a tourist who is in the way of a candidate.
func (a *annealer) pickBlocker(t int, candidate *Candidate) (int, bool) {
	congested, row := a.blockedRow(t, candidate)
	if congested == nil {
		return 0, false
	}
	a.blockers = congested.covering(row, a.blockers[:0])
	if a.degraded == 0 {
		a.blockers = slices.DeleteFunc(a.blockers, func(c *claim) bool { return len(a.Tourists[c.tourist].Candidates) == 1 })
	}
	if len(a.blockers) == 0 {
		return 0, false
	}
	return a.blockers[a.random.IntN(len(a.blockers))].tourist, true
}
