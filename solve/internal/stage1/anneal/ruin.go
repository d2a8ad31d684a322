package anneal

import (
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

const (
	// A step removes up to mostStrings, of up to longestString stops each.
	mostStrings, longestString = 3, 8
	// One step in reconnectEvery first joins two routes, or two parts of one, the other way round.
	reconnectEvery = 5
)

// position is a stop's place in the routes.
type position struct{ day, index int }

// ruin removes strings of stops around the visited nodes that are nearest to a random one.
func (a *annealer) ruin() {
	if len(a.Nodes) == 0 {
		return
	}
	centre := a.Nodes[a.random.IntN(len(a.Nodes))]
	if a.random.IntN(reconnectEvery) == 0 {
		a.reconnect(centre)
	}
	for range 1 + a.random.IntN(mostStrings) {
		if at, ok := a.nearestStop(centre, position{}); ok {
			a.removeString(at)
		}
	}
	for day, touched := range a.touched {
		if touched {
			a.routes[day].retime()
			a.work += timingWork * len(a.routes[day].stops)
		}
	}
}

// movable is the range of a route's indexes that are not pinned.
func (a *annealer) movable(r *timedRoute) (first, last int) {
	first, last = 1, r.size()
	if first <= last && slices.Contains(a.Pinned, int(r.stops[first].node)) {
		first++
	}
	if first <= last && slices.Contains(a.Pinned, int(r.stops[last].node)) {
		last--
	}
	return first, last
}

// nearestStop finds the movable stop nearest to node, other than those at and beside one position.
func (a *annealer) nearestStop(node int, apart position) (nearest position, ok bool) {
	least := int32(2 * problem.Never)
	for day := range a.routes {
		r := &a.routes[day]
		first, last := a.movable(r)
		for i := first; i <= last; i++ {
			leg := a.Leg(node, int(r.stops[i].node))
			if int(r.stops[i].node) == node {
				leg = 0
			}
			if leg < least && (apart.index == 0 || day != apart.day || i < apart.index-1 || i > apart.index+1) {
				least, nearest = leg, position{day, i}
			}
		}
		a.work += len(r.stops)
	}
	return nearest, nearest.index > 0
}

func (a *annealer) removeString(at position) {
	r := a.touch(at.day)
	first, last := a.movable(r)
	length := 1 + a.random.IntN(min(longestString, last-first+1))
	from := min(max(at.index-a.random.IntN(length), first), last-length+1)
	for _, stop := range r.stops[from : from+length] {
		a.mark(int(stop.node), false)
		a.removed = append(a.removed, int(stop.node))
	}
	r.stops = slices.Delete(r.stops, from, from+length)
	r.stops[from-1].ruined = true
}

// reconnect makes neighbours of two stops near centre: by 2-opt within a day, or by exchanging
// the ends of two days. String removals alone seldom change a route's shape so much.
func (a *annealer) reconnect(centre int) {
	p, ok := a.nearestStop(centre, position{})
	if !ok {
		return
	}
	q, ok := a.nearestStop(centre, p)
	if !ok {
		return
	}
	one, other, shift := a.touch(p.day), a.touch(q.day), a.random.IntN(2)
	if one == other {
		from, to := min(p.index, q.index)+shift, max(p.index, q.index)+shift
		slices.Reverse(one.stops[from:to])
		one.stops[from-1].ruined, one.stops[to-1].ruined = true, true
		return
	}
	end := slices.Clone(one.stops[p.index+shift:])
	one.stops[p.index+shift-1].ruined, other.stops[q.index-shift].ruined = true, true
	one.stops = append(one.stops[:p.index+shift], other.stops[q.index+1-shift:]...)
	other.stops = append(other.stops[:q.index+1-shift], end...)
}
