package files

import (
	"math"
	"strings"

	"tourkit"
	"tourkit/internal/units"
)

// readDayRules reads a tourist's days, break, and limits on travel and stops.
func readDayRules(c *cells, t *tourkit.Tourist) {
	t.Days = parsedCell(c, fieldDays, units.ParseDays)
	t.MaxStops, t.Stops = parsedCell(c, fieldMaxStops, units.ParseStops), parsedCell(c, fieldStops, units.ParseStops)
	if pause := parsedCell(c, fieldBreak, units.ParseBreak); pause.Length > 0 {
		t.Break = &pause
	}
	if text := c.value(fieldMaxTravel); text != "" && !strings.EqualFold(text, "none") {
		t.MaxTravel = new(int(math.Round(min(c.seconds(fieldMaxTravel, text), math.MaxInt32))))
	}
}

// parsedCell gives the zero value for a cell that is empty, or says "none".
func parsedCell[Value any](c *cells, f field, parse func(string) (Value, error)) (value Value) {
	if text := c.value(f); text != "" && !strings.EqualFold(text, "none") {
		var err error
		value, err = parse(text)
		c.failIn(f, err)
	}
	return value
}
