package stage1

import (
	"math"
	"slices"
)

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
	// toDepot is a lower bound on the time from leaving a node to the end of the day.
	toDepot []int
	// prize is a node's profit plus, if it must be visited, a bonus above all profits together. So the
	// feasible routes are those whose prize exceeds floor.
	prize             []float64
	floor, totalPrize float64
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
	g.earliest, g.toDepot = distances(g.step), distances(g.stepInto)
	g.latest = make([]int, n)
	for j := range n {
		g.latest[j] = g.lastDeparture(j, in.Budget-g.toDepot[j])
	}
	return g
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

// distances is Dijkstra's algorithm from the depot, over a dense matrix.
func distances(step [][]int32) []int {
	n := len(step) - 1
	distance, pending := make([]int, n), make([]int, n)
	for j := range n {
		distance[j], pending[j] = int(step[n][j]), j
	}
	for len(pending) > 0 {
		var i int
		i, pending = takeNearest(pending, distance)
		for _, j := range pending {
			distance[j] = min(distance[j], distance[i]+int(step[i][j]))
		}
	}
	return distance
}

func takeNearest[Length int | float64](pending []int, distance []Length) (node int, rest []int) {
	at, last := 0, len(pending)-1
	for i, node := range pending {
		if distance[node] < distance[pending[at]] {
			at = i
		}
	}
	node, pending[at] = pending[at], pending[last]
	return node, pending[:last]
}

// lastDeparture is the latest that a visit to node can end, up to limit.
func (g *graph) lastDeparture(node, limit int) int {
	if g.Open == nil {
		return limit
	}
	for _, period := range slices.Backward(g.Open[g.poi[node]]) {
		if end := min(limit, period.Close); period.Open+g.stay[node] <= end {
			return end
		}
	}
	return -1
}

func (g *graph) reachable() []int {
	var pois []int
	for node, poi := range g.poi {
		if g.earliest[node] <= g.latest[node] {
			pois = append(pois, poi)
		}
	}
	return pois
}

// setPrizes rounds each prize to a multiple of a power of two so small that only the last bits
// change. Sums are then exact, and the same in any order.
func (g *graph) setPrizes() {
	bonus := math.Ceil(g.ProfitOf(g.poi)) + 2
	_, exponent := math.Frexp(bonus * float64(len(g.Must)+1))
	quantum := math.Ldexp(1, exponent-53)
	g.floor = bonus*float64(len(g.Must)) - quantum
	g.prize = make([]float64, g.n+1)
	for node, poi := range g.poi {
		g.prize[node] = math.Round(g.Profit[poi]/quantum) * quantum
		if slices.Contains(g.Must, poi) {
			g.prize[node] += bonus
		}
		g.totalPrize += g.prize[node]
	}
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

// wait turns the time at which node could be left, were it open, into the time at which it can.
func (g *graph) wait(node, departure int) int {
	if g.Open == nil {
		return departure
	}
	return g.Begin(g.poi[node], departure-g.stay[node]) + g.stay[node]
}

// duration is the length of the day that visits the nodes in order, waits included.
func (g *graph) duration(nodes []int) int {
	now, from := 0, g.n
	for _, node := range nodes {
		now, from = g.wait(node, now+int(g.step[from][node])), node
	}
	return now + int(g.step[from][g.n])
}

func square[Cell any](n int) [][]Cell {
	cells, rows := make([]Cell, n*n), make([][]Cell, n)
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	return rows
}
