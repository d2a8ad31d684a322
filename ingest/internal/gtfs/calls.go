package gtfs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/words"
)

const (
	secondsPerDay = 24 * 60 * 60
	skipNeverRuns = "trips that run on no date"
	// midnightFall is the least fall in a trip's times that is taken for a clock passing midnight.
	midnightFall = 20 * 60 * 60
)

// finishTrips turns the drafts into trips, and keeps only the routes and services that those use.
func (r *feedReader) finishTrips() error {
	drafts := slices.DeleteFunc(slices.Collect(maps.Values(r.drafts)), func(d *draft) bool { return d.line == 0 })
	slices.SortFunc(drafts, func(a, b *draft) int { return a.line - b.line })
	feed, routes, services := r.Feed, r.Feed.Routes, r.Feed.Services
	runs := make([]bool, len(services))
	for i := range services {
		_, _, runs[i] = (&transit.Feed{Services: services[i : i+1]}).Range()
	}
	feed.Routes, feed.Services, r.routes = nil, nil, map[string]int{}
	keptServices, runCalls, pastMidnight := map[string]int{}, 0, 0
	for _, d := range drafts {
		service, known := r.services[d.service]
		if !known {
			r.reject(tripsTable.name, d.line, fmt.Sprintf("service_id is %.60q, and not a service of the calendar", d.service), "")
			continue
		} else if !runs[service] {
			r.Skipped[skipNeverRuns]++
			continue
		}
		calls, wrapped := r.callsOf(d)
		if d.calls = nil; calls == nil {
			continue
		} else if wrapped {
			pastMidnight++
		}
		trip := transit.Trip{
			ID: d.id, Headsign: d.headsign, Access: d.access, Calls: calls, Shape: -1, Frequencies: distinct(d.frequencies),
			Route: placeOf(&feed.Routes, r.routes, routes[d.route].ID, routes[d.route]), Service: placeOf(&feed.Services, keptServices, d.service, services[service]),
		}
		if d.shape != "" {
			trip.Shape = placeOf(&feed.Shapes, r.shapes, d.shape, nil)
		}
		for _, every := range trip.Frequencies {
			runCalls += (every.End - every.Start) / every.Headway * len(calls)
		}
		feed.Trips = append(feed.Trips, trip)
	}
	if pastMidnight > 0 {
		r.Warnings.Add("%s: the times of %s start again at midnight, and were taken to run on past 24:00", r.fileOf(stopTimesTable.name), words.Plural(pastMidnight, "trip"))
	}
	if runCalls > maxRunCalls {
		return r.refuse(frequenciesTable.name, "it stands for more than the limit of "+words.Plural(maxRunCalls, "stop time"),
			"check that headway_secs is in seconds, or take a smaller area with "+r.options.Spell.Name("bbox"))
	}
	return nil
}

// placeOf appends an item unless its id is known.
func placeOf[Item any](list *[]Item, places map[string]int, id string, item Item) int {
	if _, known := places[id]; !known {
		places[id], *list = len(*list), append(*list, item)
	}
	return places[id]
}

func distinct(frequencies []transit.Frequency) []transit.Frequency {
	slices.SortStableFunc(frequencies, func(a, b transit.Frequency) int { return cmp.Or(a.Start-b.Start, a.End-b.End, a.Headway-b.Headway) })
	return slices.Compact(frequencies)
}

// callsOf gives a draft's calls in the box, in order and all with times. It gives none for a trip that is left out.
func (r *feedReader) callsOf(d *draft) (calls []transit.Call, wrapped bool) {
	all := r.timedSpan(r.inSequence(d.calls))
	wrapped, fault := settleTimes(all)
	switch {
	case !d.called:
		fault = "the trip has no stop times"
	case len(d.calls) == 0:
		r.Skipped["trips with no fixed stop time"]++
		return nil, false
	case len(all) < 2:
		fault = "the trip has fewer than two stops with times"
	case d.frequent && len(d.frequencies) == 0:
		fault = "the trip runs by frequencies, and none of them is sound"
	}
	if fault != "" {
		r.reject(tripsTable.name, d.line, fault, "")
		return nil, false
	}
	r.interpolate(all)
	calls = make([]transit.Call, 0, len(all))
	for _, call := range all {
		if d.frequent {
			call.Arrive, call.Depart = max(call.Arrive-all[0].Depart, 0), call.Depart-all[0].Depart
		}
		if call.Stop >= 0 {
			calls = append(calls, call.Call)
		}
	}
	if len(calls) < 2 {
		r.Skipped["trips with one stop in the box"]++
		return nil, false
	}
	return calls, wrapped
}

// inSequence sorts calls, and leaves out those that repeat a number or are at no stop.
func (r *feedReader) inSequence(calls []draftCall) []draftCall {
	slices.SortStableFunc(calls, func(a, b draftCall) int { return cmp.Compare(a.sequence, b.sequence) })
	kept := calls[:0]
	for _, call := range calls {
		switch repeat := len(kept) > 0 && kept[len(kept)-1].sequence == call.sequence; {
		case r.locationOf(call) == geo.Point{}:
			r.reject(stopTimesTable.name, int(call.line), "stop_id is not a stop of the feed", "")
		case !repeat:
			kept = append(kept, call)
		case kept[len(kept)-1].Call != call.Call:
			r.reject(stopTimesTable.name, int(call.line), fmt.Sprintf("an earlier row of the trip has stop_sequence %d", call.sequence), "")
		}
	}
	return kept
}

// timedSpan leaves out the calls before the first time and after the last, for which nothing tells one.
func (r *feedReader) timedSpan(calls []draftCall) []draftCall {
	drop := func(i int) bool {
		blank := calls[i].Arrive == untimed && calls[i].Depart == untimed
		if blank {
			r.reject(stopTimesTable.name, int(calls[i].line), "the first and last stops of a trip need times", "")
		}
		return blank
	}
	for len(calls) > 0 && drop(0) {
		calls = calls[1:]
	}
	for len(calls) > 0 && drop(len(calls)-1) {
		calls = calls[:len(calls)-1]
	}
	return calls
}

// settleTimes gives a call with one time the other too, and carries a clock that starts again at midnight past 24:00.
func settleTimes(calls []draftCall) (wrapped bool, fault string) {
	var last, shift int32
	for i := range calls {
		call := &calls[i]
		if call.Arrive == untimed || call.Depart == untimed {
			if call.Arrive = max(call.Arrive, call.Depart); call.Arrive == untimed {
				call.Interpolated = true
				continue
			}
			call.Depart = call.Arrive
		}
		for _, time := range []*int32{&call.Arrive, &call.Depart} {
			if fall := last - *time - shift; fall >= midnightFall && fall <= secondsPerDay {
				shift += secondsPerDay
			}
			if *time += shift; *time < last || *time > transit.LatestTime {
				return false, fmt.Sprintf("the trip's times run backwards, at line %d of stop_times.txt", call.line)
			}
			last = *time
		}
	}
	return shift > 0, ""
}

// interpolate shares the time between two timed calls by the straight lines between the stops.
func (r *feedReader) interpolate(calls []draftCall) {
	from := 0
	for to := 1; to < len(calls); to++ {
		if calls[to].Interpolated {
			continue
		}
		if to > from+1 {
			meters := make([]float64, to-from+1)
			for i := 1; i < len(meters); i++ {
				// The extra metre shares the time evenly among stops at one place.
				meters[i] = meters[i-1] + 1 + geo.Distance(r.locationOf(calls[from+i-1]), r.locationOf(calls[from+i]))
			}
			for i := from + 1; i < to; i++ {
				time := calls[from].Depart + int32(math.Round(float64(calls[to].Arrive-calls[from].Depart)*meters[i-from]/meters[to-from]))
				calls[i].Arrive, calls[i].Depart = time, time
			}
		}
		from = to
	}
}

func (r *feedReader) locationOf(call draftCall) geo.Point {
	if call.Stop < 0 {
		return r.outside.locations[^call.Stop]
	}
	return r.Feed.Stops[call.Stop].Location
}
