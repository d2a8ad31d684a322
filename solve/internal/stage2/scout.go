package stage2

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// A scout makes so many climbs, all but the first from a few random moves away, and keeps so many finds.
const scoutSeeds, kicks, scoutFinds = 4, 2, 4

type scouted struct {
	*Candidate
	value float64
}

// scout climbs from a tourist's known candidates, which come best first. It returns
// the best few new ones that it meets and that beat them all.
func (m *market) scout(ctx context.Context, t int, router Router, known []*Candidate, round int) []*Candidate {
	var o option
	value := func(c *Candidate) float64 {
		m.compile(&m.Tourists[t], c, &o)
		return m.value(&m.shoppers[t], &o)
	}
	const perfect = 2
	toBeat := value(known[0]) + noise
	if toBeat >= perfect {
		return nil
	}
	var finds []scouted
	random := rand.New(rand.NewPCG(uint64(round), 0))
	for seed := range scoutSeeds {
		from := known[seed*(1+round)%len(known)]
		for range min(seed, 1) * kicks {
			from = kick(router, from, toBeat-1, random)
		}
		for here, next := (scouted{}), (scouted{from, value(from)}); next != here && ctx.Err() == nil; {
			here = next
			router.Neighbours(here.Candidate, func() float64 { return next.value - 1 }, func(c *Candidate) {
				if v := value(c); v > next.value+noise {
					if next = (scouted{&Candidate{c.Share, slices.Clone(c.Stops)}, v}); v > toBeat {
						finds = append(finds, next)
					}
				}
			})
		}
	}
	slices.SortStableFunc(finds, func(a, b scouted) int { return cmp.Compare(b.value, a.value) })
	var fresh []*Candidate
	for _, find := range finds {
		if len(fresh) < scoutFinds && !slices.ContainsFunc(fresh, find.equals) && !slices.ContainsFunc(known, find.equals) {
			fresh = append(fresh, find.Candidate)
		}
	}
	return fresh
}

// kick picks one of a candidate's neighbours at random, to climb from somewhere new.
func kick(router Router, from *Candidate, leastShare float64, random *rand.Rand) *Candidate {
	picked, seen := from, 0
	router.Neighbours(from, func() float64 { return leastShare }, func(c *Candidate) {
		if seen++; random.IntN(seen) == 0 {
			picked = &Candidate{c.Share, slices.Clone(c.Stops)}
		}
	})
	return picked
}
