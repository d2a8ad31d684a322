// Package graph turns an instance into the nodes, steps and prizes that every search reads.
//
// The depot stands for both ends of the day. An arc's time, its step, is a leg plus the stay that
// follows. A node's prize is its profit, plus a large bonus if it must be visited, so that Must
// needs no rule of its own. A [Pool] is the graphs of several days.
package graph

import (
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// Graph is an instance cut down to the POIs that fit the budget. They are the
// nodes 0 … N−1; node N is the depot, where every route starts and ends.
type Graph struct {
	*problem.Instance
	N   int
	POI []int
	// Step[i][j] is the leg from i to j plus the stay at j, and StepInto its transpose.
	Step, StepInto [][]int32
	NodeStay       []int
	// Earliest and Latest bound the departure from a node, on any route within the budget.
	Earliest, Latest []int
	// FromDepot and ToDepot are lower bounds on the time before and after leaving a node, hours aside.
	FromDepot, ToDepot []int
	// travelToDepot is a lower bound on the legs from a node on. It is nil where travel is not limited.
	travelToDepot []int
	// Prize is a node's profit plus, if it must be visited, a bonus above all profits together. So the
	// feasible routes are those whose prize exceeds Floor.
	Prize             []float64
	Floor, TotalPrize float64
	// Unit divides every profit, or is 0.
	Unit float64
	// Hash is each node's, and is the same for its POI in any graph.
	Hash []uint64
}

// New keeps the POIs that some route within the budget could visit.
func New(in *problem.Instance) *Graph {
	var pois []int
	for poi, stay := range in.Stay {
		if stay <= in.Budget && in.Begin(poi, 0)+stay <= in.Budget && problem.Room(in.Most).Admits(in.KindOf(poi)) {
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

func connect(in *problem.Instance, pois []int) *Graph {
	n := len(pois)
	g := &Graph{Instance: in, N: n, POI: pois, Step: Square[int32](n + 1), StepInto: Square[int32](n + 1), NodeStay: make([]int, n+1), Hash: hashesOf(pois)}
	first, last := OnlyOne(pois, in.FromStart), OnlyOne(pois, in.ToEnd)
	for j, to := range pois {
		g.NodeStay[j] = in.Stay[to]
	}
	set := func(i, j, leg int) {
		step := int32(min(leg+g.NodeStay[j], problem.Never))
		g.Step[i][j], g.StepInto[j][i] = step, step
	}
	for i, from := range pois {
		in.Poll.Check()
		for j, to := range pois {
			if i == j || i == last || j == first {
				set(i, j, problem.Never)
			} else {
				set(i, j, int(in.Legs[from][to]))
			}
		}
		set(n, i, in.FromStart[from])
		set(i, n, in.ToEnd[from])
	}
	set(n, n, problem.Never)
	g.FromDepot, g.ToDepot = g.distances(g.Step), g.distances(g.StepInto)
	if in.MaxTravel != nil {
		g.travelToDepot = g.distances(g.LegsInto())
	}
	g.applyHours()
	return g
}

// OnDay is the graph with the same nodes and prizes, for an instance whose hours, budget, break or ends differ.
func (g *Graph) OnDay(in *problem.Instance) *Graph {
	day := *g
	if !SameEnds(g.Instance, in) {
		day = *connect(in, g.POI)
		day.Prize, day.Floor, day.TotalPrize, day.Unit = g.Prize, g.Floor, g.TotalPrize, g.Unit
	}
	day.Instance = in
	day.applyHours()
	return &day
}

// SameEnds reports whether two instances have the same first and last legs.
func SameEnds(a, b *problem.Instance) bool {
	return slices.Equal(a.FromStart, b.FromStart) && slices.Equal(a.ToEnd, b.ToEnd)
}

// applyHours works out Earliest and Latest from the instance's hours.
func (g *Graph) applyHours() {
	g.Earliest, g.Latest = make([]int, g.N), make([]int, g.N)
	for node, poi := range g.POI {
		g.Earliest[node] = g.Begin(poi, g.FromDepot[node]-g.NodeStay[node]) + g.NodeStay[node]
		g.Latest[node] = g.LastEnd(poi, g.Budget-g.ToDepot[node])
	}
}

// Leg is a step without its stay.
func (g *Graph) Leg(from, to int) int32 { return g.Step[from][to] - int32(g.NodeStay[to]) }

// LegsInto is the matrix of legs, by where they end.
func (g *Graph) LegsInto() [][]int32 {
	legs := Square[int32](g.N + 1)
	for to, row := range legs {
		g.Poll.Check()
		for from := range row {
			row[from] = g.Leg(from, to)
		}
	}
	return legs
}

// Pins lists the nodes that every route starts and ends with.
func (g *Graph) Pins() []int {
	return slices.DeleteFunc(slices.Compact([]int{OnlyOne(g.POI, g.FromStart), OnlyOne(g.POI, g.ToEnd)}), func(node int) bool { return node < 0 })
}

// OnlyOne is the one node whose leg can be made, or −1 where there are more or none.
func OnlyOne(pois, legs []int) int {
	only := -1
	for node, poi := range pois {
		if legs[poi] < problem.Never {
			if only >= 0 {
				return -1
			}
			only = node
		}
	}
	return only
}

// Reaches reports whether some route within the budget could visit node.
func (g *Graph) Reaches(node int) bool { return g.Earliest[node] <= g.Latest[node] }

func (g *Graph) reachable() []int {
	var pois []int
	for node, poi := range g.POI {
		if g.Reaches(node) {
			pois = append(pois, poi)
		}
	}
	return pois
}

// Usable reports whether some route within the budget could use an arc.
func (g *Graph) Usable(from, to int) bool {
	now := int(g.Step[from][to])
	if from < g.N {
		now += g.Earliest[from]
	}
	if to < g.N {
		return now <= g.Latest[to]
	}
	return now <= g.Budget
}

// MayGoOn reports whether a path that ends its last of so many stops at node might still become a route.
func (g *Graph) MayGoOn(node int, c problem.Clock, stops int) bool {
	if c.Earliest() > g.Latest[node] || g.MaxTravel != nil && int(c.Travel)+g.travelToDepot[node] > *g.MaxTravel {
		return false
	}
	return g.HasRoom(stops) || stops == g.MaxStops && g.Step[node][g.N] < problem.Never
}

// Duration is the length of the day that visits the nodes in order, or Never if it breaks a rule.
func (g *Graph) Duration(nodes []int) int {
	if g.Most != nil && !g.keepsQuotas(nodes) {
		return problem.Never
	}
	c, from := g.SetOut(), g.N
	for _, node := range nodes {
		c, from = g.Visit(g.Walk(c, g.Leg(from, node)), g.POI[node]), node
	}
	return g.Finish(g.Walk(c, g.Leg(from, g.N)), len(nodes))
}

// POIsOf turns nodes into POIs.
func (g *Graph) POIsOf(nodes []int) []int {
	pois := make([]int, len(nodes))
	for i, node := range nodes {
		pois[i] = g.POI[node]
	}
	return pois
}

// NodesOf turns POIs, which must be in the graph, into nodes.
func (g *Graph) NodesOf(pois []int) []int {
	nodes := make([]int, len(pois))
	for i, poi := range pois {
		nodes[i], _ = slices.BinarySearch(g.POI, poi)
	}
	return nodes
}

// Square is an n by n matrix in one allocation.
func Square[Cell any](n int) [][]Cell {
	cells, rows := make([]Cell, n*n), make([][]Cell, n)
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	return rows
}

// EveryStepTakesTime reports whether each stay and the leg to another node take some time, as the labelling
// needs them to. A pinned first node is exempt, since no label comes after its own.
func (g *Graph) EveryStepTakesTime() bool {
	first := OnlyOne(g.POI, g.FromStart)
	for from := range g.N {
		for to := range g.N {
			if from != first && g.NodeStay[from] == 0 && g.Leg(from, to) == 0 {
				return false
			}
		}
	}
	return true
}
