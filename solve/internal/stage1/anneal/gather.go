package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// gatherer brings neighbours onto the same day of a trip. It anneals the balancer's sum plus a price
// for each pair that is apart, and for each stop that is left out. Days are too full for single stops
// to move, so a step takes out several and puts each back where it adds least.
type gatherer struct {
	*graph.Pool
	random        *rand.Rand
	routes, saved []timedRoute
	// stops lists the nodes that may move, and neighbours those next to each.
	stops      []int
	neighbours [][]int
	// dayOf is −1 for a stop that is taken out.
	dayOf   []int
	removed []int
	// perSecond is what a second adds to the sum, on a day of mean length.
	perSecond int
	// spare is the most profit that may be left out, and pairProfit what one pair is worth of it.
	spare, pairProfit float64
}

const (
	// pairSeconds is the walking that it is worth to bring one pair together.
	pairSeconds = 1200
	// pairsToSpare is how many pairs are worth all the profit that can be spared.
	pairsToSpare = 3
	// Gathering takes stepsPerStop for each stop, and times at most gatherWork stops.
	stepsPerStop, gatherWork = 400, 10_000_000
	// A step takes out up to mostGroups, each a stop with its neighbours or with up to longestGroup that follow it.
	mostGroups, longestGroup = 4, 3
)

func gather(p *graph.Pool, routes [][]int, neighbours func(a, b int) bool, spare float64, e search.Effort) [][]int {
	g := newGatherer(p, routes, neighbours)
	for _, node := range g.stops {
		g.spare += spare * p.Profit[p.POI[node]]
	}
	g.pairProfit = g.spare / pairsToSpare
	current, apart := g.judge()
	least, fewest, first := current, apart, apart
	steps := e.Scale(min(stepsPerStop*len(g.stops), gatherWork/(1+mostGroups*len(g.stops))))
	for step := 0; step < steps && fewest > 0 && (step%64 > 0 || !e.Stop()); step++ {
		temperature := float64(pairSeconds*g.perSecond) * math.Pow(coldShare, float64(step)/float64(steps))
		for day := range g.routes {
			g.saved[day].copyFrom(&g.routes[day])
		}
		cost := math.MaxInt
		if g.takeOut(); g.putBack() {
			cost, apart = g.judge()
		}
		if float64(cost) > float64(current)+temperature*g.random.ExpFloat64() {
			g.routes, g.saved = g.saved, g.routes
			g.locate()
			continue
		}
		if current = cost; cost < least && apart <= fewest && (apart < first || !g.leavesOut()) {
			least, fewest, routes = cost, apart, make([][]int, len(routes))
			for day := range routes {
				routes[day] = g.routes[day].nodes()
			}
		}
	}
	return routes
}

func newGatherer(p *graph.Pool, routes [][]int, neighbours func(a, b int) bool) *gatherer {
	g := &gatherer{
		Pool: p, random: rand.New(rand.NewPCG(0, 3)), routes: make([]timedRoute, len(routes)), saved: make([]timedRoute, len(routes)),
		stops:      slices.DeleteFunc(slices.Concat(routes...), func(node int) bool { return slices.Contains(p.Pinned, node) }),
		neighbours: make([][]int, p.N), dayOf: make([]int, p.N+1), perSecond: 1,
	}
	for day, route := range routes {
		r := &g.routes[day]
		r.Graph, r.limit = p.Days[day], p.Days[day].Budget
		r.set(route)
		g.perSecond += 2 * r.duration() * (1 + p.Budget) / (1 + r.limit) / len(routes)
	}
	for i, a := range g.stops {
		for _, b := range g.stops[:i] {
			if neighbours(p.POI[a], p.POI[b]) {
				g.neighbours[a], g.neighbours[b] = append(g.neighbours[a], b), append(g.neighbours[b], a)
			}
		}
	}
	g.locate()
	return g
}

func (g *gatherer) locate() {
	for _, node := range g.stops {
		g.dayOf[node] = -1
	}
	for day := range g.routes {
		for _, stop := range g.routes[day].stops {
			g.dayOf[stop.node] = day
		}
	}
}

func (g *gatherer) leavesOut() bool {
	return slices.ContainsFunc(g.stops, func(node int) bool { return g.dayOf[node] < 0 })
}

// judge gives the sum, or the greatest int where a day breaks a rule, and counts the pairs that are apart.
func (g *gatherer) judge() (cost, apart int) {
	for day := range g.routes {
		duration := g.routes[day].duration()
		if duration == problem.Never {
			return math.MaxInt, 0
		}
		cost += strain(g.Pool, day, duration)
	}
	lost := 0.0
	for _, node := range g.stops {
		if g.dayOf[node] >= 0 {
			apart += g.elsewhere(node, g.dayOf[node])
			continue
		}
		if lost += g.Prize[node]; lost > g.spare {
			return math.MaxInt, 0
		}
		// The time that it frees is no gain.
		cost += (g.priceOfLeaving(node) + g.NodeStay[node] + int(g.MeanStep)) * g.perSecond
	}
	return cost + apart/2*pairSeconds*g.perSecond, apart / 2
}

// priceOfLeaving is in seconds. The prize of a stop that must be visited is above any profit that can be spared.
func (g *gatherer) priceOfLeaving(node int) int {
	if g.spare == 0 || g.Prize[node] > g.spare {
		return problem.Never
	}
	return int(pairSeconds * g.Prize[node] / g.pairProfit)
}

// elsewhere counts a node's neighbours on days other than one.
func (g *gatherer) elsewhere(node, day int) (count int) {
	for _, other := range g.neighbours[node] {
		if g.dayOf[other] >= 0 && g.dayOf[other] != day {
			count++
		}
	}
	return count
}

func (g *gatherer) takeOut() {
	g.removed = g.removed[:0]
	for _, node := range g.stops {
		if g.dayOf[node] < 0 {
			g.removed = append(g.removed, node)
		}
	}
	take := func(node int) {
		if node < g.N && g.dayOf[node] >= 0 && !slices.Contains(g.Pinned, node) {
			g.dayOf[node], g.removed = -1, append(g.removed, node)
		}
	}
	for range 1 + g.random.IntN(mostGroups) {
		node := g.stops[g.random.IntN(len(g.stops))]
		if day := g.dayOf[node]; day >= 0 && g.random.IntN(2) == 0 {
			rest := g.routes[day].stops
			rest = rest[slices.IndexFunc(rest, func(stop timedStop) bool { return int(stop.node) == node }):]
			for _, stop := range rest[:min(len(rest), 2+g.random.IntN(longestGroup))] {
				take(int(stop.node))
			}
			continue
		}
		take(node)
		for _, other := range g.neighbours[node] {
			take(other)
		}
	}
	for day := range g.routes {
		r := &g.routes[day]
		r.stops = slices.DeleteFunc(r.stops, func(stop timedStop) bool { return g.dayOf[stop.node] < 0 })
		r.retime()
	}
}

// putBack reports whether every stop found a place or can be left out. As often as not the longest stays go first, since they are the hardest to fit.
func (g *gatherer) putBack() bool {
	g.random.Shuffle(len(g.removed), func(i, j int) { g.removed[i], g.removed[j] = g.removed[j], g.removed[i] })
	if g.random.IntN(2) == 0 {
		slices.SortStableFunc(g.removed, func(a, b int) int { return g.NodeStay[b] - g.NodeStay[a] })
	}
	for _, node := range g.removed {
		best, least := position{day: -1}, problem.Never
		for day := range g.routes {
			r := &g.routes[day]
			price := pairSeconds*g.elsewhere(node, day) + g.random.IntN(pairSeconds/2)
			for at := 0; at <= r.size() && r.HasRoom(r.size()); at++ {
				via := r.StepInto[node][r.stops[at].node] + r.Step[node][r.stops[at+1].node]
				if cost := price + int(via-r.stops[at].step); via <= r.stops[at].span && cost < least && r.admits(node, at) {
					best, least = position{day, at}, cost
				}
			}
		}
		if leaving := g.priceOfLeaving(node); leaving < problem.Never && leaving+pairSeconds < least {
			continue
		}
		if best.day < 0 {
			return false
		}
		g.routes[best.day].insert(node, best.index)
		g.dayOf[node] = best.day
	}
	return true
}
