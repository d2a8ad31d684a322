// Package export writes a run's itineraries for maps, GPS devices and
// spreadsheets, and an evaluation's figures for spreadsheets.
package export

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// Format is a kind of file. Its text is the file's usual extension.
type Format string

// The formats.
const (
	GeoJSON Format = "geojson"
	GPX     Format = "gpx"
	CSV     Format = "csv"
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
	// Tourists, if any, are the ids of the only ones wanted.
	Tourists []string
}

// Summary counts the wanted tourists who were written, and those who have no itinerary.
type Summary struct {
	Written, Unplanned int
}

// ErrNoItinerary means that none of the wanted tourists is planned.
var ErrNoItinerary = errors.New("there is no itinerary to export")

var writers = map[Format]func(io.Writer, *solve.Run, []route) error{GeoJSON: writeGeoJSON, GPX: writeGPX, CSV: writeCSV}

// Write exports a run's itineraries, with the credit that its data is owed. An id
// that the run lacks gives a [*tourkit.InputError], before anything is written.
func Write(w io.Writer, run *solve.Run, options Options) (Summary, error) {
	write, known := writers[options.Format]
	if !known {
		return Summary{}, &tourkit.SettingError{Cause: fmt.Sprintf("no format is called %q", options.Format), Remedy: "choose geojson, gpx or csv"}
	}
	for _, id := range options.Tourists {
		if _, err := run.FindTourist(id); err != nil {
			return Summary{}, err
		}
	}
	routes, unplanned, err := routesOf(run, options.Tourists)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Written: len(routes), Unplanned: unplanned}
	if len(routes) == 0 {
		return summary, ErrNoItinerary
	}
	return summary, write(w, run, routes)
}

// route is a planned day with its places looked up.
type route struct {
	plan                *solve.Plan
	stops               []stop
	origin, destination *geo.Point
}

type stop struct {
	solve.Stop
	// position counts from 1.
	position int
	place    tourkit.POI
}

func routesOf(r *solve.Run, wanted []string) (routes []route, unplanned int, err error) {
	places := make(map[string]tourkit.POI, len(r.POIs))
	for _, poi := range r.POIs {
		places[poi.ID] = poi
	}
	for i := range r.Result.Tourists {
		if len(wanted) > 0 && !slices.Contains(wanted, r.Tourists[i].ID) {
			continue
		}
		day := route{plan: &r.Result.Tourists[i], origin: r.Tourists[i].Origin, destination: r.Tourists[i].Destination}
		for j, visit := range day.plan.Stops {
			place, known := places[visit.POI]
			if !known {
				return nil, 0, fmt.Errorf("run %d stops at POI %q, which it does not list", r.ID, visit.POI)
			}
			day.stops = append(day.stops, stop{Stop: visit, position: j + 1, place: place})
		}
		if len(day.stops) > 0 {
			routes = append(routes, day)
		} else {
			unplanned++
		}
	}
	return routes, unplanned, nil
}

// path lists the points that the tourist passes, in order.
func (r route) path() []geo.Point {
	var points []geo.Point
	if r.origin != nil {
		points = append(points, *r.origin)
	}
	for _, s := range r.stops {
		points = append(points, s.place.Location)
	}
	if r.destination != nil {
		points = append(points, *r.destination)
	}
	return points
}
