package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/paulmach/orb"

	"tourkit"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/legs"
	"tourkit/solve"
)

// Trip is what a day page shows: a section for each planned day of the run.
type Trip struct {
	Title string
	Run   *solve.Run
	// Basemap, Walkways and Transit may be nil.
	Transit  *transit.Timetable
	Basemap  *basemap.Map
	Walkways *streets.Network
	// Eateries are the city's. Some are offered at each break.
	Eateries []tourkit.Eatery
}

// dayPage is what templates/day.html sees.
type dayPage struct {
	inline
	Title   string
	Credits credit.List
	Days    []daySection
	// Missing has a sentence for each day of the trip that has no plan.
	Missing []string
	Data    dayData
}

// dayData is the JSON that scripts/day draws from. Days is in step with the page's.
type dayData struct {
	Basemap *basemapData `json:"basemap"`
	Days    []dayMap     `json:"days"`
}

type dayMap struct {
	Markers []marker     `json:"markers"`
	Route   packedLine   `json:"route"`
	Rides   []packedRide `json:"rides,omitempty"`
}

// marker is a stop, which has a number, or an end of the day.
type marker struct {
	place
	Number string `json:"number,omitempty"`
}

// WriteTrip writes the page for a tourist's phone. The run must have a planned day.
func WriteTrip(w io.Writer, trip Trip) error {
	run := trip.Run
	assets, err := newInline(dayStyles, append(slices.Clone(mapScripts), "scripts/day/*.js"))
	if err != nil {
		return err
	}
	page := dayPage{inline: assets, Title: trip.Title, Credits: credit.ForPOIs(run.POIs, run.Sources).WithRides(run.Rides()...)}
	tracer := legs.NewTracer(trip.Walkways, trip.Transit)
	for i, plan := range run.Result.Tourists {
		if len(plan.Stops) > 0 {
			page.Days = append(page.Days, newDaySection(trip, i, tracer.For(run.Tourists[i])))
		} else if plan.Day > 0 && plan.Unplanned != nil {
			page.Missing = append(page.Missing, timetable.Heading(plan)+", has no plan: "+*plan.Unplanned+".")
		}
	}
	if len(page.Days) == 0 {
		return fmt.Errorf("run %d has no day to show", run.ID)
	}
	flat := newPlane(page.Days[0].path.Start)
	routes := make([]orb.LineString, len(page.Days))
	for i, day := range page.Days {
		line, _ := tracer.For(day.tourist).Along(day.path)
		routes[i] = simplified(flat.line(line), routeTolerance)
	}
	around := newGround(trip.Basemap, flat, orb.MultiPoint(slices.Concat(routes...)), dayMapBytes)
	page.Data.Basemap = around.data()
	for i, day := range page.Days {
		markers := day.markers(flat)
		page.Days[i].Sketch, page.Days[i].Credits = newSketch(around, routes[i], markers), page.Credits
		drawn := dayMap{Markers: markers, Route: pack(routes[i])}
		for _, row := range day.Rows {
			if row.Kind == timetable.Ride {
				line := traced(flat, tracer, *row.Part)
				page.Days[i].Sketch.addRide(line, row.Colour)
				drawn.Rides = append(drawn.Rides, packedRide{pack(line), row.Colour})
			}
		}
		page.Data.Days = append(page.Data.Days, drawn)
	}
	return execute(w, "day.html", page)
}
