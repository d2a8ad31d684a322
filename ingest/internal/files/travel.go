package files

import (
	"cmp"
	"context"
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
)

func (j *job) importTravel(ctx context.Context) (*notes, error) {
	if len(j.city.pois) == 0 {
		return nil, &tourkit.InputError{Place: j.sources[0].Path, Cause: "travel times run between POIs, and the database has none", Remedy: "import the POIs first"}
	}
	watch, loaded := &tripWatch{city: j.city}, map[string]bool{}
	found, err := load(ctx, j, travelKind(j.city, j.options.Mode), func(row *outcome[citydb.Trip]) error {
		watch.see(&row.value, row.from)
		loaded[cmp.Or(row.value.Mode, citydb.Walking)] = true
		return j.AddTravelLacking(row.absent, row.value, row.from)
	})
	if err != nil {
		return nil, err
	}
	watch.report(&found.warnings)
	return found, j.chooseMode(loaded, &found.warnings)
}

func travelKind(in *city, mode string) kind[citydb.Trip] {
	return kind[citydb.Trip]{
		layout: travelLayout, reshape: &matrix{city: in},
		parse: func(c *cells) citydb.Trip { return parseTrip(c, in, mode) },
		adjust: func(b *binding, s *sample, warn *warnings) {
			if areR5Minutes(b, s.rows, in) {
				b.scale[fieldDuration] = 60
				warn.add("%s: travel_time is read as minutes, as R5 writes it, since seconds would be impossibly fast", s.rows[0].File)
			}
		},
	}
}

func parseTrip(c *cells, in *city, mode string) citydb.Trip {
	from, to := c.poi(fieldFrom, in), c.poi(fieldTo, in)
	switch {
	case from == nil:
		c.failEmpty(fieldFrom)
	case to == nil:
		c.failEmpty(fieldTo)
	case from == to:
		c.skipped = skipSamePOI
	default:
		return tripBetween(c, from, to, mode)
	}
	return citydb.Trip{}
}

func tripBetween(c *cells, from, to *tourkit.POI, mode string) citydb.Trip {
	trip := citydb.Trip{Travel: tourkit.Travel{From: from.ID, To: to.ID}, Mode: travelMode(c, mode)}
	source := fieldCost
	if c.has(fieldDuration) {
		source = fieldDuration
	}
	text, seconds := c.text(source), 0.0
	trip.NoRoute = isNoRoute(text) || standsForNoRoute(text, c.scale[source])
	if distance := c.text(fieldDistance); !trip.NoRoute || !(isNoRoute(distance) || standsForNoRoute(distance, c.scale[fieldDistance])) {
		trip.Meters = c.amount(fieldDistance, metreUnits)
	}
	switch {
	case c.index[source] >= len(c.row.Cells) && c.row.Header.Separator != 0:
		c.fail("the row ends before its duration; give one, or an empty cell for no route")
	case trip.NoRoute:
	case source == fieldCost:
		metres := c.number(source, text) * c.scale[source]
		seconds, trip.Meters, trip.Estimated = metres/tourkit.WalkingSpeed, &metres, true
	default:
		seconds = c.seconds(source, text)
	}
	if seconds > maxTrip {
		c.fail("the trip takes more than the limit of %d days; leave the cell empty for no route", maxTrip/day)
	}
	trip.Seconds = int(math.Round(seconds))
	if !trip.NoRoute && !trip.Estimated && c.unsettled == nil {
		checkSpeed(c, trip, geo.Distance(from.Location, to.Location), min(c.scale[source], 60))
	}
	return trip
}

// tripWatch looks for what is suspect in travel times that are sound one by one.
type tripWatch struct {
	city                     *city
	all, noRoute, fast, slow tally
}

// Few walks are outside these speeds, in straight-line metres a second.
const fastestWalk, slowestTrip = 4, 0.05

func (w *tripWatch) see(trip *citydb.Trip, from citydb.Place) {
	w.all.count(from)
	metres := geo.Distance(w.city.byID[trip.From].Location, w.city.byID[trip.To].Location)
	switch seconds := float64(trip.Seconds); {
	case trip.NoRoute:
		w.noRoute.count(from)
	case metres > snapMetres+fastestWalk*seconds && cmp.Or(trip.Mode, citydb.Walking) == citydb.Walking:
		w.fast.count(from)
	case metres < slowestTrip*seconds:
		w.slow.count(from)
	}
}

func (w *tripWatch) report(warn *warnings) {
	note := func(t tally, what, remedy string) {
		if t.rows*3 > w.all.rows {
			warn.add("%s: %d of %d trips %s; %s", placeText(t.first), t.rows, w.all.rows, what, remedy)
		}
	}
	const nameTheUnit = "if they are not in seconds, name the unit in the header or a matrix's corner, as in "
	note(w.noRoute, "have no route, as an empty duration or NA says", "fill in both directions, or leave out the rows that are unknown")
	note(w.fast, "count as walks, and are faster than 14 km/h", "if they are not walks, say so in a column called mode")
	note(w.slow, "are slower than 0.2 km/h", nameTheUnit+"duration_ms")
}
