package anneal

import (
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// timedRoute is one day's route, with each stop's clock and deadline, so that an insertion is
// tested in constant time. It may break the rules while it is being rebuilt.
type timedRoute struct {
	*graph.Graph
	// limit is the longest that the day may last.
	limit int
	// stops has the depot at both ends.
	stops []timedStop
	// travel adds up the legs.
	travel int
	// room is what the quotas leave, and excess counts the stops beyond them.
	room   problem.Room
	excess int
}

type timedStop struct {
	node int32
	// step leads to the next stop. The two steps that replace it in an insertion may take up to span.
	step, span int32
	left       problem.Clock
	// due is the deadline for reaching this stop.
	due problem.Deadline
	// ruined is true where stops that followed this one have just been removed.
	ruined bool
}

func (r *timedRoute) size() int { return len(r.stops) - 2 }

func (r *timedRoute) nodes() []int {
	nodes := make([]int, r.size())
	for i := range nodes {
		nodes[i] = int(r.stops[i+1].node)
	}
	return nodes
}

func (r *timedRoute) set(nodes []int) {
	r.stops = r.stops[:0]
	for _, node := range r.Closed(nodes) {
		r.stops = append(r.stops, timedStop{node: int32(node), ruined: true})
	}
	r.retime()
}

func (r *timedRoute) copyFrom(other *timedRoute) {
	r.Graph, r.limit, r.travel = other.Graph, other.limit, other.travel
	r.stops, r.room, r.excess = append(r.stops[:0], other.stops...), append(r.room[:0], other.room...), other.excess
}

// retime works everything out from the order of the nodes.
func (r *timedRoute) retime() {
	last := len(r.stops) - 1
	r.travel, r.room, r.excess = 0, r.FullRoom(r.room), 0
	for i := range last {
		from, to := &r.stops[i], r.stops[i+1].node
		from.step = r.Step[from.node][to]
		r.travel += int(from.step) - r.NodeStay[to]
		if !r.room.Take(r.NodeKind(int(to))) {
			r.excess++
		}
	}
	r.stops[0].left, r.stops[last].due = r.SetOut(), r.EndBy(r.limit)
	for i := 1; i < last; i++ {
		r.stops[i].left, r.stops[last-i].due = r.clockAt(i), r.deadlineAt(last-i)
	}
	r.setSpans(0, last)
}

// legAfter is the leg from the stop at an index to the next.
func (r *timedRoute) legAfter(i int) int32 {
	return r.stops[i].step - int32(r.NodeStay[r.stops[i+1].node])
}

func (r *timedRoute) clockAt(i int) problem.Clock {
	return r.Visit(r.Walk(r.stops[i-1].left, r.legAfter(i-1)), r.POI[r.stops[i].node])
}

func (r *timedRoute) deadlineAt(i int) problem.Deadline {
	return r.BeforeVisit(r.stops[i+1].due.BeforeWalk(r.legAfter(i)), r.POI[r.stops[i].node])
}

func (r *timedRoute) setSpans(from, to int) {
	for i := from; i < to; i++ {
		next := &r.stops[i+1]
		r.stops[i].span = r.TimeBetween(r.stops[i].left, next.due) + int32(r.NodeStay[next.node])
	}
}

// duration is the day's, or Never if it breaks a rule.
func (r *timedRoute) duration() int {
	if r.excess > 0 {
		return problem.Never
	}
	last := r.size()
	return r.Finish(r.Walk(r.stops[last].left, r.legAfter(last)), last)
}

// admits reports whether the day would keep its hours, break, quotas and limit on travel, with node after the stop at an index.
func (r *timedRoute) admits(node, at int) bool {
	before, after := &r.stops[at], &r.stops[at+1]
	in, out := r.Leg(int(before.node), node), r.Leg(node, int(after.node))
	return r.room.Admits(r.NodeKind(node)) && r.MayTravel(r.travel+int(in+out-r.legAfter(at))) &&
		r.Walk(r.Visit(r.Walk(before.left, in), r.POI[node]), out).Meets(after.due)
}

// insert puts node after the stop at an index. Times change only as far as a wait absorbs the detour.
func (r *timedRoute) insert(node, at int) {
	before := &r.stops[at]
	in, out := r.Step[before.node][node], r.Step[node][r.stops[at+1].node]
	r.travel += int(in+out-before.step) - r.NodeStay[node]
	before.step = in
	r.room.Take(r.NodeKind(node))
	r.stops = slices.Insert(r.stops, at+1, timedStop{node: int32(node), step: out})
	first, last := at+1, at+1
	r.stops[first].left, r.stops[first].due = r.clockAt(first), r.deadlineAt(first)
	for last++; last <= r.size(); last++ {
		c := r.clockAt(last)
		if c == r.stops[last].left {
			break
		}
		r.stops[last].left = c
	}
	for first--; first > 0; first-- {
		d := r.deadlineAt(first)
		if d == r.stops[first].due {
			break
		}
		r.stops[first].due = d
	}
	r.setSpans(first, last)
}
