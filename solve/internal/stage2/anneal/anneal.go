// Package anneal improves an allocation's itineraries by simulated annealing.
package anneal

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/problem"
)

// annealer improves an allocation by simulated annealing on its tourists' itineraries.
type annealer struct {
	*allocation.Allocation
	random      *rand.Rand
	temperature float64
	// movable lists the tourists who have a choice, or may be degraded.
	movable   []int
	proposals []proposal
}

// proposal is a candidate with its draw of Gumbel noise, and an upper bound on its score with that noise.
type proposal struct {
	candidate     *problem.Candidate
	gumbel, bound float64
}

// Cooling is a run whose temperature falls geometrically over an amount of work.
type Cooling struct {
	// WorkEach is per tourist.
	WorkEach    int
	First, Last float64
}

const (
	// ejectionProbability is how often a move ejects another tourist.
	ejectionProbability = 0.5
	// patience is how many moves for each tourist may pass with no new best, in a small cohort.
	patience = 300
	// A small cohort gets the work of this many tourists.
	fewestCounted = 25
)

// Run anneals an allocation. It returns the best plan that it meets, and stops early at one that does not
// fall short and has an objective of enough.
func Run(ctx context.Context, state *allocation.Allocation, run Cooling, seed uint64, enough float64) *problem.Plan {
	a := &annealer{Allocation: state, random: rand.New(rand.NewPCG(seed, 0))}
	for t, tourist := range state.Tourists {
		if len(tourist.Candidates) > 1 || state.Degraded > 0 {
			a.movable = append(a.movable, t)
		}
	}
	best, bestScore := state.Plan(), state.Score()
	start, work, idle := state.Work, run.WorkEach*max(len(state.Tourists), fewestCounted), 0
	for len(a.movable) > 0 && state.Work-start < work && (best.FallsShort() || bestScore < enough) && idle < patience*len(a.movable) && ctx.Err() == nil {
		a.temperature = run.First * math.Pow(run.Last/run.First, float64(state.Work-start)/float64(work))
		for range 1 + len(a.movable)/4 {
			a.move(a.movable[a.random.IntN(len(a.movable))])
			idle++
		}
		if state.Score() > bestScore+problem.Tolerance {
			best, bestScore, idle = state.Plan(), state.Score(), 0
		}
	}
	return best
}

func (a *annealer) move(t int) {
	a.Work += 20
	switch {
	case a.IsDegraded(t):
		a.eject(t, a.CandidateOf(t))
		a.resample(t)
	case a.CandidateOf(t) == problem.Nowhere:
		a.eject(t, a.Tourists[t].Candidates[a.random.IntN(len(a.Tourists[t].Candidates))])
		a.resample(t)
	case a.random.Float64() < ejectionProbability:
		candidates := a.Tourists[t].Candidates
		if candidate := candidates[int(float64(len(candidates))*a.random.Float64()*a.random.Float64())]; candidate != a.CandidateOf(t) {
			a.eject(t, candidate)
		}
	default:
		a.resample(t)
	}
	a.Commit()
}

// gumbel draws Gumbel noise. The best of some values, each with such noise added, is a sample from
// their Boltzmann distribution.
func (a *annealer) gumbel() float64 { return -a.temperature * math.Log(a.random.ExpFloat64()) }

// resample draws one tourist's itinerary again, with all others fixed.
func (a *annealer) resample(t int) {
	start, toBeat, current := a.Checkpoint(), a.Score()+a.gumbel(), a.CandidateOf(t)
	if a.IsDegraded(t) {
		current = nil
	}
	a.Unassign(t)
	if !a.assignBest(t, current, toBeat) {
		a.Rollback(start)
	}
}

// eject gives t a candidate, and draws a new itinerary for one tourist who blocks it.
func (a *annealer) eject(t int, candidate *problem.Candidate) {
	start, toBeat := a.Checkpoint(), a.Score()+a.gumbel()
	a.Unassign(t)
	blocker, ok := a.PickBlocker(t, candidate, a.random)
	if ok {
		a.Unassign(blocker)
		if ok = a.OrNowhere(t, candidate) == candidate; ok {
			a.Assign(t, candidate)
		}
	}
	if !ok || !a.assignBest(blocker, nil, toBeat) {
		a.Rollback(start)
	}
}

// assignBest gives t the best of their candidates other than skip, if the score with its noise is
// then above toBeat. Most are ruled out by their bounds, untried.
func (a *annealer) assignBest(t int, skip *problem.Candidate, toBeat float64) bool {
	a.proposals = a.proposals[:0]
	for _, candidate := range a.Tourists[t].Candidates {
		if candidate != skip {
			gumbel := a.gumbel()
			if bound := a.Score() + a.GainBound(t, candidate) + gumbel; bound > toBeat {
				a.proposals = append(a.proposals, proposal{candidate, gumbel, bound})
			}
		}
	}
	slices.SortFunc(a.proposals, func(x, y proposal) int { return cmp.Compare(y.bound, x.bound) })
	var best *problem.Candidate
	unassigned := a.Checkpoint()
	for i, p := range a.proposals {
		if p.bound <= toBeat {
			break
		}
		a.Assign(t, p.candidate)
		if value := a.Score() + p.gumbel; value > toBeat {
			if best, toBeat = p.candidate, value; i+1 == len(a.proposals) || a.proposals[i+1].bound <= toBeat {
				return true
			}
		}
		a.Rollback(unassigned)
	}
	if best != nil {
		a.Assign(t, best)
	}
	return best != nil
}
