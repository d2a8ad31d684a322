package stage1

import "slices"

// graph is an instance cut down to the POIs that fit the budget. They are the
// nodes 0 … n−1; node n is the depot, where every route starts and ends.
type graph struct {
	*Instance
	n   int
	poi []int
	// step[i][j] is the leg from i to j plus the stay at j, and stepInto its transpose.
	step, stepInto [][]int32
	stay           []int
	// earliest and latest bound the departure from a node, on any route within the budget.
	earliest, latest []int
	// fromDepot and toDepot are lower bounds on the time before and after leaving a node, hours aside.
	fromDepot, toDepot []int
	// travelToDepot is a lower bound on the legs from a node on. It is nil where travel is not limited.
	travelToDepot []int
	// prize is a node's profit plus, if it must be visited, a bonus above all profits together. So the
	// feasible routes are those whose prize exceeds floor.
	prize             []float64
	floor, totalPrize float64
	// unit divides every profit, or is 0.
	unit float64
}

func newGraph(in *Instance) *graph {
	var pois []int
	for poi, stay := range in.Stay {
		if stay <= in.Budget && in.Begin(poi, 0)+stay <= in.Budget {
			pois = append(pois, poi)
		}
	}
	g := connect(in, pois)
	if reachable := g.reachable(); len(reachable) < len(pois) {
		g = connect(in, reachable)
	}
	g.setPrizes()
	return g
}

func connect(in *Instance, pois []int) *graph {
	n := len(pois)
	g := &graph{Instance: in, n: n, poi: pois, step: square[int32](n + 1), stepInto: square[int32](n + 1), stay: make([]int, n+1)}
	first, last := onlyOne(pois, in.FromStart), onlyOne(pois, in.ToEnd)
	for j, to := range pois {
		g.stay[j] = in.Stay[to]
	}
	set := func(i, j, leg int) {
		step := int32(min(leg+g.stay[j], Never))
		g.step[i][j], g.stepInto[j][i] = step, step
	}
	for i, from := range pois {
		for j, to := range pois {
			if i == j || i == last || j == first {
				set(i, j, Never)
			} else {
				set(i, j, int(in.Legs[from][to]))
			}
		}
		set(n, i, in.FromStart[from])
		set(i, n, in.ToEnd[from])
	}
	set(n, n, Never)
	g.fromDepot, g.toDepot = distances(g.step), distances(g.stepInto)
	if in.MaxTravel != nil {
		g.travelToDepot = distances(g.legsInto())
	}
	g.applyHours()
	return g
}

func (g *graph) applyHours() {
	g.earliest, g.latest = make([]int, g.n), make([]int, g.n)
	for node, poi := range g.poi {
		g.earliest[node] = g.Begin(poi, g.fromDepot[node]-g.stay[node]) + g.stay[node]
		g.latest[node] = g.lastEnd(poi, g.Budget-g.toDepot[node])
	}
}

func (g *graph) leg(from, to int) int32 { return g.step[from][to] - int32(g.stay[to]) }

func (g *graph) legsInto() [][]int32 {
	legs := square[int32](g.n + 1)
	for to, row := range legs {
		for from := range row {
			row[from] = g.leg(from, to)
		}
	}
	return legs
}

// pins lists the nodes that every route starts and ends with.
func (g *graph) pins() []int {
	return slices.DeleteFunc(slices.Compact([]int{onlyOne(g.poi, g.FromStart), onlyOne(g.poi, g.ToEnd)}), func(node int) bool { return node < 0 })
}

// onlyOne is the one node whose leg can be made, or −1 where there are more or none.
func onlyOne(pois, legs []int) int {
	only := -1
	for node, poi := range pois {
		if legs[poi] < Never {
			if only >= 0 {
				return -1
			}
			only = node
		}
	}
	return only
}

func (g *graph) reaches(node int) bool { return g.earliest[node] <= g.latest[node] }

func (g *graph) reachable() []int {
	var pois []int
	for node, poi := range g.poi {
		if g.reaches(node) {
			pois = append(pois, poi)
		}
	}
	return pois
}

// usable reports whether some route within the budget could use an arc.
func (g *graph) usable(from, to int) bool {
	now := int(g.step[from][to])
	if from < g.n {
		now += g.earliest[from]
	}
	if to < g.n {
		return now <= g.latest[to]
	}
	return now <= g.Budget
}

// mayGoOn reports whether a path that ends its last of so many stops at node might still become a route.
func (g *graph) mayGoOn(node int, c clock, stops int) bool {
	if c.earliest() > g.latest[node] || g.MaxTravel != nil && int(c.travel)+g.travelToDepot[node] > *g.MaxTravel {
		return false
	}
	return g.hasRoom(stops) || stops == g.MaxStops && g.step[node][g.n] < Never
}

// duration is the length of the day that visits the nodes in order, or Never if it breaks a rule.
func (g *graph) duration(nodes []int) int {
	c, from := g.setOut(), g.n
	for _, node := range nodes {
		c, from = g.visit(g.walk(c, g.leg(from, node)), g.poi[node]), node
	}
	return g.finish(g.walk(c, g.leg(from, g.n)), len(nodes))
}

func (g *graph) poisOf(nodes []int) []int {
	pois := make([]int, len(nodes))
	for i, node := range nodes {
		pois[i] = g.poi[node]
	}
	return pois
}

func (g *graph) nodesOf(pois []int) []int {
	nodes := make([]int, len(pois))
	for i, poi := range pois {
		nodes[i], _ = slices.BinarySearch(g.poi, poi)
	}
	return nodes
}

func square[Cell any](n int) [][]Cell {
	cells, rows := make([]Cell, n*n), make([][]Cell, n)
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	return rows
}
