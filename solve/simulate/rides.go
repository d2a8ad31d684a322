package simulate

import (
	"slices"

	"tourkit/internal/legs"
)

// rider times the legs of one who may ride, by today's timetable.
type rider struct {
	day    *legs.Day
	setOut int
	// sparing is set for one whose walking is limited.
	sparing bool
}

// leg is the seconds from one stop, or from the origin, to another on leaving now.
func (r *rider) leg(from int, to *stop, now int) int {
	choice, cost := legs.Usual, func(a, b legs.Way) int { return a.Seconds - b.Seconds }
	if r.sparing && to.rides {
		choice, cost = legs.Every, func(a, b legs.Way) int { return a.Walked - b.Walked }
	}
	if ways := r.day.Ways(nil, from, to.node, now-r.setOut, choice); len(ways) > 0 {
		return slices.MinFunc(ways, cost).Seconds
	}
	return legs.Never
}

// ridden is [route.legBetween] for a rider. One who is on time goes as planned, and one who is early may too.
// One who is late, or has missed a stop, takes what runs then. ok is false where today's city cannot tell.
func (r *route) ridden(from, to, now int) (seconds int, ok bool) {
	next, node := &r.stops[to], legs.NoPOI
	if from != none {
		node = r.stops[from].node
	}
	if r.rider == nil || next.node == none || from != none && node == none {
		return 0, false
	}
	if to == from+1 && now == next.leaves {
		return next.leg, true
	}
	if seconds = r.rider.leg(node, next, now); to == from+1 && now < next.leaves {
		seconds = min(seconds, next.leaves+next.leg-now)
	}
	return seconds, true
}
