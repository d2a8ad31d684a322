package table

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"

	"tourkit/ingest/internal/files/table/shape"
	"tourkit/internal/lazyregexp"
)

var (
	// wktStart allows GeoSPARQL's <crs> and PostGIS's SRID before the shape.
	wktStart = lazyregexp.New(`(?i)^(?:<([^>]*)>\s*|SRID=(\d+);\s*)?((?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|` +
		`MULTI(?:CURVE|SURFACE)|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|POLYHEDRALSURFACE)\s*(?:Z|M|ZM)?\s*(?:\(|EMPTY))`)
	hexWKB = lazyregexp.New(`^(?:\\x)?(0[01](?:[0-9a-fA-F]{2}){20,})$`)
)

// ErrNoShape means that a cell is not written as a shape.
var ErrNoShape = errors.New("the cell holds no shape")

// CentreOfCell gives, in decimal degrees, the centroid of a point, line or area
// that is written as WKT, as hexadecimal WKB or as GeoJSON. An empty shape gives
// empty text.
func CentreOfCell(cell string) (lat, lon string, err error) {
	var centre shape.Centre
	if at := wktStart().FindStringSubmatchIndex(cell); at != nil {
		if system := strings.Trim(cell[:at[6]], "<>; "); system != "" && !shape.NamesDegrees(system) {
			return "", "", fmt.Errorf("the shape is in %s, not in degrees; convert it with ogr2ogr -t_srs EPSG:4326", system)
		}
		// GeoSPARQL keeps to a system's own order, which in EPSG's has latitude first. PostGIS does not.
		latFirst := at[2] >= 0 && strings.Contains(strings.ToUpper(cell[at[2]:at[3]]), "EPSG")
		centre, err = shape.FromWKT(cell[at[6]:], latFirst)
	} else if parts := hexWKB().FindStringSubmatch(cell); parts != nil {
		binary, _ := hex.DecodeString(parts[1]) // The pattern allows only pairs of digits.
		centre, err = shape.FromWKB(binary)
	} else if strings.HasPrefix(cell, "{") && strings.Contains(cell, `"coordinates"`) {
		lat, lon = centreOf(cell)
		return lat, lon, nil
	} else {
		return "", "", ErrNoShape
	}
	if err != nil {
		return "", "", fmt.Errorf("%w; mend it, or give lat and lon", err)
	}
	lat, lon = centre.Text()
	return lat, lon, nil
}
