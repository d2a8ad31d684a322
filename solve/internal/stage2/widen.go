package stage2

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tourkit/internal/parallel"
)

// The problem is widened at most widenings times, and for the objective alone only if that gains worthSolving of it.
const widenings, worthSolving = 2, 0.002

// solveUnderLimits mends what column generation misses. Like tourists find the same few columns, which
// suit the prices but collide in a plan. That leaves some one short stop, or none, in a city with room to
// spare. So the candidates are widened in view of the plan, and the problem is solved again from there.
func (s *solver) solveUnderLimits(ctx context.Context, routers Routers) {
	s.solve(ctx)
	for round := 0; round < widenings && !s.Hurried && ctx.Err() == nil; round++ {
		wider := s.problem.clone()
		plan := s.intoLeftoverRoom(ctx, wider, routers)
		if !plan.Beats(s.Plan) || plan.compareShortfall(s.Plan) == 0 && plan.Objective < s.Objective*(1+worthSolving) {
			return
		}
		s.problem, s.Plan, s.relaxation = wider, plan, newLagrangian(wider, s.Workers)
		s.relaxation.warmStart(s.Prices)
		s.solve(ctx)
	}
}

// Each tourist gets from fewestShort to mostShort further short itineraries, and a cohort about shortInAll.
const fewestShort, mostShort, shortInAll = 4, 64, 300_000

// addShortest offers each tourist others like their itinerary of fewest stops, since those let most people
// in. Where there are too many, tourists get different samples of them.
func (p *Problem) addShortest(ctx context.Context, routers Routers, workers int) {
	most := min(max(shortInAll/len(p.Tourists), fewestShort), mostShort)
	parallel.Each(workers, len(p.Tourists), func(t int) {
		if ctx.Err() != nil {
			return
		}
		shortest := slices.MinFunc(p.Tourists[t].Itineraries(), func(a, b *Candidate) int { return cmp.Compare(len(a.Stops), len(b.Stops)) })
		var sample []*Candidate
		random, seen := rand.New(rand.NewPCG(uint64(t), 5)), 0
		routers(t).Neighbours(shortest, func() float64 { return 0 }, func(c *Candidate) {
			if len(c.Stops) > len(shortest.Stops) || p.neverFits(t, c) > 0 {
				return
			}
			if seen++; seen <= most {
				sample = append(sample, c.clone())
			} else if i := random.IntN(seen); i < most {
				sample[i] = c.clone()
			}
		})
		for _, candidate := range sample {
			p.Tourists[t].addCandidate(candidate)
		}
	})
}
