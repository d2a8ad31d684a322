package files

import (
	"context"
	"fmt"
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
	watch := &tripWatch{city: j.city}
	found, err := load(ctx, j, travelKind(j.city), func(trip *citydb.Trip, from citydb.Place) error {
		watch.see(trip, from)
		return j.AddTravel(*trip, from)
	})
	if err == nil {
		watch.report(&found.warnings)
	}
	return found, err
}

func travelKind(in *city) kind[citydb.Trip] {
	return kind[citydb.Trip]{layout: travelLayout, reshape: &matrix{city: in}, parse: func(c *cells) citydb.Trip { return parseTrip(c, in) }}
}

func parseTrip(c *cells, in *city) citydb.Trip {
	from, to := c.poi(fieldFrom, in), c.poi(fieldTo, in)
	switch {
	case from == nil:
		c.failEmpty(fieldFrom)
	case to == nil:
		c.failEmpty(fieldTo)
	case from == to:
		c.skipped = skipSamePOI
	default:
		return tripBetween(c, from.ID, to.ID)
	}
	return citydb.Trip{}
}

func tripBetween(c *cells, from, to string) citydb.Trip {
	trip := citydb.Trip{Travel: tourkit.Travel{From: from, To: to, Meters: c.amount(fieldDistance, metreUnits)}, Mode: travelMode(c)}
	source := fieldDuration
	if !c.has(source) {
		source = fieldCost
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

// modes gives each usual word for a way of travel the name that a crawl stores.
var modes = map[string]string{
	"": citydb.Walking, "walking": citydb.Walking, "walk": citydb.Walking, "foot": citydb.Walking, "pedestrian": citydb.Walking,
	"cycling": "cycling", "bicycling": "cycling", "bicycle": "cycling", "bike": "cycling",
	"driving": "driving", "drive": "driving", "car": "driving",
	"transit": "transit", "public transport": "transit",
}

// travelMode holds a file to one mode, since a plan never mixes them.
func travelMode(c *cells) string {
	unread := func() string { return "pass " + c.spell.Column("mode", "") + " to take all the times as they are" }
	text := c.value(fieldMode)
	mode, known := modes[strings.ToLower(text)]
	switch h := &c.dialect; {
	case !known:
		c.refuse(fmt.Sprintf("the mode %q is not walking, cycling, driving or transit", shorten(text, 40)), "correct it, or "+unread())
	case h.mode == "":
		h.mode, h.modeLine = mode, c.row.Line
	case h.mode != mode:
		c.refuse(fmt.Sprintf("this trip is by %s, but line %d is by %s, and a plan uses one mode", mode, h.modeLine, h.mode), "keep one mode's rows, or "+unread())
	}
	return mode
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
