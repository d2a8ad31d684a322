package files

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/hours"
	"tourkit/internal/units"
)

type placedPOI struct {
	tourkit.POI
	from citydb.Place
	traits
}

// importPOIs reads every POI before it stores one, since each is judged beside the rest.
func (j *job) importPOIs(ctx context.Context) (*notes, error) {
	var read []placedPOI
	ids := map[string]bool{}
	found, err := load(ctx, j, poiKind(j.options.Box), func(row *outcome[tourkit.POI]) error {
		if read, ids[row.value.ID] = append(read, placedPOI{row.value, row.from, row.traits}), true; len(ids) > tourkit.MaxPOIs || len(read) > 2*tourkit.MaxPOIs {
			return j.tooManyPOIs(placeText(row.from))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	kept := slices.DeleteFunc(slices.Clone(j.city.pois), func(poi tourkit.POI) bool { return ids[poi.ID] })
	if len(kept)+len(ids) > tourkit.MaxPOIs {
		return nil, j.tooManyPOIs(read[0].from.Name)
	}
	mergeCategories(j.city.pois, read)
	return found, j.addPOIs(kept, read, &found.warnings)
}

func (j *job) tooManyPOIs(place string) error {
	return &tourkit.InputError{
		Place: place, Cause: fmt.Sprintf("the city would have more than the limit of %d POIs", tourkit.MaxPOIs),
		Remedy: "keep the ones that tourists visit, or one area with " + j.options.Spell.Name("bbox"),
	}
}

func (j *job) addPOIs(kept []tourkit.POI, read []placedPOI, warn *warnings) error {
	all := kept
	for _, poi := range read {
		all = append(all, poi.POI)
	}
	area := areaOf(all)
	for _, poi := range read {
		at := poi.Location
		if area.swapped(at) {
			row := fmt.Sprintf("%s,%s,%v,%v", poi.ID, poi.Name, at.Lat, at.Lon)
			if err := j.Reject(citydb.Reject{Place: poi.from, Reason: fmt.Sprintf(swappedReason, at.Lat, at.Lon), Row: row}); err != nil {
				return err
			}
			continue
		}
		if metres := geo.Distance(area.centre, at); metres > area.reach {
			warn.add("%s: %s is far from the rest, %.0f km away at %v,%v; check its position", placeText(poi.from), describePOI(poi.POI), metres/1000, at.Lat, at.Lon)
		}
		if _, err := hours.Parse(poi.OpeningHours); err != nil {
			warn.add("%s: %s counts as always open: %v", placeText(poi.from), describePOI(poi.POI), err)
		}
		if err := j.AddPOILacking(poi.absent, poi.POI, poi.from); err != nil {
			return err
		}
	}
	return nil
}

func describePOI(poi tourkit.POI) string {
	if poi.Name == "" {
		return "POI " + poi.ID
	}
	return fmt.Sprintf("POI %s (%s)", poi.ID, poi.Name)
}

func poiKind(box *geo.Box) kind[tourkit.POI] {
	return kind[tourkit.POI]{layout: poiLayout, parse: func(c *cells) tourkit.POI { return parsePOI(c, box) }}
}

func parsePOI(c *cells, box *geo.Box) tourkit.POI {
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
		ID: c.requiredID(fieldID), Location: location,
		Name:         strings.Clone(decodeName(c.value(fieldName))),
		Category:     strings.Clone(strings.Join(strings.Fields(c.value(fieldCategory)), " ")),
		OpeningHours: strings.Clone(c.value(fieldHours)),
		Popularity:   c.amount(fieldPopularity, nil), BandwidthMbps: c.amount(fieldBandwidth, mbpsUnits),
	}
	if c.row.Header.Keyed && slices.Contains([]string{"Feature", "node", "way", "relation"}, poi.Category) {
		poi.Category = "" // That "type" is GeoJSON's or OpenStreetMap's own.
	}
	if text := c.value(fieldVisit); text != "" {
		seconds := c.seconds(fieldVisit, text)
		if seconds > tourkit.MaxBudget {
			c.fail("visit_minutes %s is over the limit of %d hours; is it in another unit?", text, tourkit.MaxBudget/3600)
		}
		poi.VisitMinutes = new(seconds / 60)
	}
	c.absent = c.unless(citydb.POIName, fieldName) | c.unless(citydb.POICategory, fieldCategory) | c.unless(citydb.POIPopularity, fieldPopularity) |
		c.unless(citydb.POIVisit, fieldVisit) | c.unless(citydb.POIHours, fieldHours) | c.unless(citydb.POIBandwidth, fieldBandwidth)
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
