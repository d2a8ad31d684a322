package report

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"tourkit/geo"
	"tourkit/geo/basemap"
)

// region is a sea, and a crooked street every 550 m over 110 km square, of which every tenth is a main road.
func region(west float64) *basemap.Map {
	at := func(north, east float64) geo.Point {
		if east += west; east > 180 {
			east -= 360
		}
		return geo.Point{Lat: north, Lon: east}
	}
	m := &basemap.Map{Box: geo.Box{West: west, East: at(0, 1).Lon, North: 1}}
	m.Features = []basemap.Feature{{Kind: basemap.Sea, Lines: [][]geo.Point{{at(0, 0), at(0, 1), at(0.5, 1), at(0.5, 0), at(0, 0)}}}}
	for row := range 200 {
		for piece := range 50 {
			street := basemap.Feature{Kind: basemap.Street, Name: fmt.Sprint("Street ", row), Lines: make([][]geo.Point, 1)}
			if row%10 == 0 {
				street.Kind = basemap.MainRoad
			}
			for i := 20 * piece; i <= 20*(piece+1); i++ {
				street.Lines[0] = append(street.Lines[0], at(float64(row)/200+float64(i%2)/1e4, float64(i)/1000))
			}
			m.Features = append(m.Features, street)
		}
	}
	return m
}

func TestGroundKeepsToThePlacesSurroundings(t *testing.T) {
	for _, west := range []float64{10, 179.499} {
		g := newGround(region(west), newPlane(geo.Point{Lat: 0.501, Lon: west + 0.5}), orb.MultiPoint{{0, 0}}, reportMapBytes)
		if want := (orb.Point{}).Bound().Pad(leastMargin); g.bound != want {
			t.Errorf("the ground covers %v, want %v", g.bound, want)
		}
		// Rows 97 to 103 pass within 2 km, and row 100 is a main road.
		if seas, streets, roads := len(g.shapes[basemap.Sea]), len(g.shapes[basemap.Street]), len(g.shapes[basemap.MainRoad]); seas != 1 || streets != 6 || roads != 1 {
			t.Fatalf("from longitude %g: %d seas, %d streets and %d main roads", west, seas, streets, roads)
		}
		if road := g.shapes[basemap.MainRoad][0].lines; len(road) != 1 || len(road[0]) < 36 {
			t.Errorf("the main road is not one line with all its bends: %v", road)
		}
	}
}

func TestGroundOfScatteredPlacesFitsItsBytes(t *testing.T) {
	m, flat := region(10), newPlane(geo.Point{Lat: 0.5, Lon: 10.5})
	places := orb.MultiPoint{{-50e3, -50e3}, {50e3, 50e3}, {0, 0}, {0, 0}}
	size := func(g *ground) int {
		text, err := json.Marshal(g.data())
		if err != nil {
			t.Fatal(err)
		}
		return len(text)
	}
	const most = 40_000
	fine, coarse := newGround(m, flat, places, reportMapBytes), newGround(m, flat, places, most)
	if size(fine) < 3*most || size(coarse) > most*11/10 {
		t.Errorf("the map takes %d bytes, and %d when held to %d", size(fine), size(coarse), most)
	}
	if len(coarse.shapes[basemap.Sea]) != 1 || len(coarse.shapes[basemap.MainRoad]) < 10 {
		t.Errorf("the coarse map has %d seas and %d main roads", len(coarse.shapes[basemap.Sea]), len(coarse.shapes[basemap.MainRoad]))
	}
}

func TestNoGroundForPlacesOffTheMap(t *testing.T) {
	if g := newGround(region(10), newPlane(geo.Point{Lat: 50}), orb.MultiPoint{{0, 0}}, reportMapBytes); g != nil {
		t.Errorf("got a ground over %v", g.bound)
	}
}

func TestPiecesAreJoinedWhicheverWayTheyRun(t *testing.T) {
	got := joinedLines([]orb.LineString{{{1, 0}, {2, 0}}, {{3, 0}, {2, 0}}, {{5, 5}, {6, 6}}, {{0, 0}, {1, 0}}})
	if diff := cmp.Diff(orb.MultiLineString{{{3, 0}, {2, 0}, {1, 0}, {0, 0}}, {{6, 6}, {5, 5}}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestPackedLinesDoNotDrift(t *testing.T) {
	if diff := cmp.Diff(packedLine{0, -2, 1, 0, 0, 0, 1, 5}, pack(orb.LineString{{0.4, -2}, {0.8, -2}, {1.2, -2}, {1.6, 3}})); diff != "" {
		t.Error(diff)
	}
}

func TestSketchSetsApartStopsAtOnePlace(t *testing.T) {
	s := newSketch(nil, orb.LineString{{0, 0}}, []marker{{Number: "1"}, {Number: "2"}})
	if a, b := s.Pins[0], s.Pins[1]; a.At != b.At || diagonal(orb.MultiPoint{{a.X, a.Y}, {b.X, b.Y}}.Bound()) < 2*pinRadius {
		t.Errorf("the pins are %v", s.Pins)
	}
}
