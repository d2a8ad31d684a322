package anneal

import (
	"math"
	"math/rand/v2"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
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

// Restarts runs the annealing in rounds. Their number is fixed, so the answer does not depend on the cores.
type Restarts struct {
	*graph.Pool
	search.Effort
	random *rand.Rand
	// Leaders holds each run's solution, the best first, and hints single days' routes to recombine.
	Leaders []search.Solution
	hints   [][]int
	// Suggested holds a bound's routes. They get a round to themselves, since they would lose to routes that are already annealed.
	Suggested [][]int
	runs      int
}

// NewRestarts begins with a rough solution, which shows how long the routes are.
func NewRestarts(p *graph.Pool, bound float64, e search.Effort) *Restarts {
	const firstWork, firstWorkPerNode = 5_000_000, 10_000
	first := newAnnealer(p, 0).run(nil, cooling{0.3, 0.03, min(firstWork, 1+firstWorkPerNode*len(p.Nodes)), p.Budget, bound}, e.Stop)
	return &Restarts{Pool: p, Effort: e, random: rand.New(rand.NewPCG(0, 1)), Leaders: []search.Solution{first}}
}

// Best is the best solution so far.
func (r *Restarts) Best() search.Solution { return r.Leaders[0] }

// Add takes in solutions, for later rounds to start from.
func (r *Restarts) Add(solutions ...search.Solution) {
	for _, s := range solutions {
		r.hints = append(r.hints, s.Routes...)
	}
	r.Leaders = search.BestFirst(append(r.Leaders, solutions...))
}

// RunFirstRound anneals from nothing. It does not start if the best prize has reached bound.
func (r *Restarts) RunFirstRound(bound float64) { r.run(rounds[:1], bound) }

// RunLaterRounds anneals from the routes found and suggested so far, until the best prize reaches bound.
func (r *Restarts) RunLaterRounds(bound float64) { r.run(rounds[1:], bound) }

// run ends early if it reaches bound.
func (r *Restarts) run(rounds []round, bound float64) {
	for _, round := range rounds {
		if r.ToBeat(r.Best().Prize) >= bound || r.Stop() {
			return
		}
		starts, found := r.starts(round), make([]search.Solution, round.runs)
		heat := 1 / math.Sqrt(overlength(r.Pool, r.Best()))
		c := cooling{heat * round.hot, heat * round.cold, int(round.share * workFor(r.Pool, r.Best(), r.Effort)), r.Budget, bound}
		parallel.Each(r.Workers, round.runs, func(i int) { found[i] = newAnnealer(r.Pool, uint64(1+r.runs+i)).run(starts[i], c, r.Stop) })
		r.runs += round.runs
		r.Add(found...)
	}
}

func (r *Restarts) starts(round round) [][][]int {
	if r.runs == 0 {
		return make([][][]int, round.runs)
	}
	combine := recombine
	if len(r.Days) == 1 {
		combine = splice
	}
	starts := combine(r.Pool, r.Suggested, round.recombined, r.random)
	r.hints, r.Suggested = append(r.hints, r.Suggested...), nil
	starts = append(starts, combine(r.Pool, r.hints, round.recombined-len(starts), r.random)...)
	for i := 0; len(starts) < round.runs; i++ {
		starts = append(starts, r.Leaders[i%len(r.Leaders)].Routes)
	}
	return starts
}

// workFor is what the annealing may spend on routes as long as those of some solution.
func workFor(p *graph.Pool, s search.Solution, e search.Effort) float64 {
	most := float64(dayWork)
	if len(p.Days) > 1 {
		most = tripWork
	}
	most = min(most*math.Pow(overlength(p, s), 1.1), mostWork)
	return e.Share() * min(most, workPerPair*float64(len(p.Days)+s.Stops())*float64(len(p.Nodes)))
}

// overlength is how many times longRoute a solution's mean route is, and at least 1.
func overlength(p *graph.Pool, s search.Solution) float64 {
	return max(1, float64(s.Stops())/float64(len(p.Days)*longRoute))
}
