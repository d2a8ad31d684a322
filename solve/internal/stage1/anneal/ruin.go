package anneal

import (
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// A step removes up to mostStrings, of up to longestString stops each.
const mostStrings, longestString = 3, 8

// position is a stop's place in the routes.
type position struct{ day, index int }

// ruin removes strings of stops around the visited nodes that are nearest to a random one.
func (a *annealer) ruin() {
	if len(a.Nodes) == 0 {
		return
	}
	centre := a.Nodes[a.random.IntN(len(a.Nodes))]
	for range 1 + a.random.IntN(mostStrings) {
		if at, ok := a.nearestStop(centre); ok {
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

// nearestStop finds the movable stop nearest to node.
func (a *annealer) nearestStop(node int) (nearest position, ok bool) {
	least := int32(2 * problem.Never)
	for day := range a.routes {
		r := &a.routes[day]
		first, last := a.movable(r)
		for i := first; i <= last; i++ {
			leg := a.Leg(node, int(r.stops[i].node))
			if int(r.stops[i].node) == node {
				leg = 0
			}
			if leg < least {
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
