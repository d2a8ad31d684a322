package stage1

import "slices"

// timedRoute is one day's route, with each stop's clock and deadline, so that an insertion is
// tested in constant time. It may break the rules while it is being rebuilt.
type timedRoute struct {
	*graph
	// limit is the longest that the day may last.
	limit int
	// stops has the depot at both ends.
	stops []timedStop
	// travel adds up the legs.
	travel int
}

type timedStop struct {
	node int32
	// step leads to the next stop. The two steps that replace it in an insertion may take up to span.
	step, span int32
	left       clock
	// due is the deadline for reaching this stop.
	due deadline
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
	for _, node := range r.closed(nodes) {
		r.stops = append(r.stops, timedStop{node: int32(node), ruined: true})
	}
	r.retime()
}

func (r *timedRoute) copyFrom(other *timedRoute) {
	r.graph, r.limit, r.travel = other.graph, other.limit, other.travel
	r.stops = append(r.stops[:0], other.stops...)
}

// retime works everything out from the order of the nodes.
func (r *timedRoute) retime() {
	last := len(r.stops) - 1
	r.travel = 0
	for i := range last {
		from, to := &r.stops[i], r.stops[i+1].node
		from.step = r.step[from.node][to]
		r.travel += int(from.step) - r.stay[to]
	}
	r.stops[0].left, r.stops[last].due = r.setOut(), r.endBy(r.limit)
	for i := 1; i < last; i++ {
		r.stops[i].left, r.stops[last-i].due = r.clockAt(i), r.deadlineAt(last-i)
	}
	r.setSpans(0, last)
}

// legAfter is the leg from the stop at an index to the next.
func (r *timedRoute) legAfter(i int) int32 {
	return r.stops[i].step - int32(r.stay[r.stops[i+1].node])
}

func (r *timedRoute) clockAt(i int) clock {
	return r.visit(r.walk(r.stops[i-1].left, r.legAfter(i-1)), r.poi[r.stops[i].node])
}

func (r *timedRoute) deadlineAt(i int) deadline {
	return r.beforeVisit(r.stops[i+1].due.beforeWalk(r.legAfter(i)), r.poi[r.stops[i].node])
}

func (r *timedRoute) setSpans(from, to int) {
	for i := from; i < to; i++ {
		next := &r.stops[i+1]
		r.stops[i].span = r.timeBetween(r.stops[i].left, next.due) + int32(r.stay[next.node])
	}
}

// duration is the day's, or Never if it breaks a rule.
func (r *timedRoute) duration() int {
	last := r.size()
	return r.finish(r.walk(r.stops[last].left, r.legAfter(last)), last)
}

// admits reports whether the day would keep its hours, break and limit on travel, with node after the stop at an index.
func (r *timedRoute) admits(node, at int) bool {
	before, after := &r.stops[at], &r.stops[at+1]
	in, out := r.leg(int(before.node), node), r.leg(node, int(after.node))
	return r.mayTravel(r.travel+int(in+out-r.legAfter(at))) &&
		r.walk(r.visit(r.walk(before.left, in), r.poi[node]), out).meets(after.due)
}

// insert puts node after the stop at an index. Times change only as far as a wait absorbs the detour.
func (r *timedRoute) insert(node, at int) {
	before := &r.stops[at]
	in, out := r.step[before.node][node], r.step[node][r.stops[at+1].node]
	r.travel += int(in+out-before.step) - r.stay[node]
	before.step = in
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
