package reader

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// Number reads text that may have a decimal comma or marks between thousands.
func (c *Cells) Number(f field.Field, text string) float64 {
	h := &c.dialect
	known := h.mark
	if known == "" {
		known = c.likelyMark(f, text)
	}
	value, proves, err := units.ParseNumber(text, known)
	h.noteMark(proves)
	switch {
	case errors.Is(err, units.ErrAmbiguous):
		c.Unsettled = fmt.Errorf("%s %w, and nothing in the file settles it; %s", c.Schema.NameOf(f), err,
			c.Spell.Either("decimal_mark", "pass "+c.Spell.Set("decimal_mark", "point")+" or "+c.Spell.Set("decimal_mark", "comma"), "write it with no mark between thousands"))
	case err != nil:
		c.Fail("%s %w; write one, or leave the cell empty", c.Schema.NameOf(f), err)
	case value < 0:
		c.Fail("%s %s is negative; write 0 or more", c.Schema.NameOf(f), text)
	}
	return value
}

// likelyMark is for a file that has not shown its decimal mark. Where points
// group thousands, commas do not separate cells.
func (c *Cells) likelyMark(f field.Field, text string) units.DecimalMark {
	switch header := c.Row.Header; {
	case header.Separator != ',' && !header.Keyed && !header.Typed:
		return ""
	case !strings.Contains(text, ","):
		return units.DecimalPoint
	case c.dialect.final && (f == field.Popularity || f == field.Visitors || (c.Scale[f] == 1 && f != field.Bandwidth)):
		// Nobody gives seconds, metres or visits to exactly three decimals.
		c.Warnings.Add("%s: a comma in a number is read as a mark between thousands; if it is a decimal one, %s",
			c.Row.File, c.Spell.Either("decimal_mark", "pass "+c.Spell.Set("decimal_mark", "comma"), "write a point"))
		return units.DecimalPoint
	default:
		return ""
	}
}

// Amount reads an optional number of 0 or more, in the unit that follows it or
// else in the column's.
func (c *Cells) Amount(f field.Field, known map[string]float64) *float64 {
	text := c.Value(f)
	if text == "" {
		return nil
	}
	scale := c.Scale[f]
	if known == nil {
		scale = 1
	} else if digits := strings.TrimRightFunc(text, unicode.IsLetter); digits != text && known[suggest.Key(text[len(digits):])] != 0 {
		text, scale = digits, known[suggest.Key(text[len(digits):])]
	}
	value := c.Number(f, text) * scale
	if value > 1e12 {
		c.Fail("%s %s is too large; correct it", c.Schema.NameOf(f), text)
	}
	return &value
}

// People reads an optional number of people.
func (c *Cells) People(f field.Field, least, most int) *int {
	value := c.Amount(f, nil)
	if value == nil {
		return nil
	}
	count := int(*value)
	if c.Unsettled == nil && (float64(count) != *value || count < least || count > most) {
		c.Fail("%s %s is not a whole number of people from %d to %d", c.Schema.NameOf(f), c.Value(f), least, most)
	}
	return &count
}

// Seconds reads a length of time: a number in the column's unit, or text with its own.
func (c *Cells) Seconds(f field.Field, text string) float64 {
	hasUnit := strings.Contains(text, ":") || ((text[0] <= '9' || text[0] == 'P') && strings.ContainsAny(text, "smhdSMHD"))
	if !hasUnit && c.Scale[f] != 0 {
		return c.Number(f, text) * c.Scale[f]
	}
	if _, err := units.ParseDecimal(text); err == nil && f == field.Visit {
		c.Fail("the visit length %s has no unit; if it is minutes, %s", text, columns.ChooseColumn(c.Spell, "visit_minutes", celltext.ShownName(c.Names[c.Index[f]])))
	}
	if f == field.Duration && strings.Count(text, ":") == 1 {
		c.Fail("%s %q may be hours and minutes or minutes and seconds; write seconds, or h:mm:ss", c.Schema.NameOf(f), text)
	}
	seconds, err := units.ParseDuration(text)
	c.FailIn(f, err)
	return float64(seconds)
}
