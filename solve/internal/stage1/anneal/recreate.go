package anneal

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

const (
	// One position in blinkEvery is passed over, so that equal orders need not give equal routes.
	blinkEvery = 50
	// mostFailures is how many candidates may fail to fit before a step ends.
	mostFailures = 30
)

// Work is counted in positions tried. Timing a stop costs timingWork, and any step stepWork.
const timingWork, stepWork = 6, 300

// recreate inserts unvisited nodes, each where it adds least.
func (a *annealer) recreate() {
	a.findCandidates()
	a.rankCandidates()
	failures := 0
	for _, key := range slices.Backward(a.order) {
		node := key.node()
		if at, ok := a.cheapestPosition(node); ok {
			r := a.touch(at.day)
			r.insert(node, at.index)
			a.mark(node, true)
			a.inserted = append(a.inserted, node)
			a.work += timingWork * len(r.stops)
		} else if failures++; failures > mostFailures {
			break
		}
	}
}

// findCandidates lists the removed nodes, and those that seem to fit on a day that has changed. Any
// may fill a ruined gap, but other gaps have been filled before, and look only among the nodes near them.
func (a *annealer) findCandidates() {
	a.candidates, a.unvisited = a.candidates[:0], a.unvisited[:0]
	for _, node := range a.Nodes {
		if !a.visited[node] {
			a.unvisited = append(a.unvisited, int32(node))
		}
	}
	a.work += len(a.Nodes)
	for day := range a.routes {
		r := &a.routes[day]
		if !r.HasRoom(r.size()) || !a.touched[day] {
			continue
		}
		for at := range len(r.stops) - 1 {
			switch stop := &r.stops[at]; {
			case stop.ruined:
				stop.ruined = false
				a.screen(day, at, a.unvisited)
			case stop.span > stop.step:
				a.screen(day, at, a.Near[stop.node])
			}
		}
	}
	for _, node := range a.removed {
		a.propose(node, problem.Never-1, everyDay)
	}
}

// screen proposes those nodes that pass quick tests for the gap after a stop.
func (a *annealer) screen(day, at int, nodes []int32) {
	r := &a.routes[day]
	stop := r.stops[at]
	from, into, left := r.Step[stop.node], r.StepInto[r.stops[at+1].node], int32(stop.left.Earliest())
	for _, node := range nodes {
		via := from[node] + into[node]
		if via > stop.span || a.visited[node] || !r.room.Admits(r.NodeKind(int(node))) {
			continue
		}
		if int(left+from[node]) <= r.Latest[node] && r.Earliest[node]+int(into[node]) <= int(left+stop.span) && r.MayTravel(r.travel+int(via-stop.step)-r.NodeStay[node]) {
			a.propose(int(node), via-stop.step, dayBit(day))
		}
		a.work += 4
	}
	a.work += len(nodes)
}

const everyDay = math.MaxUint64

func dayBit(day int) uint64 { return 1 << (day % 64) }

func (a *annealer) propose(node int, detour int32, days uint64) {
	if a.detour[node] == problem.Never {
		a.candidates, a.fitsOn[node] = append(a.candidates, node), 0
	}
	a.detour[node], a.fitsOn[node] = min(a.detour[node], detour, problem.Never-1), a.fitsOn[node]|days
}

// rankings are the orders of insertion, by a node's profit and added time, each about 1, and a noise from 0 to 1.
var rankings = []func(profit, time, noise float64) float64{
	func(_, _, noise float64) float64 { return noise },
	func(profit, _, noise float64) float64 { return profit * (0.5 + noise) },
	func(profit, time, noise float64) float64 { return profit / time * (0.5 + noise) },
	func(profit, time, noise float64) float64 { return profit * profit / time * (0.2 + noise) },
}

// rankCandidates sorts them by one of the rankings, with the must-visit nodes on top.
func (a *annealer) rankCandidates() {
	rank := rankings[a.random.IntN(len(rankings))]
	a.order = a.order[:0]
	for _, node := range a.candidates {
		profit, noise := a.Profit[a.POI[node]]/a.MeanProfit+problem.Tolerance, a.random.Float64()
		key := rank(profit, float64(max(a.detour[node], int32(a.NodeStay[node])))/a.MeanStep+0.1, noise)
		if a.MustVisit(node) {
			key = math.MaxFloat32 * noise
		}
		a.order, a.detour[node] = append(a.order, newRankKey(key, node)), problem.Never
	}
	a.sorter.sort(a.order)
	a.work += 25 * len(a.order)
}

// cheapestPosition finds where node adds least time. A day with too few stops comes first, and a
// node with no prize goes only where it helps.
func (a *annealer) cheapestPosition(node int) (best position, ok bool) {
	least, kind := int32(problem.Never), a.NodeKind(node)
	for day := range a.routes {
		r, favour := &a.routes[day], int32(0)
		if a.fitsOn[node]&dayBit(day) == 0 || !r.HasRoom(r.size()) || !r.room.Admits(kind) {
			continue
		}
		if r.size() < r.MinStops {
			favour = problem.Never
		} else if a.Prize[node] == 0 {
			least = min(least, 0)
		}
		stops, into, from := r.stops, r.StepInto[node], r.Step[node]
		for at := range len(stops) - 1 {
			via := into[stops[at].node] + from[stops[at+1].node]
			if via > stops[at].span {
				continue
			}
			if cost := via - stops[at].step - favour; cost < least && r.admits(node, at) && a.random.IntN(blinkEvery) > 0 {
				best, least, ok = position{day, at}, cost, true
			}
		}
		a.work += len(stops)
	}
	return best, ok
}
