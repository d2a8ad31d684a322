package files

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// number reads text that may have a decimal comma or marks between thousands.
func (c *cells) number(f field, text string) float64 {
	h := &c.dialect
	known := h.mark
	if known == "" {
		known = c.likelyMark(f, text)
	}
	value, proves, err := units.ParseNumber(text, known)
	h.noteMark(proves)
	switch {
	case errors.Is(err, units.ErrAmbiguous):
		c.unsettled = fmt.Errorf("%s %w, and nothing in the file settles it; %s", c.layout.nameOf(f), err,
			c.spell.Either("decimal_mark", "pass "+c.spell.Set("decimal_mark", "point")+" or "+c.spell.Set("decimal_mark", "comma"), "write it with no mark between thousands"))
	case err != nil:
		c.fail("%s %w; write one, or leave the cell empty", c.layout.nameOf(f), err)
	case value < 0:
		c.fail("%s %s is negative; write 0 or more", c.layout.nameOf(f), text)
	}
	return value
}

// likelyMark is for a file that has not shown its decimal mark. Where points
// group thousands, commas do not separate cells.
func (c *cells) likelyMark(f field, text string) units.DecimalMark {
	switch header := c.row.Header; {
	case header.Separator != ',' && !header.Keyed && !header.Typed:
		return ""
	case !strings.Contains(text, ","):
		return units.DecimalPoint
	case c.dialect.final && (f == fieldPopularity || f == fieldVisitors || (c.scale[f] == 1 && f != fieldBandwidth)):
		// Nobody gives seconds, metres or visits to exactly three decimals.
		c.warnings.add("%s: a comma in a number is read as a mark between thousands; if it is a decimal one, %s",
			c.row.File, c.spell.Either("decimal_mark", "pass "+c.spell.Set("decimal_mark", "comma"), "write a point"))
		return units.DecimalPoint
	default:
		return ""
	}
}

// amount reads an optional number of 0 or more, in the unit that follows it or
// else in the column's.
func (c *cells) amount(f field, known map[string]float64) *float64 {
	text := c.value(f)
	if text == "" {
		return nil
	}
	scale := c.scale[f]
	if known == nil {
		scale = 1
	} else if digits := strings.TrimRightFunc(text, unicode.IsLetter); digits != text && known[suggest.Key(text[len(digits):])] != 0 {
		text, scale = digits, known[suggest.Key(text[len(digits):])]
	}
	value := c.number(f, text) * scale
	if value > 1e12 {
		c.fail("%s %s is too large; correct it", c.layout.nameOf(f), text)
	}
	return &value
}

// people reads an optional number of people.
func (c *cells) people(f field, least, most int) *int {
	value := c.amount(f, nil)
	if value == nil {
		return nil
	}
	count := int(*value)
	if c.unsettled == nil && (float64(count) != *value || count < least || count > most) {
		c.fail("%s %s is not a whole number of people from %d to %d", c.layout.nameOf(f), c.value(f), least, most)
	}
	return &count
}

// seconds reads a length of time: a number in the column's unit, or text with its own.
func (c *cells) seconds(f field, text string) float64 {
	hasUnit := strings.Contains(text, ":") || ((text[0] <= '9' || text[0] == 'P') && strings.ContainsAny(text, "smhdSMHD"))
	if !hasUnit && c.scale[f] != 0 {
		return c.number(f, text) * c.scale[f]
	}
	if _, err := units.ParseDecimal(text); err == nil && f == fieldVisit {
		c.fail("the visit length %s has no unit; if it is minutes, %s", text, chooseColumn(c.spell, "visit_minutes", shownName(c.names[c.index[f]])))
	}
	if f == fieldDuration && strings.Count(text, ":") == 1 {
		c.fail("%s %q may be hours and minutes or minutes and seconds; write seconds, or h:mm:ss", c.layout.nameOf(f), text)
	}
	seconds, err := units.ParseDuration(text)
	c.failIn(f, err)
	return float64(seconds)
}
