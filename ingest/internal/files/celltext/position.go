package celltext

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/units"
)

// IsDegrees reports whether a cell may be a coordinate on an axis.
func IsDegrees(cell string, axis units.Axis) bool {
	degrees, err := units.ParseDegrees(cell, axis)
	return err == nil && math.Abs(degrees) <= 180
}

// IsPoint reports whether a cell holds a whole position.
func IsPoint(cell string) bool {
	_, err := ParsePosition(SPARQLTerm(cell), false)
	return err == nil
}

var (
	wellKnownPoint = regexp.MustCompile(`(?i)^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+)? ?\)$`)
	// geoJSONPosition matches [lon, lat], with or without a height.
	geoJSONPosition = regexp.MustCompile(`^\[ ?([^\s,]+), ?([^\s,]+)(?:, ?[^\s,]+)? ?\]$`)
)

// ParsePosition reads one cell: a pair of coordinates, or a shape that stands at its centroid.
func ParsePosition(text string, longitudeFirst bool) (geo.Point, error) {
	if parts := wellKnownPoint.FindStringSubmatch(text); parts != nil {
		return ParseLatLon(parts[2], parts[1])
	}
	if parts := geoJSONPosition.FindStringSubmatch(text); parts != nil && longitudeFirst {
		return ParseLatLon(parts[2], parts[1])
	}
	switch lat, lon, err := table.CentreOfCell(text); {
	case errors.Is(err, table.ErrNoShape):
		return units.ParsePoint(strings.TrimPrefix(text, "geo:"))
	case err != nil:
		return geo.Point{}, err
	case lat == "":
		return geo.Point{}, errors.New("the shape is empty; give the real position")
	default:
		return ParseLatLon(lat, lon)
	}
}

// ProjectedCause and ProjectedRemedy word the refusal of coordinates that are not degrees.
const (
	ProjectedCause  = "the coordinates are projected ones, such as metres on a national grid, and not degrees"
	ProjectedRemedy = "convert the file with: ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326 degrees.geojson FILE" +
		", adding -oo X_POSSIBLE_NAMES=HEADER -oo Y_POSSIBLE_NAMES=HEADER for a CSV file's two columns"
)

var errProjected = errors.New(ProjectedCause + "; " + ProjectedRemedy)

// ParseLatLon reads two coordinates, and says so if they are projected ones.
func ParseLatLon(lat, lon string) (geo.Point, error) {
	point, err := units.ParseLatLon(lat, lon)
	if err != nil {
		north, _ := units.ParseDecimal(lat)
		if east, _ := units.ParseDecimal(lon); min(math.Abs(north), math.Abs(east)) > 360 {
			return point, errProjected
		}
	}
	return point, err
}
