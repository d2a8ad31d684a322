package files

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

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
func travelMode(c *cells, chosen string) string {
	text := c.value(fieldMode)
	mode, known := modes[strings.ToLower(text)]
	if chosen != "" {
		if text != "" && mode != chosen {
			c.skipped = skipOtherMode
		}
		return chosen
	}
	orChoose := func() string {
		return c.spell.Either("mode", ", or take one mode's rows with "+c.spell.Set("mode", citydb.Walking), "") +
			c.spell.Either("columns", ", or all as they are with "+c.spell.Column("mode", ""), "")
	}
	switch h, taken := &c.dialect, cmp.Or(mode, citydb.Walking); {
	case !known && text != "":
		c.refuse(fmt.Sprintf("the mode %q is not walking, cycling, driving or transit", shorten(text, 40)), "correct it"+orChoose())
	case h.mode == "":
		h.mode, h.modeLine = taken, c.row.Line
	case h.mode != taken:
		c.refuse(fmt.Sprintf("this trip is by %s, but line %d is by %s, and a plan uses one mode", taken, h.modeLine, h.mode), "split the file"+orChoose())
	}
	return mode
}

// chooseMode lets plans change to the mode of newly loaded times only where the
// user asks, or where no pair would lose its time by it.
func (j *job) chooseMode(loaded map[string]bool, warn *warnings) error {
	if err := j.Flush(); err != nil {
		return err
	}
	current, err := j.tx.TravelMode()
	if err != nil || loaded[current] || len(loaded) == 0 {
		return err
	}
	mode := slices.Min(slices.Collect(maps.Keys(loaded)))
	trips, uncovered, err := j.tx.CompareModes(current, mode)
	counts := j.Counts()
	switch {
	case err != nil:
		return err
	case j.options.Mode == "" && (uncovered > 0 || counts.Added+counts.Updated == 0):
		warn.insist("the %s times are stored, but plans still use the city's %s%s", mode, words.Plural(trips, current+" time"),
			j.options.Spell.Either("mode", "; to change, import with "+j.options.Spell.Set("mode", mode), ""))
		return nil
	case trips > 0:
		warn.insist("plans now use the %s times; the city's %s are kept, and not used", mode, words.Plural(trips, current+" time"))
	}
	return j.tx.SetTravelMode(mode)
}
