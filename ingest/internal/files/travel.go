package files

import (
	"cmp"
	"context"
	"math"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
)

// maxTrip, in seconds, catches the huge numbers that stand for "no route".
const maxTrip = 7 * day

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
	return kind[citydb.Trip]{layout: travelLayout, reshape: &matrix{city: in}, parse: func(c *cells) citydb.Trip { return parseTrip(c, in, mode) }}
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
		return tripBetween(c, from.ID, to.ID, mode)
	}
	return citydb.Trip{}
}

func tripBetween(c *cells, from, to, mode string) citydb.Trip {
	trip := citydb.Trip{Travel: tourkit.Travel{From: from, To: to, Meters: c.amount(fieldDistance, metreUnits)}, Mode: travelMode(c, mode)}
	source := fieldDuration
	if !c.has(source) {
		source = fieldCost
	}
	if source != fieldCost {
		c.absent = c.unless(citydb.TripDistance, fieldDistance)
	}
	seconds := 0.0
	switch text := c.text(source); {
	case c.index[source] >= len(c.row.Cells) && c.row.Header.Separator != 0:
		c.fail("the row ends before its duration; give one, or an empty cell for no route")
	case isNoRoute(text):
		trip.NoRoute = true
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
	return trip
}

// isNoRoute leaves out NA and NaN, which as often mean that nobody asked.
func isNoRoute(text string) bool {
	switch strings.ToLower(text) {
	case "", "null", `\n`, "no route":
		return true
	default:
		return false
	}
}

// tripWatch looks for what is suspect in travel times that are sound one by one.
type tripWatch struct {
	city                     *city
	all, noRoute, fast, slow tally
}

// No way through a city is outside these speeds, in straight-line metres a second.
const fastestTrip, slowestTrip = 25, 0.05

func (w *tripWatch) see(trip *citydb.Trip, from citydb.Place) {
	w.all.count(from)
	metres := geo.Distance(w.city.byID[trip.From].Location, w.city.byID[trip.To].Location)
	switch seconds := float64(trip.Seconds); {
	case trip.NoRoute:
		w.noRoute.count(from)
	case metres > fastestTrip*seconds:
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
	note(w.noRoute, "have an empty duration, which means no route", "fill in both directions, or leave out the rows that are unknown")
	note(w.fast, "are faster than 90 km/h", nameTheUnit+"duration_min")
	note(w.slow, "are slower than 0.2 km/h", nameTheUnit+"duration_ms")
}
