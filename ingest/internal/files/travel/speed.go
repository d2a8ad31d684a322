package travel

import (
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// topSpeeds are in straight-line metres a second. A walk may take a ferry, and a
// file that names no mode may be of any.
var topSpeeds = map[string]float64{citydb.Walking: 10, "cycling": 15, "": 25, "driving": 50, "transit": 100}

// snapMetres allows for a router that starts and ends on the nearest street.
const snapMetres = 300

// checkSpeed refuses a time that is too short for its distance, even if it was rounded down to its unit.
func checkSpeed(c *reader.Cells, trip citydb.Trip, metres, unit float64) {
	if metres > snapMetres+topSpeeds[trip.Mode]*(float64(trip.Seconds)+unit) {
		remedy := "correct it, or write no route"
		if trip.Seconds > 0 {
			remedy = "if the times are not in seconds, name the unit in the header, as in duration_min" +
				c.Spell.Either("mode", "; if they are not walks, pass "+c.Spell.Set("mode", "driving"), "")
		}
		c.Fail("%.1f km in %s s is an impossible speed; %s", metres/1000, words.Count(trip.Seconds), remedy)
	}
}

// areR5Minutes reports whether from_id, to_id and travel_time are r5py's, which
// are minutes: as seconds, most of the sampled trips would pass 15 m/s.
func areR5Minutes(b *columns.Binding, rows []table.Row, in *city.Index) bool {
	if !b.Quirks.Has(exports.MayBeMinutes) {
		return false
	}
	trips, fast := 0, 0
	for _, row := range rows {
		cell := func(f field.Field) string { return strings.TrimSpace(celltext.At(row.Cells, b.Index[f])) }
		from, to := in.Find(cell(field.From)), in.Find(cell(field.To))
		if number, err := units.ParseDecimal(cell(field.Duration)); err == nil && from != nil && to != nil && from != to {
			if trips++; geo.Distance(from.Location, to.Location) > 15*number {
				fast++
			}
		}
	}
	return 2*fast > trips
}
