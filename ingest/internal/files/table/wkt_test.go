package table

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"
)

func TestAShapeInACellStandsAtItsCentroid(t *testing.T) {
	for cell, want := range map[string]string{
		"Point(13.396 52.521)": "52.521 13.396", "SRID=4326;POINT ZM (1 2 3 4)": "2 1", "POINT EMPTY": " ",
		"<http://www.opengis.net/def/crs/OGC/1.3/CRS84> POINT(1 2)":                      "2 1",
		"<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(1 120)":                      "1 120",
		"MULTISURFACE(((0 0,2 0,2 2,0 2,0 0)),CURVEPOLYGON((4 0,6 0,6 2,4 2,4 0)))":      "1.0000000 3.0000000",
		"CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0,4 4),(4 4,0 4,0 0)),(0 0,2 0,2 4,0 4,0 0))": "2.0000000 3.0000000",
		"CURVEPOLYGON(CIRCULARSTRING(1 5,3 5,1 5))":                                      "5.0000000 2.0000000",
		"MULTICURVE((0 0,0 2),COMPOUNDCURVE(CIRCULARSTRING(2 0,2 1,2 2)))":               "1.0000000 1.0000000",
		"LINESTRING Z (0 0 9, 1 0 9, 4 0 9)":                                             "0.0000000 2.0000000",
		"MULTIPOINT ((0 0), (2 4))":                                                      "2.0000000 1.0000000",
		"POLYGON((0 0,4 0,4 4,0 4,0 0),(0 0,2 0,2 4,0 4,0 0))":                           "2.0000000 3.0000000",
		"MULTIPOLYGON(((0 0,1 0,1 1,0 1)),((2 0,2 1,3 1,3 0,2 0)))":                      "0.5000000 1.5000000",
		"GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(0 0,0 2))":                             "1.0000000 0.0000000",
		"POLYGON((178 0,-179 0,-179 2,178 2,178 0))":                                     "1.0000000 179.5000000",
		"0101000020E6100000000000000000F03F0000000000000040":                             "2 1",
		"00000003E93FF000000000000040000000000000004008000000000000":                     "2 1",
		`{"type":"Point","coordinates":[1,2]}`:                                           "2 1",
	} {
		if lat, lon, err := CentreOfCell(cell); lat+" "+lon != want || err != nil {
			t.Errorf("%s: got %s %s, %v; want %s", cell, lat, lon, err, want)
		}
	}
	for cell, part := range map[string]string{
		"SRID=27700;POINT(530000 180000)": "ogr2ogr", "POLYGON((0 0,1 1": "cut short", "POINT(1,5 2,5)": "broken",
		"POLYGON" + strings.Repeat("(", 99): "nested", "0102000000FFFFFFFF000000000000F03F0000000000000040": "cut short",
	} {
		if _, _, err := CentreOfCell(cell); err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%s: got %v, want %q", cell, err, part)
		}
	}
	if _, _, err := CentreOfCell("Point Lookout"); !errors.Is(err, ErrNoShape) {
		t.Errorf("a name: got %v", err)
	}
}

// A half disc's centroid is 4r/3π from its straight side.
func TestAnArcIsFollowed(t *testing.T) {
	for arc, want := range map[string]float64{"2 0,1.6 0.8,0 0": 4 / (3 * math.Pi), "2 0,0.4 -0.8,0 0": -4 / (3 * math.Pi)} {
		lat, lon, err := CentreOfCell("CURVEPOLYGON(COMPOUNDCURVE((0 0,2 0),CIRCULARSTRING(" + arc + ")))")
		if got, _ := strconv.ParseFloat(lat, 64); math.Abs(got-want) > 1e-3 || lon != "1.0000000" || err != nil {
			t.Errorf("%s: got %s %s, %v", arc, lat, lon, err)
		}
	}
}

// A 3-4-5 triangle has its centroid at (4/3, 1), and the centre of its outline at (3/2, 1).
func TestACurvedAreaInWKBKeepsThePositionThatItsIDWasMadeFrom(t *testing.T) {
	for unit, want := range map[float64]string{0.001: "0.0010000 0.0015000", 0.01: "0.0100000 0.0133333"} {
		points, _ := binary.Append(nil, binary.BigEndian, []float64{0, 0, 4 * unit, 0, 0, 3 * unit, 0, 0})
		const areaOfOneRing, lineOfFourPoints = "000000000a00000001", "000000000200000004"
		if lat, lon, err := CentreOfCell(areaOfOneRing + lineOfFourPoints + hex.EncodeToString(points)); lat+" "+lon != want || err != nil {
			t.Errorf("got %s %s, %v; want %s", lat, lon, err, want)
		}
	}
}

func FuzzCentreOfCell(f *testing.F) {
	f.Add("GEOMETRYCOLLECTION(POINT(9 9),MULTIPOLYGON(((0 0,0 2,1 1))))", []byte("\x01\x07\x00\x00\x00\x01\x00\x00\x00\x01\x03\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, text string, binary []byte) {
		for _, cell := range []string{text, hex.EncodeToString(binary)} {
			if lat, lon, err := CentreOfCell(cell); err != nil && lat+lon != "" {
				t.Errorf("%q: both a position and %v", cell, err)
			}
		}
	})
}
