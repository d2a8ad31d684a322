package stage2

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
)

// Router knows one tourist's itineraries beyond their front.
type Router interface {
	// Neighbours offers the candidates that are one move away from another. It may
	// pass over those with less than leastShare, and reuse what it offers.
	Neighbours(from *Candidate, leastShare func() float64, offer func(*Candidate))
}

var (
	rerouteRounds   = envInt("XR", 8)
	rerouteSchedule = schedule{envInt("XS", 10), envFloat("X0", 0.03), envFloat("X1", 0.005)}
	rerouteSeeds    = envInt("XE", 2)
	rerouteKeep     = envInt("XK", 3)
)

// Reroute is column generation. In each round every tourist looks, by local search,
// for itineraries that are worth more at the present prices, and the prices settle
// again. It returns the problem with those added, and a plan no worse than base.
func Reroute(ctx context.Context, p *Problem, base Solution, routers []Router, gap float64, workers int) (*Problem, Solution) {
	budget := &budget{ctx}
	all := p.offering(func(t int) []*Candidate { return slices.Clone(p.Tourists[t].Candidates) })
	m, added := newMarket(p), false
	m.adoptQuotes(base.Prices)
	for round := 0; round < rerouteRounds && !budget.stopped(); round++ {
		working := m.shortlist(p, shortMargin*2, shortMost*2)
		found := make([][]*Candidate, len(routers))
		var group errgroup.Group
		group.SetLimit(cmp.Or(workers, runtime.GOMAXPROCS(0)))
		for t, router := range routers {
			group.Go(func() error {
				found[t] = m.scout(t, router, working.Tourists[t].Candidates, all.Tourists[t].Candidates, round, budget)
				return nil
			})
		}
		_ = group.Wait() // no scout fails
		if !slices.ContainsFunc(found, func(c []*Candidate) bool { return len(c) > 0 }) {
			break
		}
		for t := range found {
			for _, candidate := range found[t] {
				if !slices.Contains(all.Tourists[t].Candidates, candidate) {
					all.Tourists[t].Candidates = append(all.Tourists[t].Candidates, candidate)
				}
			}
			working.Tourists[t].Candidates = append(working.Tourists[t].Candidates, found[t]...)
		}
		quotes := m.quotes()
		m, added = newMarket(working), true
		m.adoptQuotes(quotes)
		b := m.tune(rerouteSchedule, math.Inf(-1), budget)
		debugf("round %d bound %.3f", round, b)
	}
	if !added {
		return p, base
	}
	whole := newMarket(all)
	whole.adoptQuotes(m.quotes())
	return all, solveFrom(all, whole, base.Plan, gap, budget)
}

// scouted is a candidate with its value at the present prices.
type scouted struct {
	*Candidate
	value float64
}

// scout climbs from some of a tourist's best candidates, and returns the best few new ones that it meets.
func (m *market) scout(t int, router Router, best, known []*Candidate, round int, budget *budget) []*Candidate {
	tourist, s := &m.Tourists[t], &m.shoppers[t]
	var o option
	value := func(c *Candidate) float64 {
		m.compile(tourist, c, &o)
		return m.value(s, &o)
	}
	toBeat := value(best[0])
	if toBeat >= 2-noise {
		return nil
	}
	var finds []scouted
	for seed := range min(rerouteSeeds, len(best)) {
		at := best[seed*(1+round)%len(best)]
		for here := (scouted{at, value(at)}); !budget.stopped(); {
			next := here
			router.Neighbours(here.Candidate, func() float64 { return next.value - 1 }, func(c *Candidate) {
				if v := value(c); v > next.value+noise {
					next = scouted{&Candidate{c.Share, slices.Clone(c.Stops)}, v}
					if v > toBeat+noise {
						finds = append(finds, next)
					}
				}
			})
			if next == here {
				break
			}
			here = next
		}
	}
	slices.SortStableFunc(finds, func(a, b scouted) int { return cmp.Compare(b.value, a.value) })
	var fresh []*Candidate
	for _, find := range finds {
		same := func(c *Candidate) bool { return slices.Equal(c.Stops, find.Stops) }
		if len(fresh) < rerouteKeep && !slices.ContainsFunc(fresh, same) && !slices.ContainsFunc(best, same) {
			if i := slices.IndexFunc(known, same); i >= 0 {
				find.Candidate = known[i]
			}
			fresh = append(fresh, find.Candidate)
		}
	}
	return fresh
}
