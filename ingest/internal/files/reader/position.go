package reader

import (
	"errors"
	"strconv"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// Point reads a position from two columns or from one. It is absent where they are empty.
func (c *Cells) Point(latField, lonField, both field.Field) (point geo.Point, present bool) {
	if c.InE7 {
		return c.pointInE7(latField, lonField)
	}
	if lat, held := c.Row.Number(c.Index[latField]); held && lat != 0 {
		if lon, held := c.Row.Number(c.Index[lonField]); held && (geo.Point{Lat: lat, Lon: lon}).Valid() {
			return geo.Point{Lat: lat, Lon: lon}, true
		}
	}
	var err error
	switch lat, lon := c.Value(latField), c.Value(lonField); {
	case lat != "" && lon != "":
		point, err = celltext.ParseLatLon(lat, lon)
	case lat != "":
		err = errors.New("the longitude is missing; fill it in")
	case lon != "":
		err = errors.New("the latitude is missing; fill it in")
	default:
		text := c.shape(both)
		if text == "" {
			return geo.Point{}, false
		}
		point, err = celltext.ParsePosition(text, c.longitudeFirst(both, text))
	}
	if err != nil {
		c.Fail("%w", err)
	}
	return point, err == nil
}

// pointInE7 reads ten-millionths of a degree. Google has written negative ones as unsigned 32-bit numbers.
func (c *Cells) pointInE7(latField, lonField field.Field) (geo.Point, bool) {
	if c.Value(latField) == "" && c.Value(lonField) == "" {
		return geo.Point{}, false
	}
	degrees := func(f field.Field) string {
		number, _, err := units.ParseNumber(c.Value(f), "")
		if c.FailIn(f, err); number >= 1<<31 {
			number -= 1 << 32
		}
		return strconv.FormatFloat(number/1e7, 'f', -1, 64)
	}
	point, err := units.ParseLatLon(degrees(latField), degrees(lonField))
	if err != nil {
		c.Fail("%w", err)
	}
	return point, c.Fault == nil
}

// shape is [Cells.Value] for a cell that may hold a long outline.
func (c *Cells) shape(f field.Field) string {
	if c.Has(f) && len(celltext.At(c.Row.Cells, c.Index[f])) > MaxCell {
		if lat, lon, err := table.CentreOfCell(strings.TrimSpace(c.Row.Cells[c.Index[f]])); err == nil {
			return lat + "," + lon
		}
	}
	return c.Value(f)
}

// longitudeFirst reports whether a column is named as in a GIS. One called
// coordinates holds lists of either order.
func (c *Cells) longitudeFirst(f field.Field, text string) bool {
	if c.dialect.positionName != c.Names[c.Index[f]] {
		c.dialect.positionName = c.Names[c.Index[f]]
		c.dialect.positionKey = suggest.Key(celltext.ShownName(c.dialect.positionName))
	}
	if key := c.dialect.positionKey; strings.HasPrefix(key, "coord") && (text[0] == '[' || (c.Row.Header.Keyed && strings.Contains(text, ";"))) {
		c.Warnings.Add("%s: the lists in %q are read as latitude and then longitude; check that they are not the other way round", c.Row.File, key)
	}
	return strings.HasPrefix(c.dialect.positionKey, "geom")
}

// Hemisphere is what a row says of the side of one axis that it is on.
type Hemisphere uint8

// What a row may say of its hemisphere.
const (
	SidePlain Hemisphere = iota
	// SideNegative is S or W, and SideUnsaid nothing where a letter would be expected.
	SideNegative
	SideUnsaid
)
