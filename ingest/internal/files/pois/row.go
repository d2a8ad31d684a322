package pois

import (
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// Kind reads rows as POIs. A box, if given, skips those outside it.
func Kind(box *geo.Box) reader.Kind[tourkit.POI] {
	return reader.Kind[tourkit.POI]{Schema: columns.POIs, Parse: func(c *reader.Cells) tourkit.POI { return parsePOI(c, box) }}
}

func parsePOI(c *reader.Cells, box *geo.Box) tourkit.POI {
	if isBareNode(c) {
		c.Skipped = reader.SkipUntagged
		return tourkit.POI{}
	}
	location, located := position(c)
	if located && box != nil && !box.Contains(location) {
		c.Skipped = reader.SkipOutside
		return tourkit.POI{}
	}
	switch {
	case c.Corrects && c.Value(field.ID) == "":
		c.Fail("the id is missing; give that of the POI to correct")
	case c.Corrects:
		c.Absent |= citydb.POIPosition
	case !located:
		c.Fail("the position is missing; give lat and lon, or correct other cells in a file without those columns")
	}
	_, mark, _ := units.ParseNumber(c.Text(field.Lat), "")
	c.NoteMark(mark)
	poi := tourkit.POI{
		Location:   location,
		Name:       name(c),
		Popularity: c.Amount(field.Popularity, nil), BandwidthMbps: c.Amount(field.Bandwidth, columns.MbpsUnits),
		Visitors: c.People(field.Visitors, 0, tourkit.MaxVisitors),
	}
	var given bool
	if poi.Category, given = category(c); !given {
		c.Absent |= citydb.POICategory
	}
	if poi.OpeningHours, given = openingHours(c); !given {
		c.Absent |= citydb.POIHours
	}
	poi.ID, c.Repeatable = poiID(c, poi), c.Quirks.Has(exports.RepeatsPlaces)
	if text := c.Value(field.Visit); text != "" {
		seconds := c.Seconds(field.Visit, text)
		if seconds > tourkit.MaxBudget {
			c.Fail("visit_minutes %s is over the limit of %d hours; is it in another unit?", text, tourkit.MaxBudget/3600)
		}
		poi.VisitMinutes = new(seconds / 60)
	}
	if c.Status = status(c); c.Fault != nil {
		c.Skipped = outOfBusiness[c.Status]
	}
	return poi
}

// position takes that in a link to a map where the row has none of its own, or 0,0.
func position(c *reader.Cells) (geo.Point, bool) {
	none := func(f field.Field) bool { return c.Value(f) == "" || celltext.IsZero(c.Value(f)) }
	hasPoint := c.Has(field.Point) && celltext.IsPoint(celltext.At(c.Row.Cells, c.Index[field.Point]))
	if c.Has(field.Link) && none(field.Lat) && none(field.Lon) && !hasPoint {
		if pin, found := celltext.PositionInLink(c.Value(field.Link)); found {
			return pin, true
		}
	}
	return c.Point(field.Lat, field.Lon, field.Point)
}

func name(c *reader.Cells) string {
	text := c.Value(field.Name)
	if c.IsReplaced(field.Name) {
		text = celltext.MainValue(text)
	}
	return strings.Clone(celltext.DecodeName(text))
}

// outOfBusiness gives the reason to leave out a place of each status that has one.
var outOfBusiness = map[celltext.Status]reader.Skip{celltext.StatusClosedForGood: reader.SkipClosed, celltext.StatusNotYetOpen: reader.SkipNotYetOpen}

func status(c *reader.Cells) celltext.Status {
	text := c.Value(field.Closed)
	if text == "" {
		return celltext.StatusUnknown
	}
	return celltext.StatusOf(c.Names[c.Index[field.Closed]], text, time.Now())
}

func poiID(c *reader.Cells, poi tourkit.POI) string {
	id := c.ID(field.ID)
	switch item := celltext.WikidataID(id); {
	case id == "":
		return makeID(c, poi)
	case item != "":
		c.FormerID = id
		return item
	default:
		return elementID(c, id)
	}
}
