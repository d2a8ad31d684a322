package simulate

import (
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// route is an itinerary, with what is needed to follow it when running early or late.
type route struct {
	stops []stop
	// legs is today's city's, by node.
	legs [][]int32
	// rider is nil for one who goes on foot.
	rider *rider
	// rest has no Length where no break is due. restAfter is the stop that it is meant to follow, or none.
	rest      stage1.Break
	restAfter int
}

// none is no stop, or no node.
const none = -1

type stop struct {
	// poi is its place among the run's POIs, and node among today's, or none.
	poi, node int
	// leg is from the stop before, or the origin. begin and stay are the timetable's.
	leg, begin, stay int
	// leaves is when the timetable sets out on that leg, and rides is set if it rides.
	leaves int
	rides  bool
	// A visit lies between opens and leaveBy, which is closing time or the time to head for the destination.
	opens, leaveBy int
	// share is its profit over the best on the tourist's front.
	share float64
	// draw numbers its stay among the crowd's.
	draw int
	// grant is the plan's, and nil on a tourist's own route.
	grant *stage2.Grant
}

// lastEntry leaves time for half of the stay. Later than that, the stop is missed.
func (s *stop) lastEntry() int { return s.leaveBy - (s.stay+1)/2 }

// legBetween is the trip from one stop to a later one: directly, or past those between if that is quicker.
func (r *route) legBetween(from, to, now int) int {
	if seconds, ok := r.ridden(from, to, now); ok {
		return seconds
	}
	seconds := 0
	for _, s := range r.stops[from+1 : to+1] {
		seconds += s.leg
	}
	if to > from+1 && from != none && r.stops[from].node != none && r.stops[to].node != none {
		seconds = min(seconds, int(r.legs[r.stops[from].node][r.stops[to].node]))
	}
	return seconds
}

// restsBefore reports whether one who has had no break takes it now, on the way from one stop to
// another: because the timetable has it by then, or because after the next visit it would not fit.
func (r *route) restsBefore(from, to, now int) bool {
	if r.rest.Length == 0 || from == none {
		return false
	}
	next := r.stops[to]
	end := max(now+r.legBetween(from, to, now), next.opens) + next.stay
	return r.restAfter != none && r.restAfter < to || now >= r.rest.Open && end+r.rest.Length > r.rest.Close
}
