// Package travel imports travel times from lists of pairs, square matrices and routers' replies.
package travel

import (
	"cmp"
	"context"
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
)

// Import adds the travel times in a job's files to its load.
func Import(ctx context.Context, j *loader.Job) (*report.Notes, error) {
	if len(j.City.POIs) == 0 {
		return nil, &tourkit.InputError{Place: j.Sources[0].Path, Cause: "travel times run between POIs, and the database has none", Remedy: "import the POIs first"}
	}
	watch, loaded := &tripWatch{city: j.City}, map[string]bool{}
	found, err := loader.Rows(ctx, j, Kind(j.City, j.Options.Mode), func(row *reader.Outcome[citydb.Trip]) error {
		watch.see(&row.Value, row.From)
		loaded[cmp.Or(row.Value.Mode, citydb.Walking)] = true
		return j.AddTravelLacking(row.Absent, row.Value, row.From)
	})
	if err != nil {
		return nil, err
	}
	watch.report(&found.Warnings)
	return found, chooseMode(j, loaded, &found.Warnings)
}

// Kind reads rows as trips between a city's POIs. A mode, if given, skips the others.
func Kind(in *city.Index, mode string) reader.Kind[citydb.Trip] {
	return reader.Kind[citydb.Trip]{
		Schema: columns.Travel, Reshape: (&matrix{city: in}).reshape,
		Parse: func(c *reader.Cells) citydb.Trip { return parseTrip(c, in, mode) },
		Adjust: func(b *columns.Binding, s *columns.Sample, warn *report.Warnings) {
			if areR5Minutes(b, s.Rows, in) {
				b.Scale[field.Duration] = 60
				warn.Add("%s: travel_time is read as minutes, as R5 writes it, since seconds would be impossibly fast", s.Rows[0].File)
			}
		},
	}
}

func parseTrip(c *reader.Cells, in *city.Index, mode string) citydb.Trip {
	from, to := c.POI(field.From, in), c.POI(field.To, in)
	switch {
	case from == nil:
		c.FailEmpty(field.From)
	case to == nil:
		c.FailEmpty(field.To)
	case from == to:
		c.Skipped = reader.SkipSamePOI
	default:
		return tripBetween(c, from, to, mode)
	}
	return citydb.Trip{}
}

func tripBetween(c *reader.Cells, from, to *tourkit.POI, mode string) citydb.Trip {
	trip := citydb.Trip{Travel: tourkit.Travel{From: from.ID, To: to.ID}, Mode: travelMode(c, mode)}
	source := field.Cost
	if c.Has(field.Duration) {
		source = field.Duration
	}
	text, seconds := c.Text(source), 0.0
	trip.NoRoute = celltext.IsNoRoute(text) || standsForNoRoute(text, c.Scale[source])
	if distance := c.Text(field.Distance); !trip.NoRoute || !(celltext.IsNoRoute(distance) || standsForNoRoute(distance, c.Scale[field.Distance])) {
		trip.Meters = c.Amount(field.Distance, columns.MetreUnits)
	}
	switch {
	case c.Index[source] >= len(c.Row.Cells) && c.Row.Header.Separator != 0:
		c.Fail("the row ends before its duration; give one, or an empty cell for no route")
	case trip.NoRoute:
	case source == field.Cost:
		metres := c.Number(source, text) * c.Scale[source]
		seconds, trip.Meters, trip.Estimated = metres/tourkit.WalkingSpeed, &metres, true
	default:
		seconds = c.Seconds(source, text)
	}
	if seconds > MaxTrip {
		c.Fail("the trip takes more than the limit of %d days; leave the cell empty for no route", MaxTrip/celltext.Day)
	}
	trip.Seconds = int(math.Round(seconds))
	if !trip.NoRoute && !trip.Estimated && c.Unsettled == nil {
		checkSpeed(c, trip, geo.Distance(from.Location, to.Location), min(c.Scale[source], 60))
	}
	return trip
}

// tripWatch looks for what is suspect in travel times that are sound one by one.
type tripWatch struct {
	city                     *city.Index
	all, noRoute, fast, slow report.Tally
}

// Few walks are outside these speeds, in straight-line metres a second.
const fastestWalk, slowestTrip = 4, 0.05

func (w *tripWatch) see(trip *citydb.Trip, from citydb.Place) {
	w.all.Count(from)
	metres := geo.Distance(w.city.ByID[trip.From].Location, w.city.ByID[trip.To].Location)
	switch seconds := float64(trip.Seconds); {
	case trip.NoRoute:
		w.noRoute.Count(from)
	case metres > snapMetres+fastestWalk*seconds && cmp.Or(trip.Mode, citydb.Walking) == citydb.Walking:
		w.fast.Count(from)
	case metres < slowestTrip*seconds:
		w.slow.Count(from)
	}
}

func (w *tripWatch) report(warn *report.Warnings) {
	note := func(t report.Tally, what, remedy string) {
		if t.Rows*3 > w.all.Rows {
			warn.Add("%s: %d of %d trips %s; %s", report.PlaceText(t.First), t.Rows, w.all.Rows, what, remedy)
		}
	}
	const nameTheUnit = "if they are not in seconds, name the unit in the header or a matrix's corner, as in "
	note(w.noRoute, "have no route, as an empty duration or NA says", "fill in both directions, or leave out the rows that are unknown")
	note(w.fast, "count as walks, and are faster than 14 km/h", "if they are not walks, say so in a column called mode")
	note(w.slow, "are slower than 0.2 km/h", nameTheUnit+"duration_ms")
}
