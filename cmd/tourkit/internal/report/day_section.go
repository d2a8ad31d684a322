package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/guide"
	"tourkit/internal/legs"
	"tourkit/internal/words"
	"tourkit/solve"
)

// daySection is one day of the page: its heading, map, timetable and notes.
type daySection struct {
	Heading, Summary string
	Sketch           sketch
	Rows             []dayRow
	Cautions, Notes  []string
	Credits          credit.List

	tourist tourkit.Tourist
	path    legs.Path
}

func newDaySection(trip Trip, index int, tracer *legs.Tracer) daySection {
	plan, tourist := trip.Run.Result.Tourists[index], trip.Run.Tourists[index]
	day := daySection{Heading: cmp.Or(timetable.Heading(plan), "Your day"), Cautions: plan.Cautions, tourist: tourist}
	var stops []geo.Point
	for _, row := range timetable.Rows(plan, tourist, trip.Run.Mode) {
		shown := newDayRow(row, tourist)
		switch row.Kind {
		case timetable.Visit:
			poi := trip.Run.POIs[slices.IndexFunc(trip.Run.POIs, func(poi tourkit.POI) bool { return poi.ID == row.Stop.POI })]
			stops = append(stops, poi.Location)
			shown.describeVisit(len(stops), poi, tourist)
		case timetable.Break:
			shown.offerEateries(trip.Eateries, stops[len(stops)-1], *plan.Break, tourist)
		}
		day.Rows = append(day.Rows, shown)
	}
	day.path = legs.PathOf(tourist.Origin, stops, tourist.Destination, plan.Legs())
	summary := []string{words.Plural(len(stops), "stop"), duration(plan.Duration)}
	if tourist.Start != nil {
		summary[1] = words.Clock(plan.Start) + "–" + words.Clock(plan.Start+plan.Duration)
	}
	if travel := timetable.TravelOf(day.measureLegs(tracer), trip.Run.Mode); travel.Meters > 0 {
		summary = append(summary, unbroken(travel.Distance())+" "+travel.Manner)
	}
	if rides := len(plan.Rides()); rides > 0 {
		summary = append(summary, words.Plural(rides, "ride"))
	}
	day.Summary, day.Notes = strings.Join(summary, " · "), day.notes(plan)
	return day
}

// measureLegs notes each leg's distance: the plan's own, or else that of its line along the streets. It gives the legs.
func (d *daySection) measureLegs(tracer *legs.Tracer) (measured []timetable.Row) {
	for i, row := range d.Rows {
		if row.Kind != timetable.Leg && row.Kind != timetable.Ride {
			continue
		}
		if line, routed := tracer.Part(d.path.Parts[len(measured)]); routed && row.Meters == nil && row.Part == nil {
			metres := 0.0
			for j, to := range line[1:] {
				metres += geo.Distance(line[j], to)
			}
			row.Meters = new(int(math.Round(metres)))
		}
		if measured = append(measured, row.Row); row.Part != nil {
			d.Rows[i].Detail = unbroken(guide.PartNotes(*row.Part))
		} else if row.Meters != nil {
			d.Rows[i].Detail = unbroken(words.Distance(*row.Meters))
		}
	}
	return measured
}

// unbroken keeps a distance and its unit on one line.
var unbroken = strings.NewReplacer(" m", "\u00a0m", " km", "\u00a0km").Replace

func (d *daySection) notes(plan solve.Plan) (notes []string) {
	if d.tourist.Start == nil {
		notes = append(notes, "Times count from when you set out, and take no account of opening hours.")
	}
	if slices.ContainsFunc(d.Rows, func(row dayRow) bool { return row.Estimated && row.Kind == timetable.Leg }) {
		notes = append(notes, "A time with “about” is estimated from the straight-line distance.")
	}
	if slices.ContainsFunc(plan.Rides(), func(ride transit.Part) bool { return ride.Estimated }) {
		notes = append(notes, "A ride with “about” calls at a stop whose time the timetable leaves blank.")
	}
	if fare := guide.Fare(plan); fare != "" {
		notes = append(notes, words.Clean(fare))
	}
	if assumed := plan.Assumptions(); assumed != "" {
		notes = append(notes, assumed)
	}
	return notes
}

// markers lists the stops in order, and then the day's ends.
func (d *daySection) markers(flat plane) (markers []marker) {
	for _, row := range d.Rows {
		if row.Kind == timetable.Visit {
			m := marker{flat.place(row.location, row.Text), row.Number}
			m.Detail = row.Time + " · " + row.Length
			if local := row.Stop.LocalName; local != "" {
				m.Detail += " · " + words.Clean(local)
			}
			markers = append(markers, m)
		}
	}
	origin, destination := d.tourist.Origin, d.tourist.Destination
	if origin != nil && destination != nil && *origin == *destination {
		return append(markers, marker{place: flat.place(*origin, "Start and end")})
	}
	if origin != nil {
		markers = append(markers, marker{place: flat.place(*origin, "Start")})
	}
	if destination != nil {
		markers = append(markers, marker{place: flat.place(*destination, "End")})
	}
	return markers
}
