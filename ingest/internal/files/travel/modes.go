package travel

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

// modes gives each usual word for a way of travel the name that a crawl stores.
var modes = map[string]string{
	"walking": citydb.Walking, "walk": citydb.Walking, "foot": citydb.Walking, "pedestrian": citydb.Walking,
	"cycling": "cycling", "bicycling": "cycling", "bicycle": "cycling", "bike": "cycling",
	"driving": "driving", "drive": "driving", "car": "driving", "auto": "driving",
	"transit": "transit", "public transport": "transit",
}

// travelMode holds a file to one mode, since a plan never mixes them. It is empty
// where neither the row nor the user names one.
func travelMode(c *reader.Cells, chosen string) string {
	text := c.Value(field.Mode)
	mode, known := modes[strings.ToLower(text)]
	if chosen != "" {
		if text != "" && mode != chosen {
			c.Skipped = reader.SkipOtherMode
		}
		return chosen
	}
	orChoose := func() string {
		return c.Spell.Either("mode", ", or take one mode's rows with "+c.Spell.Set("mode", citydb.Walking), "") +
			c.Spell.Either("columns", ", or all as they are with "+c.Spell.Column("mode", ""), "")
	}
	if !known && text != "" {
		c.Refuse(fmt.Sprintf("the mode %q is not walking, cycling, driving or transit", celltext.Shorten(text, 40)), "correct it"+orChoose())
		return mode
	}
	taken := cmp.Or(mode, citydb.Walking)
	if first, line := c.FirstMode(taken); first != taken {
		c.Refuse(fmt.Sprintf("this trip is by %s, but line %d is by %s, and a plan uses one mode", taken, line, first), "split the file"+orChoose())
	}
	return mode
}

// chooseMode lets plans change to the mode of newly loaded times only where the
// user asks, or where no pair would lose its time by it.
func chooseMode(j *loader.Job, loaded map[string]bool, warn *report.Warnings) error {
	if err := j.Flush(); err != nil {
		return err
	}
	current, err := j.Tx.TravelMode()
	if err != nil || loaded[current] || len(loaded) == 0 {
		return err
	}
	mode := slices.Min(slices.Collect(maps.Keys(loaded)))
	trips, uncovered, err := j.Tx.CompareModes(current, mode)
	counts := j.Counts()
	switch {
	case err != nil:
		return err
	case j.Options.Mode == "" && (uncovered > 0 || counts.Added+counts.Updated == 0):
		warn.Insist("the %s times are stored, but plans still use the city's %s%s", mode, words.Plural(trips, current+" time"),
			j.Options.Spell.Either("mode", "; to change, import with "+j.Options.Spell.Set("mode", mode), ""))
		return nil
	case trips > 0:
		warn.Insist("plans now use the %s times; the city's %s are kept, and not used", mode, words.Plural(trips, current+" time"))
	}
	return j.Tx.SetTravelMode(mode)
}
