package pois

import (
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/stableid"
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
	location, located := c.Point(field.Lat, field.Lon, field.Point)
	if located && box != nil && !box.Contains(location) {
		c.Skipped = reader.SkipOutside
		return tourkit.POI{}
	}
	if !located {
		c.Fail("the position is missing; give lat and lon")
	}
	_, mark, _ := units.ParseNumber(c.Text(field.Lat), "")
	c.NoteMark(mark)
	poi := tourkit.POI{
		Location:   location,
		Name:       strings.Clone(celltext.DecodeName(c.Value(field.Name))),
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
	return poi
}

func poiID(c *reader.Cells, poi tourkit.POI) string {
	id := c.ID(field.ID)
	switch item := celltext.WikidataID(id); {
	case id == "":
		c.MadeID = true
		return stableid.POI(poi)
	case item != "":
		c.BareID = id
		return item
	default:
		return elementID(c, id)
	}
}
