package stage1

import (
	"math"
	"math/rand/v2"

	"tourkit/internal/parallel"
)

// round is some independent runs of the annealing. Some start from recombined routes, and the rest
// from the best of the rounds before, or in the first from nothing.
type round struct {
	runs, recombined int
	hot, cold        float64
	// share is each run's part of the work.
	share float64
}

var rounds = []round{
	{runs: 10, hot: 0.6, cold: 0.08, share: 0.02},
	{runs: 10, recombined: 8, hot: 0.3, cold: 0.06, share: 0.024},
	{runs: 8, recombined: 6, hot: 0.3, cold: 0.06, share: 0.025},
	{runs: 6, recombined: 4, hot: 0.3, cold: 0.05, share: 0.03},
	{runs: 2, hot: 0.4, cold: 0.03, share: 0.09},
}

const (
	// The rounds spend workPerPair for each pair of a stop and a node, up to dayWork or tripWork.
	workPerPair, dayWork, tripWork = 100_000, 750_000_000, 1_400_000_000
	// A step changes little of a route of more than longRoute stops, so that gets more work, and a lower temperature.
	longRoute, mostWork = 60, 3_500_000_000
)

// restarts runs the annealing in rounds. Their number is fixed, so the answer does not depend on the cores.
type restarts struct {
	*pool
	effort
	random *rand.Rand
	// leaders holds each run's solution, the best first, and hints single days' routes to recombine.
	leaders []solution
	hints   [][]int
	// suggested holds a bound's routes. They get a round to themselves, since they would lose to routes that are already annealed.
	suggested [][]int
	runs      int
}

// newRestarts begins with a rough solution, which shows how long the routes are.
func newRestarts(p *pool, bound float64, e effort) *restarts {
	const firstWork, firstWorkPerNode = 5_000_000, 10_000
	first := p.annealer(0).run(nil, cooling{0.3, 0.03, min(firstWork, 1+firstWorkPerNode*len(p.nodes)), p.Budget, bound}, e.stop)
	return &restarts{pool: p, effort: e, random: rand.New(rand.NewPCG(0, 1)), leaders: []solution{first}}
}

func (r *restarts) best() solution { return r.leaders[0] }

func (r *restarts) add(solutions ...solution) {
	for _, s := range solutions {
		r.hints = append(r.hints, s.routes...)
	}
	r.leaders = bestFirst(append(r.leaders, solutions...))
}

// run ends early if it reaches bound.
func (r *restarts) run(rounds []round, bound float64) {
	for _, round := range rounds {
		if r.toBeat(r.best().prize) >= bound || r.stop() {
			return
		}
		starts, found := r.starts(round), make([]solution, round.runs)
		heat := 1 / math.Sqrt(r.overlength(r.best()))
		c := cooling{heat * round.hot, heat * round.cold, int(round.share * r.workFor(r.best(), r.effort)), r.Budget, bound}
		parallel.Each(r.workers, round.runs, func(i int) { found[i] = r.annealer(uint64(1+r.runs+i)).run(starts[i], c, r.stop) })
		r.runs += round.runs
		r.add(found...)
	}
}

func (r *restarts) starts(round round) [][][]int {
	if r.runs == 0 {
		return make([][][]int, round.runs)
	}
	recombine := r.recombine
	if len(r.days) == 1 {
		recombine = r.splice
	}
	starts := recombine(r.suggested, round.recombined, r.random)
	r.hints, r.suggested = append(r.hints, r.suggested...), nil
	starts = append(starts, recombine(r.hints, round.recombined-len(starts), r.random)...)
	for i := 0; len(starts) < round.runs; i++ {
		starts = append(starts, r.leaders[i%len(r.leaders)].routes)
	}
	return starts
}

// workFor is what the annealing may spend on routes as long as those of some solution.
func (p *pool) workFor(s solution, e effort) float64 {
	most := float64(dayWork)
	if len(p.days) > 1 {
		most = tripWork
	}
	most = min(most*math.Pow(p.overlength(s), 1.1), mostWork)
	return e.share() * min(most, workPerPair*float64(len(p.days)+s.stops())*float64(len(p.nodes)))
}

// overlength is how many times longRoute a solution's mean route is, and at least 1.
func (p *pool) overlength(s solution) float64 {
	return max(1, float64(s.stops())/float64(len(p.days)*longRoute))
}
