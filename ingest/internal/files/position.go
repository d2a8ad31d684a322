package files

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// point reads a position from two columns or from one. It is absent where they are empty.
func (c *cells) point(latField, lonField, both field) (point geo.Point, present bool) {
	if lat, held := c.row.Number(c.index[latField]); held && lat != 0 {
		if lon, held := c.row.Number(c.index[lonField]); held && (geo.Point{Lat: lat, Lon: lon}).Valid() {
			return geo.Point{Lat: lat, Lon: lon}, true
		}
	}
	var err error
	switch lat, lon := c.value(latField), c.value(lonField); {
	case lat != "" && lon != "":
		point, err = parseLatLon(lat, lon)
	case lat != "":
		err = errors.New("the longitude is missing; fill it in")
	case lon != "":
		err = errors.New("the latitude is missing; fill it in")
	default:
		text := c.shape(both)
		if text == "" {
			return geo.Point{}, false
		}
		point, err = parsePosition(text, c.longitudeFirst(both, text))
	}
	if err != nil {
		c.fail("%w", err)
	}
	return point, err == nil
}

// shape is value for a cell that may hold a long outline.
func (c *cells) shape(f field) string {
	if c.has(f) && len(cellAt(c.row.Cells, c.index[f])) > maxCell {
		if lat, lon, err := table.CentreOfCell(strings.TrimSpace(c.row.Cells[c.index[f]])); err == nil {
			return lat + "," + lon
		}
	}
	return c.value(f)
}

// longitudeFirst reports whether a column is named as in a GIS. One called
// coordinates holds lists of either order.
func (c *cells) longitudeFirst(f field, text string) bool {
	if c.dialect.positionName != c.names[c.index[f]] {
		c.dialect.positionName = c.names[c.index[f]]
		c.dialect.positionKey = suggest.Key(shownName(c.dialect.positionName))
	}
	if key := c.dialect.positionKey; strings.HasPrefix(key, "coord") && (text[0] == '[' || (c.row.Header.Keyed && strings.Contains(text, ";"))) {
		c.warnings.add("%s: the lists in %q are read as latitude and then longitude; check that they are not the other way round", c.row.File, key)
	}
	return strings.HasPrefix(c.dialect.positionKey, "geom")
}

var (
	wellKnownPoint = regexp.MustCompile(`(?i)^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+)? ?\)$`)
	// geoJSONPosition matches [lon, lat], with or without a height.
	geoJSONPosition = regexp.MustCompile(`^\[ ?([^\s,]+), ?([^\s,]+)(?:, ?[^\s,]+)? ?\]$`)
)

// parsePosition reads one cell: a pair of coordinates, or a shape that stands at its centroid.
func parsePosition(text string, longitudeFirst bool) (geo.Point, error) {
	if parts := wellKnownPoint.FindStringSubmatch(text); parts != nil {
		return parseLatLon(parts[2], parts[1])
	}
	if parts := geoJSONPosition.FindStringSubmatch(text); parts != nil && longitudeFirst {
		return parseLatLon(parts[2], parts[1])
	}
	switch lat, lon, err := table.CentreOfCell(text); {
	case errors.Is(err, table.ErrNoShape):
		return units.ParsePoint(text)
	case err != nil:
		return geo.Point{}, err
	case lat == "":
		return geo.Point{}, errors.New("the shape is empty; give the real position")
	default:
		return parseLatLon(lat, lon)
	}
}

const (
	projectedCause  = "the coordinates are projected ones, such as metres on a national grid, and not degrees"
	projectedRemedy = "convert the file with: ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326 degrees.geojson FILE" +
		", adding -oo X_POSSIBLE_NAMES=HEADER -oo Y_POSSIBLE_NAMES=HEADER for a CSV file's two columns"
)

var (
	errProjected = errors.New(projectedCause + "; " + projectedRemedy)
	gridColumn   = regexp.MustCompile(`(?i)northing|hochwert|utm[ _]?(y|n|north)$`)
)

func parseLatLon(lat, lon string) (geo.Point, error) {
	point, err := units.ParseLatLon(lat, lon)
	if err != nil {
		north, _ := units.ParseDecimal(lat)
		if east, _ := units.ParseDecimal(lon); min(math.Abs(north), math.Abs(east)) > 360 {
			return point, errProjected
		}
	}
	return point, err
}

// hemisphere is what a row says of the side of one axis that it is on.
type hemisphere uint8

const (
	sidePlain hemisphere = iota
	// sideNegative is S or W, and sideUnsaid nothing where a letter would be expected.
	sideNegative
	sideUnsaid
)

// inHemisphere signs a coordinate as EXIF does, by a column of its own.
func inHemisphere(c *cells, degrees float64, axis, ref field, positive, negative string) (float64, hemisphere) {
	text := c.value(ref)
	names := func(side string) bool { return strings.EqualFold(text, side) || strings.EqualFold(text, side[:1]) }
	switch {
	case degrees == 0:
	case text == "":
		return degrees, sideInCell(c, degrees, axis, ref, positive[0])
	case names(positive):
	case names(negative):
		return -math.Abs(degrees), sideNegative
	default:
		c.fail("%s %q is not a hemisphere; write %c or %c", c.layout.nameOf(ref), text, positive[0], negative[0])
	}
	return degrees, sidePlain
}

func sideInCell(c *cells, degrees float64, axis, ref field, positive byte) hemisphere {
	if _, held := c.row.Number(c.index[axis]); !c.has(axis) || (held && !c.has(ref)) {
		return sidePlain
	}
	text := strings.TrimSpace(c.row.Text(c.index[axis]))
	switch decimal := text != "" && isDigit(text[len(text)-1]) && text[0] <= '9'; {
	case text == "" || (decimal && !c.has(ref)):
		return sidePlain
	case degrees < 0:
		return sideNegative
	case text[0]&^0x20 == positive || text[len(text)-1]&^0x20 == positive:
		return sidePlain
	default:
		return sideUnsaid
	}
}
