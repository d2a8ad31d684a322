// Package export writes a run's itineraries for maps, GPS devices, calendars and
// spreadsheets, and an evaluation's figures for spreadsheets.
package export

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/guide"
	"tourkit/internal/legs"
	"tourkit/internal/names"
	"tourkit/internal/sources"
	"tourkit/internal/words"
	"tourkit/solve"
)

// Format is a kind of file. Its text is the file's usual extension.
type Format string

// The formats.
const (
	GeoJSON Format = "geojson"
	GPX     Format = "gpx"
	CSV     Format = "csv"
	ICS     Format = "ics"
	KML     Format = "kml"
)

// FormatOf gives the format that a file's name suggests. With no extension that is GeoJSON.
func FormatOf(path string) (format Format, known bool) {
	format = Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if writers[format] != nil {
		return format, true
	}
	return GeoJSON, format == "" || format == "json"
}

// Options say what to write.
type Options struct {
	Format Format
	// Tourists, if any, are the ids of the only ones wanted. A trip's id stands for all its days.
	Tourists []string
	// Streets, if any, are followed by the routes: [tourkit.City.Walkways] gives them.
	// A leg that has no route along them is straight.
	Streets *streets.Network
	// Transit, if any, gives the rides their shapes. Without it they are straight.
	Transit *transit.Timetable
	// Zone is the city's, and fixes a calendar's times. If it is nil they float: 09:00 on any clock.
	Zone *time.Location
}

// Summary counts the wanted tourists who were written, and those who have no itinerary. Each day of a trip counts.
type Summary struct {
	Written, Unplanned int
	// Undated counts those left out of a calendar because they have no date.
	Undated int
}

// ErrNoItinerary means that none of the wanted tourists is planned.
var ErrNoItinerary = errors.New("there is no itinerary to export")

// ErrNoDate means that a calendar is wanted of itineraries that have no date.
var ErrNoDate = errors.New("a calendar needs a date, and the plan has none")

var errNoWriter = &tourkit.SettingError{Cause: "there is nowhere to write", Remedy: "give a writer"}

var writers = map[Format]func(io.Writer, *solve.Run, []route, Options) error{
	GeoJSON: writeGeoJSON, GPX: writeGPX, CSV: writeCSV, ICS: writeICS, KML: writeKML,
}

// Write exports a run's itineraries, with the credit that its data is owed. An id
// that the run lacks gives a [*tourkit.InputError], before anything is written.
func Write(w io.Writer, run *solve.Run, options Options) (Summary, error) {
	write, known := writers[options.Format]
	if !known {
		return Summary{}, &tourkit.SettingError{Cause: fmt.Sprintf("no format is called %q", options.Format), Remedy: "choose geojson, gpx, kml, ics or csv"}
	}
	if w == nil {
		return Summary{}, errNoWriter
	}
	if err := run.Validate(); err != nil {
		return Summary{}, err
	}
	var wanted []int
	for _, id := range options.Tourists {
		days, err := run.FindDays(id)
		if err != nil {
			return Summary{}, err
		}
		wanted = append(wanted, days...)
	}
	routes, unplanned := routesOf(run, wanted)
	summary := Summary{Written: len(routes), Unplanned: unplanned}
	if len(routes) == 0 {
		return summary, ErrNoItinerary
	}
	if options.Format == ICS {
		routes = slices.DeleteFunc(routes, func(r route) bool { return r.plan.Date == "" })
		if summary.Written, summary.Undated = len(routes), summary.Written-len(routes); len(routes) == 0 {
			return summary, ErrNoDate
		}
	}
	if options.Format == CSV || options.Format == ICS {
		options.Streets, options.Transit = nil, nil // they have no lines
	}
	tracer := legs.NewTracer(options.Streets, options.Transit)
	for i, r := range routes {
		routes[i].line, routes[i].onStreets = tracer.For(*r.tourist).Along(r.path())
		for _, part := range r.plan.Rides() {
			line, _ := tracer.Part(part)
			routes[i].rides = append(routes[i].rides, ride{part, line})
		}
	}
	if options.Streets != nil {
		run = creditingStreets(run)
	}
	return summary, write(w, run, routes, options)
}

// creditingStreets is for a run that was never stored, and so does not name its
// sources. Streets are OpenStreetMap's, except in the demo city.
func creditingStreets(run *solve.Run) *solve.Run {
	if len(run.Sources) > 0 || credit.ForPOIs(run.POIs, nil).Synthetic() {
		return run
	}
	credited := *run
	credited.Sources = []string{sources.OSM}
	return &credited
}

// route is a planned day with its places looked up.
type route struct {
	plan    *solve.Plan
	tourist *tourkit.Tourist
	stops   []stop
	// line is the way that the tourist takes. onStreets is true if any of it follows streets or a vehicle.
	line      []geo.Point
	onStreets bool
	rides     []ride
}

type ride struct {
	transit.Part
	line []geo.Point
}

type stop struct {
	solve.Stop
	// position counts from 1.
	position int
	place    tourkit.POI
	// pause is the break, if it follows this stop.
	pause *solve.Pause
}

func routesOf(r *solve.Run, wanted []int) (routes []route, unplanned int) {
	places := make(map[string]tourkit.POI, len(r.POIs))
	for _, poi := range r.POIs {
		places[poi.ID] = poi
	}
	for i := range r.Result.Tourists {
		if len(wanted) > 0 && !slices.Contains(wanted, i) {
			continue
		}
		day := route{plan: &r.Result.Tourists[i], tourist: &r.Tourists[i]}
		for j, visit := range day.plan.Stops {
			day.stops = append(day.stops, stop{Stop: visit, position: j + 1, place: places[visit.POI]})
			if pause := day.plan.Break; pause != nil && pause.AfterStop == j+1 {
				day.stops[j].pause = pause
			}
		}
		if len(day.stops) > 0 {
			routes = append(routes, day)
		} else {
			unplanned++
		}
	}
	return routes, unplanned
}

func (r route) path() legs.Path {
	stops := make([]geo.Point, len(r.stops))
	for i, s := range r.stops {
		stops[i] = s.place.Location
	}
	return legs.PathOf(r.tourist.Origin, stops, r.tourist.Destination, r.plan.Legs())
}

// owner is the id of the tourist, or of their whole trip.
func (r route) owner() string { return cmp.Or(r.plan.Trip, r.plan.ID) }

func (r route) summary() string {
	return words.Plural(len(r.stops), "stop") + " in " + words.Duration(r.plan.Duration)
}

// notes says what makes the day hard, what it costs, and what is assumed.
func (r route) notes() []string {
	return append(slices.Clone(r.plan.Cautions), guide.Fare(*r.plan), r.plan.Assumptions())
}

func title(run *solve.Run) string {
	if run.ID == 0 {
		return "Itineraries"
	}
	return fmt.Sprintf("Itineraries of run %d", run.ID)
}

func (s stop) label() string { return names.Beside(s.name(), s.LocalName) }

// name is in the tourist's language, where the stop has a local name beside it.
func (s stop) name() string {
	if s.LocalName != "" {
		return s.Name
	}
	return s.place.Label()
}
