package stage1

import (
	"math"
	"slices"
)

var (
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
		node := int(uint32(key))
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

// findCandidates lists the nodes that seem to fit somewhere. Any may fill a ruined gap, but
// other gaps have been filled before, and look only among the nodes near them.
func (a *annealer) findCandidates() {
	a.candidates = a.candidates[:0]
	for day := range a.routes {
		r := &a.routes[day]
		if !r.hasRoom(r.size()) {
			continue
		}
		for at := range len(r.stops) - 1 {
			switch stop := &r.stops[at]; {
			case stop.ruined:
				stop.ruined = false
				screen(a, r, at, a.nodes)
			case stop.span > stop.step:
				screen(a, r, at, a.near[stop.node])
			}
		}
	}
	for _, node := range a.removed {
		a.propose(node, min(a.detour[node], Never-1))
	}
}

// screen proposes those nodes that pass quick tests for the gap after a stop.
func screen[Node int | int32](a *annealer, r *timedRoute, at int, nodes []Node) {
	stop, next := &r.stops[at], r.stops[at+1].node
	from, into, left := r.step[stop.node], r.stepInto[next], int32(stop.left.earliest())
	for _, node := range nodes {
		if via := from[node] + into[node]; via <= stop.span && !a.visited[node] && via-stop.step < a.detour[node] &&
			int(left+from[node]) <= r.latest[node] && r.admits(int(node), at) {
			a.propose(int(node), via-stop.step)
		}
	}
	a.work += 2 * len(nodes)
}

func (a *annealer) propose(node int, detour int32) {
	if a.detour[node] == Never {
		a.candidates = append(a.candidates, node)
	}
	a.detour[node] = detour
}

var keyKinds = []int{0, 1, 2, 3}

// rankCandidates sorts them by one of several noisy keys, with the must-visit nodes on top.
func (a *annealer) rankCandidates() {
	kind := keyKinds[a.random.IntN(len(keyKinds))]
	a.order = a.order[:0]
	for _, node := range a.candidates {
		profit, noise := a.Profit[a.poi[node]]/a.meanProfit+Tolerance, a.random.Float64()
		time := float64(max(a.detour[node], int32(a.stay[node])))/a.meanStep + 0.1
		key := noise
		switch kind {
		case 1:
			key = profit * (0.5 + noise)
		case 2:
			key = profit / time * (0.5 + noise)
		case 3:
			key = profit * profit / time * (0.2 + noise)
		case 4:
			key = profit / time * noise
		}
		if a.mustVisit(node) {
			key = math.MaxFloat32 * noise
		}
		a.order, a.detour[node] = append(a.order, uint64(math.Float32bits(float32(key)))<<32|uint64(node)), Never
	}
	slices.Sort(a.order)
	a.work += 25 * len(a.order)
}

// cheapestPosition finds where node adds least time. A day with too few stops comes first, and a
// node with no prize goes only where it helps.
func (a *annealer) cheapestPosition(node int) (best position, ok bool) {
	into, from, least := a.stepInto[node], a.step[node], int32(Never)
	for day := range a.routes {
		r, favour := &a.routes[day], int32(0)
		if !r.hasRoom(r.size()) {
			continue
		}
		if r.size() < r.MinStops {
			favour = Never
		} else if a.pool.prize[node] == 0 {
			least = min(least, 0)
		}
		stops := r.stops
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
