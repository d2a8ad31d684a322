// Package export writes a run's itineraries for maps, GPS devices and
// spreadsheets, and an evaluation's figures for spreadsheets.
package export

import (
	"fmt"
	"io"
	"path/filepath"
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
	switch format = Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case GeoJSON, GPX, CSV:
		return format, true
	default:
		return GeoJSON, format == "" || format == "json"
	}
}

// Run is what is exported: some or all of one run's tourists.
type Run struct {
	ID   int64
	POIs []tourkit.POI
	// Plans[i] is the day of Tourists[i].
	Tourists []tourkit.Tourist
	Plans    []solve.Plan
	// Attribution credits the data's sources, and goes into every format.
	Attribution string
}

// Write exports the planned tourists' itineraries.
func Write(w io.Writer, format Format, run Run) error {
	routes, err := run.routes()
	if err != nil {
		return err
	}
	switch format {
	case GeoJSON:
		return writeGeoJSON(w, run, routes)
	case GPX:
		return writeGPX(w, run, routes)
	case CSV:
		return writeCSV(w, run, routes)
	default:
		return fmt.Errorf("no format is called %q", format)
	}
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

func (r Run) routes() ([]route, error) {
	places := make(map[string]tourkit.POI, len(r.POIs))
	for _, poi := range r.POIs {
		places[poi.ID] = poi
	}
	var routes []route
	for i := range r.Plans {
		day := route{plan: &r.Plans[i], origin: r.Tourists[i].Origin, destination: r.Tourists[i].Destination}
		for j, visit := range day.plan.Stops {
			place, known := places[visit.POI]
			if !known {
				return nil, fmt.Errorf("run %d stops at POI %q, which it does not list", r.ID, visit.POI)
			}
			day.stops = append(day.stops, stop{Stop: visit, position: j + 1, place: place})
		}
		if len(day.stops) > 0 {
			routes = append(routes, day)
		}
	}
	return routes, nil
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
