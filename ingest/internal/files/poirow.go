package files

import (
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

func poiKind(box *geo.Box) kind[tourkit.POI] {
	return kind[tourkit.POI]{layout: poiLayout, parse: func(c *cells) tourkit.POI { return parsePOI(c, box) }}
}

func parsePOI(c *cells, box *geo.Box) tourkit.POI {
	if isBareNode(c) {
		c.skipped = skipUntagged
		return tourkit.POI{}
	}
	location, located := c.point(fieldLat, fieldLon, fieldPoint)
	if located && box != nil && !box.Contains(location) {
		c.skipped = skipOutside
		return tourkit.POI{}
	}
	if !located {
		c.fail("the position is missing; give lat and lon")
	}
	_, mark, _ := units.ParseNumber(c.text(fieldLat), "")
	c.dialect.noteMark(mark)
	poi := tourkit.POI{
		Location:   location,
		Name:       strings.Clone(decodeName(c.value(fieldName))),
		Popularity: c.amount(fieldPopularity, nil), BandwidthMbps: c.amount(fieldBandwidth, mbpsUnits),
		Visitors: c.people(fieldVisitors, 0, tourkit.MaxVisitors),
	}
	var given bool
	if poi.Category, given = category(c); !given {
		c.absent |= citydb.POICategory
	}
	if poi.OpeningHours, given = openingHours(c); !given {
		c.absent |= citydb.POIHours
	}
	poi.ID, c.repeatable = poiID(c, poi), c.repeatsPlaces
	if text := c.value(fieldVisit); text != "" {
		seconds := c.seconds(fieldVisit, text)
		if seconds > tourkit.MaxBudget {
			c.fail("visit_minutes %s is over the limit of %d hours; is it in another unit?", text, tourkit.MaxBudget/3600)
		}
		poi.VisitMinutes = new(seconds / 60)
	}
	return poi
}

// decodeName turns the title in a Wikipedia address, Tenn%C5%8Dji_Zoo, into a name.
func decodeName(name string) string {
	if !strings.Contains(name, " ") {
		name = strings.TrimSpace(strings.ReplaceAll(name, "_", " "))
	}
	decoded, err := url.PathUnescape(name)
	if err != nil || !utf8.ValidString(decoded) || strings.ContainsFunc(decoded, unicode.IsControl) {
		return name
	}
	return decoded
}

func poiID(c *cells, poi tourkit.POI) string {
	id := c.id(fieldID)
	switch item := wikidataID(id); {
	case id == "":
		c.madeID = true
		return stablePOIID(poi)
	case item != "":
		c.bareID = id
		return item
	default:
		return elementID(c, id)
	}
}
