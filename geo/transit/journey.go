package transit

import (
	"cmp"
	"slices"

	"tourkit/geo"
)

// Journey is a way from one place to another. Its times are on the day's clock.
type Journey struct {
	Depart int `json:"depart_s"`
	Arrive int `json:"arrive_s"`
	// Parts leaves out waits, and walks of no length.
	Parts []Part `json:"parts"`
}

// Part is one walk or one ride.
type Part struct {
	// Mode is [Walk], or a ride's [Route.Mode].
	Mode   string    `json:"mode"`
	Depart int       `json:"depart_s"`
	Arrive int       `json:"arrive_s"`
	From   geo.Point `json:"from"`
	To     geo.Point `json:"to"`
	// The ids and names are empty at an end that is no stop.
	FromStopID string `json:"from_stop_id,omitempty"`
	FromStop   string `json:"from_stop,omitempty"`
	ToStopID   string `json:"to_stop_id,omitempty"`
	ToStop     string `json:"to_stop,omitempty"`
	// Meters is the length of a walk.
	Meters int `json:"distance_m,omitempty"`
	// Estimated is set for a walk that is not along the streets, and a ride with a time that the feed left blank.
	Estimated bool `json:"estimated,omitempty"`
	// AccessUnknown is set, with [Options.StepFree], where the data cannot tell whether the part has steps.
	AccessUnknown bool `json:"access_unknown,omitempty"`

	// The rest is for a ride. [Timetable.Trip] finds it by Feed and TripID.
	Feed   string `json:"feed,omitempty"`
	TripID string `json:"trip_id,omitempty"`
	// ServiceDate is the date whose trip it is: the day before, for one that runs past midnight.
	ServiceDate Date `json:"service_date,omitzero"`
	// FromCall and ToCall are places in the trip's Calls.
	FromCall  int    `json:"from_call,omitempty"`
	ToCall    int    `json:"to_call,omitempty"`
	RouteID   string `json:"route_id,omitempty"`
	Route     string `json:"route,omitempty"`
	Headsign  string `json:"headsign,omitempty"`
	Agency    string `json:"agency,omitempty"`
	Color     string `json:"color,omitempty"`
	TextColor string `json:"text_color,omitempty"`
	// Headway is set where the agency promises a vehicle every so many seconds, and not these times.
	Headway int `json:"headway_s,omitempty"`
	// OnRequest is set where the vehicle calls at either stop only if it is asked to.
	OnRequest bool `json:"on_request,omitempty"`
}

// Meters is the length of the journey's walks.
func (j Journey) Meters() (meters int) {
	for _, part := range j.Parts {
		meters += part.Meters
	}
	return meters
}

// Journey finds the best way that rides: the one with the least arrival, once [Options.Saving] is added for each ride.
// onFoot is the seconds of walking all the way, or [Never]. It finds nothing where that walk is as good, and also for
// another router's places or a time outside the router's.
//
// With a saving, leaving later can arrive earlier: missing a direct ride may make a change worth while.
func (r *Router) Journey(from, to *Place, depart, onFoot int) (journey Journey, found bool) {
	if !r.owns(from) || !r.owns(to) || !r.covers(depart) || onFoot <= 0 || len(to.in) == 0 {
		return Journey{}, false
	}
	s := r.newSearch()
	defer r.searches.Put(s)
	s.leave(from.out, int32(depart))
	var last label
	var egress link
	// toBeat is the arrival that a journey with this round's number of rides must come before.
	saving := int32(r.options.Saving)
	for toBeat := int32(depart+min(onFoot, Never)) - saving; s.round(toBeat); toBeat -= saving {
		improved := false
		for _, l := range to.in {
			at := s.arrived[l.node]
			arrive := at.time + l.walk.seconds
			shorter := improved && arrive == toBeat && at.meters+l.walk.meters < last.meters+egress.walk.meters
			if s.alighted.has[l.node] && int(arrive) <= r.options.Until && (arrive < toBeat || shorter) {
				toBeat, last, egress, improved, found = arrive, at, l, true, true
			}
		}
	}
	if !found {
		return Journey{}, false
	}
	var stages []stage
	for at := last; at.ride >= 0; at = s.rides[at.ride].from {
		stages = append(stages, stage{board: s.rides[at.ride].halt, alight: at.halt, run: s.rides[at.ride].run})
	}
	slices.Reverse(stages)
	r.shortenWalks(stages, from, int32(depart))
	return r.describe(stages, from, to, depart, egress.walk), true
}

// stage is a ride between two halts, and the walk that leads to it.
type stage struct {
	board, alight, run int32
	walk               walk
}

func (r *Router) patternOf(s *stage) *pattern { return &r.patterns[r.halts[s.board].pattern] }

func (r *Router) arrivalAt(s *stage, halt int32) int32 {
	p := r.patternOf(s)
	return p.arrivalsOf(s.run)[halt-p.first]
}

// shortenWalks keeps the vehicles, and boards each where the walk to it is shortest. The search boards wherever it
// first can, which may be a long walk up the line.
func (r *Router) shortenWalks(stages []stage, from *Place, depart int32) {
	for i := range stages {
		s := &stages[i]
		s.walk.meters = Never
		first := r.patternOf(s).first
		offer := func(node, ready int32, w walk) (taken bool) {
			for _, at := range r.boardings[node] {
				if at >= first && at < s.alight && r.halts[at].departures[s.run] >= ready && (w.meters < s.walk.meters || (taken && at > s.board)) {
					s.board, s.walk, taken = at, w, true
				}
			}
			return taken
		}
		if i == 0 {
			for _, l := range from.out {
				offer(l.node, depart+l.walk.seconds+r.slack, l.walk)
			}
			continue
		}
		before := &stages[i-1]
		for at := before.board + 1; at <= r.patternOf(before).last; at++ {
			for _, c := range r.changes[r.halts[at].node] {
				if r.halts[at].dropOff && offer(c.to, r.arrivalAt(before, at)+c.seconds, c.walk) {
					before.alight = at
				}
			}
		}
	}
}

func (r *Router) describe(stages []stage, from, to *Place, depart int, egress walk) Journey {
	j := Journey{Depart: depart}
	// last says where and when the traveller is.
	last := Part{To: from.location, Arrive: depart}
	walkTo := func(next Part, w walk) {
		if j.Arrive = last.Arrive + int(w.seconds); w.meters > 0 || w.seconds > 0 {
			j.Parts = append(j.Parts, Part{
				Mode: Walk, Depart: last.Arrive, Arrive: j.Arrive, Meters: max(int(w.meters), 1), Estimated: w.estimated, AccessUnknown: r.options.StepFree && w.estimated,
				From: last.To, FromStopID: last.ToStopID, FromStop: last.ToStop, To: next.From, ToStopID: next.FromStopID, ToStop: next.FromStop,
			})
		}
	}
	for i := range stages {
		ride := r.describeRide(&stages[i])
		walkTo(ride, stages[i].walk)
		j.Parts, last = append(j.Parts, ride), ride
	}
	walkTo(Part{From: to.location}, egress)
	return j
}

func (r *Router) describeRide(s *stage) Part {
	p := r.patternOf(s)
	feed, run := r.network.timetable.feeds[p.feed], p.runs[s.run]
	calls, route := run.trip.Calls, &feed.Routes[run.trip.Route]
	on, off := calls[s.board-p.first], calls[s.alight-p.first]
	from, to := &feed.Stops[on.Stop], &feed.Stops[off.Stop]
	return Part{
		Mode: route.Mode(), Depart: int(on.Depart + run.shift), Arrive: int(off.Arrive + run.shift),
		From: from.Location, FromStopID: from.ID, FromStop: from.Name, To: to.Location, ToStopID: to.ID, ToStop: to.Name,
		Estimated:     on.Interpolated || off.Interpolated,
		AccessUnknown: r.options.StepFree && slices.Contains([]Access{from.Access, to.Access, run.trip.Access}, AccessUnknown),
		Feed:          feed.Name, TripID: run.trip.ID, ServiceDate: run.date, FromCall: int(s.board - p.first), ToCall: int(s.alight - p.first),
		RouteID: route.ID, Route: route.Name, Agency: route.Agency, Color: route.Color, TextColor: route.TextColor,
		Headsign: cmp.Or(run.trip.Headsign, feed.Stops[calls[len(calls)-1].Stop].Name),
		Headway:  int(run.headway), OnRequest: on.OnRequest || off.OnRequest,
	}
}
