package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// annealer is ruin and recreate under simulated annealing, for one day or several, after
// Christiaens and Vanden Berghe's string removals. Each step removes some strings of stops that lie
// close together, and fills the days up again greedily in a noisy order.
type annealer struct {
	*graph.Pool
	random *rand.Rand
	routes []timedRoute
	// saved holds the last accepted state of each route that this step has touched.
	saved   []timedRoute
	touched []bool
	visited []bool
	// prize and profit are those of the visited nodes.
	prize, profit float64
	// limit is the longest that any day may last.
	limit int
	// known, where not nil, is offered each route of a single day.
	known *search.Archive
	// work counts positions tried and stops timed.
	work int

	removed, inserted []int
	// detour is the least that each candidate was seen to add, or Never for other nodes.
	detour []int32
	// fitsOn has a bit for each day on which a candidate was seen to fit.
	fitsOn     []uint64
	unvisited  []int32
	candidates []int
	order      []rankKey
	sorter     keySorter
}

// cooling is the course of one run. Temperatures are in mean profits.
type cooling struct {
	hot, cold float64
	work      int
	// limit is the longest that a day may last.
	limit int
	// bound is on any solution's prize. The run ends if it reaches that.
	bound float64
}

func newAnnealer(p *graph.Pool, seed uint64) *annealer {
	days := len(p.Days)
	return &annealer{
		Pool: p, random: rand.New(rand.NewPCG(seed, 0)), routes: make([]timedRoute, days), saved: make([]timedRoute, days),
		touched: make([]bool, days), visited: make([]bool, p.N+1), detour: slices.Repeat([]int32{problem.Never}, p.N),
		fitsOn: make([]uint64, p.N),
	}
}

// run anneals from some routes, or from none, and returns the best that it meets.
func (a *annealer) run(start [][]int, c cooling, stop func() bool) search.Solution {
	a.load(start, c.limit)
	best := a.solution()
	current, temperature := best.Value, 0.0
	for step, began := 0, a.work; a.work-began < c.work && a.ToBeat(best.Prize) < c.bound; step++ {
		if step%64 == 0 {
			if step > 0 && stop() {
				break
			}
			temperature = a.MeanProfit * c.hot * math.Pow(c.cold/c.hot, float64(a.work-began)/float64(c.work))
		}
		if step > 0 {
			a.ruin()
		}
		a.recreate()
		now := a.judge()
		if now.Beats(best) {
			best = a.solution()
		}
		a.offer()
		a.work += stepWork
		if now.Value > current-temperature*a.random.ExpFloat64() {
			current = now.Value
		} else {
			a.undo()
		}
		a.removed, a.inserted = a.removed[:0], a.inserted[:0]
		clear(a.touched)
	}
	return best
}

func (a *annealer) load(start [][]int, limit int) {
	clear(a.visited)
	clear(a.touched)
	a.prize, a.profit, a.limit = 0, 0, limit
	for day, g := range a.Days {
		nodes := a.Pinned
		if start != nil {
			nodes = start[day]
		}
		a.routes[day].Graph, a.routes[day].limit = g, min(limit, g.Budget)
		a.routes[day].set(nodes)
		a.touch(day)
		for _, node := range nodes {
			a.mark(node, true)
		}
	}
}

func (a *annealer) mark(node int, visited bool) {
	a.visited[node] = visited
	if visited {
		a.prize, a.profit = a.prize+a.Prize[node], a.profit+a.Profit[a.POI[node]]
	} else {
		a.prize, a.profit = a.prize-a.Prize[node], a.profit-a.Profit[a.POI[node]]
	}
}

// touch gives a day's route, to be changed.
func (a *annealer) touch(day int) *timedRoute {
	if !a.touched[day] {
		a.touched[day] = true
		a.saved[day].copyFrom(&a.routes[day])
	}
	return &a.routes[day]
}

func (a *annealer) undo() {
	for day, touched := range a.touched {
		if touched {
			a.routes[day], a.saved[day] = a.saved[day], a.routes[day]
		}
	}
	for _, node := range a.inserted {
		a.mark(node, false)
	}
	for _, node := range a.removed {
		a.mark(node, true)
	}
}

// travelWeight is the share of its profit that a trip would lose by travelling all day. It draws
// the search to routes that leave room for more.
const travelWeight = 0.15

// judge gives the present solution without its routes. Any fault costs more than all prizes together.
func (a *annealer) judge() search.Solution {
	faults, travel, allowed := 0, 0, a.limit
	if a.MaxTravel != nil {
		allowed = min(allowed, *a.MaxTravel)
	}
	for day := range a.routes {
		r := &a.routes[day]
		if travel += min(r.travel, allowed); r.duration() > r.limit {
			faults += max(1, a.MinStops-r.size(), r.excess)
		}
	}
	share := float64(travel) / float64(1+allowed*len(a.routes))
	s := search.Solution{Prize: a.prize, Value: a.prize - travelWeight*max(a.profit, a.MeanProfit)*share}
	if faults > 0 {
		s.Prize, s.Value = math.Inf(-1), s.Value-float64(faults)*(2*a.TotalPrize+100*a.MeanProfit)
	}
	return s
}

func (a *annealer) solution() search.Solution {
	s := a.judge()
	for day := range a.routes {
		s.Routes = append(s.Routes, a.routes[day].nodes())
	}
	return s
}

func (a *annealer) offer() {
	if r := &a.routes[0]; a.known != nil && a.known.Admits(r.duration(), a.prize) {
		a.known.Add(r.nodes(), r.duration(), a.prize)
	}
}
