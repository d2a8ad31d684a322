package columns

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// A column search climbs from searchStarts candidates, all but the first perturbed by some random
// kicks, and keeps at most columnsKept.
const searchStarts, kicks, columnsKept = 4, 2, 4

type pricedCandidate struct {
	*problem.Candidate
	value float64
}

// searchColumns is the pricing heuristic: a local search from a tourist's known candidates, which
// come best first. It returns the best few new ones that it meets and that beat them all.
func searchColumns(ctx context.Context, lr *lagrangian.Relaxation, t int, routers Routers, known []*problem.Candidate, round int) []*problem.Candidate {
	pricer := lr.Pricer()
	value := func(c *problem.Candidate) float64 {
		return pricer.Value(t, c) - lagrangian.ProhibitiveTurnAway*float64(lr.NeverFits(t, c))
	}
	const perfect = 2
	toBeat := value(known[0]) + problem.Tolerance
	if toBeat >= perfect {
		return nil
	}
	var improving []pricedCandidate
	router := routers(t)
	random := rand.New(rand.NewPCG(uint64(round), 0))
	for start := range searchStarts {
		from := known[start*(1+round)%len(known)]
		for range min(start, 1) * kicks {
			from = kick(router, from, toBeat-1, random)
		}
		climb(ctx, router, from, value, func(step pricedCandidate) {
			if step.value > toBeat {
				improving = append(improving, step)
			}
		})
	}
	slices.SortStableFunc(improving, func(a, b pricedCandidate) int { return cmp.Compare(b.value, a.value) })
	var fresh []*problem.Candidate
	for _, priced := range improving {
		if len(fresh) < columnsKept && !slices.ContainsFunc(fresh, priced.Equals) && !slices.ContainsFunc(known, priced.Equals) {
			fresh = append(fresh, priced.Candidate)
		}
	}
	return fresh
}

// climb moves to the best neighbour until none is better, and tells of each that is the best so far.
func climb(ctx context.Context, router Router, from *problem.Candidate, value func(*problem.Candidate) float64, improved func(pricedCandidate)) {
	for here, next := (pricedCandidate{}), (pricedCandidate{from, value(from)}); next != here && ctx.Err() == nil; {
		here = next
		router.Neighbours(here.Candidate, func() float64 { return next.value - 1 }, func(c *problem.Candidate) {
			if v := value(c); v > next.value+problem.Tolerance {
				next = pricedCandidate{c.Clone(), v}
				improved(next)
			}
		})
	}
}

// kick picks one of a candidate's neighbours at random, to climb from somewhere new.
func kick(router Router, from *problem.Candidate, leastShare float64, random *rand.Rand) *problem.Candidate {
	picked, seen := from, 0
	router.Neighbours(from, func() float64 { return leastShare }, func(c *problem.Candidate) {
		if seen++; random.IntN(seen) == 0 {
			picked = c.Clone()
		}
	})
	return picked
}
