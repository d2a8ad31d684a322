package extract

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tourkit/geo"
	"tourkit/geo/basemap"
	"tourkit/ingest/internal/osmfile"
	"tourkit/ingest/internal/sights"
	"tourkit/internal/osmtest"
)

var at = osmtest.At

func read(t *testing.T, box *geo.Box, write func(w *osmtest.Writer)) (*Extract, *basemap.Map) {
	t.Helper()
	var file bytes.Buffer
	w := osmtest.NewWriter(&file)
	write(w)
	_ = w.Close()
	usual, _ := sights.NewSelector(nil, nil)
	e, err := Read(t.Context(), osmfile.New("town", io.NewSectionReader(bytes.NewReader(file.Bytes()), 0, int64(file.Len()))), Request{box, usual})
	drawn := new(basemap.Map)
	if err != nil || e.Basemap != nil && drawn.UnmarshalBinary(e.Basemap) != nil {
		t.Fatalf("the extract or its basemap cannot be read: %v", err)
	}
	return e, drawn
}

// nodes adds one for each east and north, with ids from first.
func nodes(w *osmtest.Writer, first int64, meters ...float64) {
	for i := 0; i < len(meters); i += 2 {
		w.Node(first+int64(i/2), at(meters[i], meters[i+1]))
	}
}

func TestWhichShortCutsAreWalked(t *testing.T) {
	for tags, walked := range map[string]bool{
		"highway=steps": true, "highway=trunk_link": true, "highway=primary sidewalk=separate": true, "highway=footway tunnel=yes": true,
		"highway=service access=private foot=yes": true, "railway=platform": true, "highway=path | barrier=gate": true,
		"relation type=multipolygon highway=pedestrian": true,
		"highway=service access=private":                false, "highway=trunk foot=no": false, "highway=motorway": false, "route=ferry foot=yes": false,
		"highway=construction": false, "highway=path | barrier=gate access=private": false, "cut highway=path": false,

		"highway=track access=agricultural": false, "highway=track access=forestry": false, "highway=track access=agricultural;forestry": false,
		"highway=track access=forestry foot=yes": true, "highway=track access=forestry;destination": true,
		"highway=path | barrier=kissing_gate access=private": false, "highway=path | barrier=swing_gate access=private": false,
		"highway=path | barrier=turnstile foot=no": false, "highway=path | barrier=kissing_gate": true,
		"highway=path | barrier=lift_gate access=private": true, "highway=path | barrier=lift_gate foot=no": false,
		"highway=path | barrier=wall": false, "highway=path | barrier=fence": false, "highway=path | barrier=fence foot=yes": true,
		"highway=path | barrier=gate locked=yes": false, "highway=path | barrier=gate locked=no": true, "highway=path | barrier=gate locked=yes foot=yes": true,
		"man_made=pier": true, "man_made=pier access=private": false, "highway=busway foot=yes": true, "highway=busway": false,
	} {
		ofWay, ofNode, _ := strings.Cut(tags, "|")
		e, _ := read(t, nil, func(w *osmtest.Writer) {
			nodes(w, 1, 0, 0, 0, 1000, 1000, 1000, 1000, 0)
			if !strings.HasPrefix(tags, "cut") {
				w.Node(5, at(500, 0), strings.Fields(ofNode)...)
			}
			w.Way(1, []int64{1, 2, 3, 4}, "highway=residential")
			if strings.HasPrefix(tags, "relation") {
				w.Way(2, []int64{1, 5, 4})
				w.Relation(1, []int64{2}, strings.Fields(ofWay)...)
			} else {
				w.Way(2, []int64{1, 5, 4}, strings.Fields(ofWay)...)
			}
		})
		want := map[bool]float64{true: 1000, false: 3000}[walked]
		if got := e.Network.To([]geo.Point{at(1000, 0)}).From(at(0, 0))[0]; math.Abs(got.Meters-want) > 1 {
			t.Errorf("%s: the walk is %+v, want %v m", tags, got, want)
		}
	}
}

func filled(m *basemap.Map, kind basemap.Kind, p geo.Point) (inside bool) {
	for _, feature := range m.Features {
		for _, line := range feature.Lines {
			if feature.Kind == kind && planar.RingContains(orb.Ring(toLine(line)), orb.Point{p.Lon, p.Lat}) {
				inside = !inside
			}
		}
	}
	return inside
}

// seaside has land north of a shore that runs east, an islet, and a park with a hole, whose far end is 6 km off.
func seaside(w *osmtest.Writer) {
	nodes(w, 1, 0, 600, 2000, 600, 2000, 2000, 0, -500, 0, 100)
	nodes(w, 10, -9000, 0, 1000, 0, 9000, 0)
	nodes(w, 20, 900, -400, 1100, -400, 1100, -200, 900, -200)
	nodes(w, 30, 200, 800, 1000, 800, 1000, 6800, 200, 6800, 400, 900, 600, 900, 600, 1100, 400, 1100)
	for i := range int64(10) {
		w.Way(1+i, []int64{1, 2, 3}, "highway=residential")
	}
	w.Way(11, []int64{4, 5, 1}, "highway=footway", "bridge=yes")
	w.Way(12, []int64{11, 12}, "natural=coastline")
	w.Way(13, []int64{10, 11}, "natural=coastline")
	w.Way(14, []int64{20, 21, 22, 23, 20}, "natural=coastline")
	w.Way(15, []int64{33, 30, 31})
	w.Way(16, []int64{33, 32})
	w.Way(17, []int64{31, 32})
	w.Way(18, []int64{34, 35, 36, 37, 34})
	w.Relation(1, []int64{15, 18, 16, 17}, "type=multipolygon", "leisure=park", "name=Long Park", "wikidata=Q1")
}

func TestAreasAreAssembledAlsoWhereABoxCutsThem(t *testing.T) {
	low, high := at(-50, -450), at(1900, 4000)
	for _, box := range []*geo.Box{nil, {West: low.Lon, South: low.Lat, East: high.Lon, North: high.Lat}} {
		e, drawn := read(t, box, seaside)
		for name, c := range map[string]struct {
			kind  basemap.Kind
			place geo.Point
			want  bool
		}{
			"the sea": {basemap.Sea, at(500, -200), true}, "the land": {basemap.Sea, at(500, 200), false}, "the islet": {basemap.Sea, at(1000, -300), false},
			"the park": {basemap.Park, at(900, 1900), true}, "its hole": {basemap.Park, at(500, 1000), false},
		} {
			if got := filled(drawn, c.kind, c.place); got != c.want {
				t.Errorf("box %v: %s is filled: %v", box, name, got)
			}
		}
		if len(e.Places) != 1 || e.Places[0].ID != "relation/1" || geo.Distance(e.Places[0].Location, at(600, 3800)) > 1 {
			t.Errorf("box %v: the places are %v", box, e.Places)
		}
		if walk := e.Network.To([]geo.Point{at(1000, -300)}).From(at(0, 600))[0]; !walk.NoRoute {
			t.Errorf("box %v: the walk to the islet is %+v", box, walk)
		}
		if !slices.IsSortedFunc(drawn.Features, func(a, b basemap.Feature) int { return int(a.Kind) - int(b.Kind) }) {
			t.Errorf("box %v: the features are out of order", box)
		}
	}
}

func TestAStubOfShoreDoesNotFloodTheLand(t *testing.T) {
	_, drawn := read(t, nil, func(w *osmtest.Writer) {
		nodes(w, 1, 0, 600, 2000, 600, 2000, -900)
		nodes(w, 10, -9000, 0, 9000, 0, -105, -300, -105, -330)
		w.Way(1, []int64{1, 2, 3}, "highway=residential")
		w.Way(2, []int64{10, 11}, "natural=coastline")
		w.Way(3, []int64{13, 12}, "natural=coastline")
	})
	if filled(drawn, basemap.Sea, at(500, 300)) || !filled(drawn, basemap.Sea, at(500, -300)) {
		t.Errorf("the sea is %v", drawn.Features[0])
	}
}

func TestNodesAreFoundAcrossPagesAndGaps(t *testing.T) {
	var store nodeStore
	ids := []int64{-1, -5}
	for i := range int64(2 * pageSize) {
		ids = append(ids, 3*i+(i/3000)<<33)
	}
	for i, id := range ids {
		store.add(id, osmfile.Position{Lat: int32(i)})
	}
	for i, id := range slices.Backward(ids) {
		if number, found := store.find(id); !found || int(number) != i || store.point(number).Lat != float64(i)/1e7 || id > 0 && (store.has(id+1) || store.has(id+1<<32)) {
			t.Fatalf("node %d, added as %d, is found as %d, %v", id, i, number, found)
		}
	}
}

// FuzzShapes takes its first bytes as positions, and the rest as ways that end at each byte of 200 or more.
func FuzzShapes(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 60 {
		data := make([]byte, 80)
		_, _ = random.Read(data)
		f.Add(data[:20+i%5], append([]byte{0, 1, 240}, data[24:]...), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, positions, ways []byte, boxed bool) {
		var box *geo.Box
		if boxed {
			box = &geo.Box{West: at(900, 0).Lon, South: at(0, 900).Lat, East: at(3000, 0).Lon, North: at(0, 3000).Lat}
		}
		e, drawn := read(t, box, func(w *osmtest.Writer) {
			for i := 0; i+1 < min(len(positions), 24); i += 2 {
				w.Node(int64(i/2), at(40*float64(positions[i]), 40*float64(positions[i+1])))
			}
			var ids, way []int64
			for _, b := range ways {
				if b < 200 {
					way = append(way, int64(b%12))
					continue
				}
				ids = append(ids, int64(len(ids)))
				w.Way(ids[len(ids)-1], way, []string{"highway=path", "natural=coastline", "natural=water", "note=member"}[b%4])
				way = nil
			}
			w.Relation(1, ids, "type=multipolygon", "leisure=park", "name=Park", "wikidata=Q1")
		})
		for _, feature := range drawn.Features {
			for _, line := range feature.Lines {
				if len(line) < 2 || feature.Kind.Area() && line[0] != line[len(line)-1] {
					t.Errorf("a line of kind %d is %v", feature.Kind, line)
				}
			}
		}
		e.Network.Path(at(0, 0), at(3200, 3200))
	})
}
