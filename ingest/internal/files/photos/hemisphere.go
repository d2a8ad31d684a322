package photos

import (
	"math"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
)

// inHemisphere signs a coordinate as EXIF does, by a column of its own.
func inHemisphere(c *reader.Cells, degrees float64, axis, ref field.Field, positive, negative string) (float64, reader.Hemisphere) {
	text := c.Value(ref)
	names := func(side string) bool { return strings.EqualFold(text, side) || strings.EqualFold(text, side[:1]) }
	switch {
	case degrees == 0:
	case text == "":
		return degrees, sideInCell(c, degrees, axis, ref, positive[0])
	case names(positive):
	case names(negative):
		return -math.Abs(degrees), reader.SideNegative
	default:
		c.Fail("%s %q is not a hemisphere; write %c or %c", c.Schema.NameOf(ref), text, positive[0], negative[0])
	}
	return degrees, reader.SidePlain
}

func sideInCell(c *reader.Cells, degrees float64, axis, ref field.Field, positive byte) reader.Hemisphere {
	if _, held := c.Row.Number(c.Index[axis]); !c.Has(axis) || (held && !c.Has(ref)) {
		return reader.SidePlain
	}
	text := strings.TrimSpace(c.Row.Text(c.Index[axis]))
	switch decimal := text != "" && celltext.IsDigit(text[len(text)-1]) && text[0] <= '9'; {
	case text == "" || (decimal && !c.Has(ref)):
		return reader.SidePlain
	case degrees < 0:
		return reader.SideNegative
	case text[0]&^0x20 == positive || text[len(text)-1]&^0x20 == positive:
		return reader.SidePlain
	default:
		return reader.SideUnsaid
	}
}
