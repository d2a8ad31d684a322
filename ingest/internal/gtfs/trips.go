package gtfs

import (
	"cmp"
	"hash/fnv"
	"math"
	"strings"

	"tourkit/geo/transit"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/words"
)

var (
	tripsTable = layout{name: "trips", needed: 3, columns: []string{
		"trip_id", "route_id", "service_id", "trip_headsign", "shape_id", "wheelchair_accessible",
	}}
	stopTimesTable = layout{name: "stop_times", needed: 3, columns: []string{
		"trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time", "pickup_type", "drop_off_type",
		"stop_headsign", "start_pickup_drop_off_window",
	}}
	frequenciesTable = layout{name: "frequencies", needed: 4, columns: []string{"trip_id", "start_time", "end_time", "headway_secs", "exact_times"}}
)

// draft is a trip as its rows give it.
type draft struct {
	tripRow
	// line is that of its row in trips.txt, or 0 if it has no sound one.
	line        int
	calls       []draftCall
	frequencies []transit.Frequency
	// called is set if stop_times.txt names it, and frequent if frequencies.txt does.
	called, frequent bool
	// rejected is set if trips.txt names it only in a bad row.
	rejected bool
}

type tripRow struct {
	id, service, headsign, shape string
	route                        int
	access                       transit.Access
}

// draftCall has a negative Stop beyond the box: the complement of its number there.
type draftCall struct {
	transit.Call
	sequence, line int32
}

// idSet holds any number of ids in a fixed space. It may claim one that it lacks.
type idSet []byte

const idSetBytes = 8 << 20

func (s idSet) place(id string) (at uint64, bit byte) {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(id))
	return hash.Sum64() >> 3 % idSetBytes, 1 << (hash.Sum64() & 7)
}

// findTripsInBox drafts those with a call in the box, and gives the ids of all that have calls.
func (r *feedReader) findTripsInBox() (idSet, error) {
	const trip, stop = 0, 1
	called, last := make(idSet, idSetBytes), ""
	return called, r.scan(stopTimesTable, func(row *row) error {
		if id := row.cell(trip); id != last {
			at, bit := called.place(id)
			called[at], last = called[at]|bit, id
		}
		if _, inside := r.stops[row.cell(stop)]; inside && r.drafts[last] == nil {
			r.drafts[strings.Clone(last)] = &draft{}
		}
		if len(r.drafts) > maxItems {
			return r.refuse("", "the box has more than the limit of "+words.Plural(maxItems, "trip"), "take a smaller one")
		}
		return nil
	})
}

// readTrips reads trips.txt and stop_times.txt, and refuses a feed that lacks much of what they refer to.
func (r *feedReader) readTrips() (err error) {
	const id, route, service, headsign, shape, wheelchair = 0, 1, 2, 3, 4, 5
	var called idSet
	if r.options.Box != nil {
		if called, err = r.findTripsInBox(); err != nil {
			return err
		}
	}
	trips, uncalled := 0, 0
	err = r.read(tripsTable, maxItems, func(row *row) bool {
		d := r.drafts[row.cell(id)]
		if trips++; d == nil && called != nil {
			if at, bit := called.place(row.cell(id)); called[at]&bit == 0 {
				uncalled++
			}
			r.Skipped["trips "+table.SkipOutside]++
			return false
		}
		number, known := r.routes[row.cell(route)]
		trip := tripRow{row.id(id), row.id(service), row.text(headsign), row.text(shape), number, row.access(wheelchair)}
		if !known {
			row.failCell(route, "a route of the feed")
			r.unknownRoutes.add(row.cell(route))
		}
		if d == nil {
			d = &draft{}
			r.drafts[trip.id] = d
		}
		if d.line == 0 && row.fault == "" {
			d.tripRow, d.line = trip, row.Line
		} else if d.tripRow != trip {
			row.fail("an earlier row has the id %.60q", trip.id)
		}
		d.rejected = d.line == 0
		return true
	})
	if err != nil {
		return err
	}
	unlisted, err := r.readCalls()
	if err != nil {
		return err
	}
	for _, d := range r.drafts {
		if !d.called && d.line > 0 {
			uncalled++
		}
	}
	if err := r.locateOutsideStops(); err != nil {
		return err
	}
	stops, routes := r.unknownStops.absent(), r.unknownRoutes.absent()
	return cmp.Or(
		r.requireMost(stopTimesTable, "trip", uncalled, trips), r.requireMost(tripsTable, "trip", unlisted, len(r.drafts)),
		r.requireMost(stopsTable, "stop", stops, stops+len(r.stops)), r.requireMost(routesTable, "route", routes, routes+len(r.routes)))
}

// readCalls counts the trips that have calls and are not in trips.txt.
func (r *feedReader) readCalls() (unlisted int, err error) {
	const trip, stop, sequence, arrival, departure, pickup, dropOff, headsign, window = 0, 1, 2, 3, 4, 5, 6, 7, 8
	const forbidden, lastRule = 1, 3
	var d *draft
	err = r.read(stopTimesTable, maxRows, func(row *row) bool {
		if d == nil || d.id != row.cell(trip) {
			d = r.drafts[row.cell(trip)]
		}
		if d == nil && r.options.Box != nil {
			return false
		} else if d == nil {
			d = &draft{}
			r.drafts[row.text(trip)] = d
		}
		if d.line == 0 && !d.rejected && !d.called {
			unlisted++
		}
		switch d.called = true; {
		case d.rejected:
			return false
		case d.line == 0:
			row.failCell(trip, "a trip of the feed")
		case row.cell(window) != "":
			r.Skipped["stop times of services on demand"]++
			return false
		}
		on, off := row.number(pickup, lastRule, 0), row.number(dropOff, lastRule, 0)
		call := draftCall{sequence: int32(row.number(sequence, math.MaxInt32, required)), line: int32(row.Line), Call: transit.Call{
			Stop: r.stopNumber(row, stop), Arrive: row.clock(arrival), Depart: row.clock(departure),
			NoPickup: on == forbidden, NoDropOff: off == forbidden, OnRequest: on > forbidden || off > forbidden,
		}}
		if row.fault == "" {
			if d.calls = append(d.calls, call); d.headsign == "" {
				d.headsign = row.text(headsign)
			}
		}
		return true
	})
	return unlisted, err
}

func (r *feedReader) stopNumber(row *row, column int) int32 {
	id := row.cell(column)
	if number, known := r.stops[id]; known {
		// GTFS forbids a call at a station, but some feeds have no platforms.
		r.Feed.Stops[number].IsStation = false
		return int32(number)
	}
	if r.options.Box == nil {
		row.failCell(column, "a stop of the feed")
		r.unknownStops.add(id)
		return 0
	}
	number, known := r.outside.numbers[id]
	if !known {
		number = len(r.outside.numbers)
		r.outside.numbers[strings.Clone(id)] = number
	}
	return ^int32(number)
}

func (r *feedReader) readFrequencies() error {
	const trip, start, end, headway, exact = 0, 1, 2, 3, 4
	return r.read(frequenciesTable, maxItems, func(row *row) bool {
		d := r.drafts[row.cell(trip)]
		if d == nil {
			if r.options.Box == nil {
				row.failCell(trip, "a trip of the feed")
			}
			return r.options.Box == nil
		}
		every := transit.Frequency{
			Start: int(row.clock(start)), End: int(row.clock(end)), Headway: row.number(headway, transit.LatestTime, required), Exact: row.number(exact, 1, 0) == 1,
		}
		switch d.frequent = true; {
		case every.Start == untimed || every.End <= every.Start:
			row.fail("the frequency runs from %.20q to %.20q, which is no span of time", row.cell(start), row.cell(end))
		case every.Headway == 0:
			row.failCell(headway, "1 or more")
		case row.fault == "":
			d.frequencies = append(d.frequencies, every)
		}
		return true
	})
}
