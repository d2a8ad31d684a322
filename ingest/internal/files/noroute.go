package files

import (
	"math"
	"slices"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// maxTrip is the longest trip, in seconds.
const maxTrip = 7 * day

var noRouteWords = []string{
	"", "-", "--", "-1", "-1.0", "∞", `\n`, "null", "nil", "none", "na", "n/a", "#n/a", "<na>", "nan", "inf", "+inf", "infinity", "+infinity",
	"no route", "no_route", "noroute", "no path", "unreachable", "not found", "not_found", "zero_results", "route_not_found",
}

func isNoRoute(text string) bool { return slices.Contains(noRouteWords, strings.ToLower(text)) }

// standsForNoRoute knows the numbers that programs use for infinity: a row of
// nines that is over a day, a power of ten that is over a week, and the largest
// number of some type.
func standsForNoRoute(text string, scale float64) bool {
	number, err := units.ParseDecimal(text)
	if err != nil || number*scale < day {
		return false
	}
	isPowerOfTen := func(x float64) bool { return x == math.Pow10(int(math.Round(math.Log10(x)))) }
	return (number >= 9999 && isPowerOfTen(math.Floor(number)+1)) || (number*scale > maxTrip && (isPowerOfTen(number) || number >= math.MaxInt32))
}

// topSpeeds are in straight-line metres a second. A walk may take a ferry, and a
// file that names no mode may be of any.
var topSpeeds = map[string]float64{citydb.Walking: 10, "cycling": 15, "": 25, "driving": 50, "transit": 100}

// snapMetres allows for a router that starts and ends on the nearest street.
const snapMetres = 300

// checkSpeed refuses a time that is too short for its distance, even if it was rounded down to its unit.
func checkSpeed(c *cells, trip citydb.Trip, metres, unit float64) {
	if metres > snapMetres+topSpeeds[trip.Mode]*(float64(trip.Seconds)+unit) {
		remedy := "correct it, or write no route"
		if trip.Seconds > 0 {
			remedy = "if the times are not in seconds, name the unit in the header, as in duration_min" +
				c.spell.Either("mode", "; if they are not walks, pass "+c.spell.Set("mode", "driving"), "")
		}
		c.fail("%.1f km in %s s is an impossible speed; %s", metres/1000, words.Count(trip.Seconds), remedy)
	}
}

// areR5Minutes reports whether from_id, to_id and travel_time are r5py's, which
// are minutes: as seconds, most of the sampled trips would pass 15 m/s.
func areR5Minutes(b *binding, rows []table.Row, in *city) bool {
	for f, key := range map[field]string{fieldFrom: "fromid", fieldTo: "toid", fieldDuration: "traveltime"} {
		if !b.has(f) || b.named[f] || suggest.Key(b.names[b.index[f]]) != key {
			return false
		}
	}
	trips, fast := 0, 0
	for _, row := range rows {
		cell := func(f field) string { return strings.TrimSpace(cellAt(row.Cells, b.index[f])) }
		from, to := in.find(cell(fieldFrom)), in.find(cell(fieldTo))
		if number, err := units.ParseDecimal(cell(fieldDuration)); err == nil && from != nil && to != nil && from != to {
			if trips++; geo.Distance(from.Location, to.Location) > 15*number {
				fast++
			}
		}
	}
	return 2*fast > trips
}
