package columns

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/problem"
)

// Each tourist gets from fewestShort to mostShort further short itineraries, and a cohort about shortInAll.
const fewestShort, mostShort, shortInAll = 4, 64, 300_000

// AddShortest offers each tourist others like their itinerary of fewest stops, since those let most people
// in. Where there are too many, tourists get different samples of them.
func AddShortest(ctx context.Context, p *problem.Problem, routers Routers, workers int) {
	most := min(max(shortInAll/len(p.Tourists), fewestShort), mostShort)
	parallel.Each(workers, len(p.Tourists), func(t int) {
		if ctx.Err() != nil {
			return
		}
		shortest := slices.MinFunc(p.Tourists[t].Itineraries(), func(a, b *problem.Candidate) int { return cmp.Compare(len(a.Stops), len(b.Stops)) })
		var sample []*problem.Candidate
		random, seen := rand.New(rand.NewPCG(uint64(t), 5)), 0
		routers(t).Neighbours(shortest, func() float64 { return 0 }, func(c *problem.Candidate) {
			if len(c.Stops) > len(shortest.Stops) || p.NeverFits(t, c) > 0 {
				return
			}
			if seen++; seen <= most {
				sample = append(sample, c.Clone())
			} else if i := random.IntN(seen); i < most {
				sample[i] = c.Clone()
			}
		})
		for _, candidate := range sample {
			p.Tourists[t].AddCandidate(candidate)
		}
	})
}
