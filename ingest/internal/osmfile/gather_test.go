package osmfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tourkit/geo"
)

func scanAll(t *testing.T, file *File) (lines []string, err error) {
	if err = file.Scan(t.Context(), describe(&lines)); errors.Is(err, ErrRescan) {
		lines = nil
		err = file.Scan(t.Context(), describe(&lines))
	}
	return lines, err
}

const (
	gate   = `<node id="2" lat="1" lon="2"><tag k="barrier" v="gate"/></node>`
	street = `<tag k="highway" v="path"/></way>`
)

func TestEveryOrderAndPlaceOfPositionsReadsAlike(t *testing.T) {
	want := []string{"node 1 {10000000 10000000} []", "node 2 {10000000 20000000} [{barrier gate}]", "node 3 {10000000 30000000} []", "way 5 [3 2 1] [] [{highway path}]"}
	for name, content := range map[string]string{
		"on ways":     gate + `<way id="5"><nd ref="3" lat="1" lon="3"/><nd ref="2" lat="1" lon="2"/><nd ref="1" lat="1" lon="1"/>` + street,
		"nodes after": gate + `<way id="5"><nd ref="3"/><nd ref="2"/><nd ref="1"/>` + street + `<node id="3" lat="1" lon="3"/><node id="2" lat="1" lon="2"/><node id="1" lat="1" lon="1"/>`,
	} {
		file := open([]byte("<osm>" + content + "</osm>"))
		if got, err := scanAll(t, file); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		var fetched []string
		if err := file.Fetch(t.Context(), Node, []int64{3}, describe(&fetched)); err != nil || !slices.Equal(fetched, want[2:3]) {
			t.Errorf("%s: fetched %q, %v", name, fetched, err)
		}
	}
}

func TestAPBFWayLocatesItsNodes(t *testing.T) {
	body := func(number byte, content ...byte) []byte {
		return append([]byte{number<<3 | wireBytes, byte(len(content))}, content...)
	}
	deltas := func(number byte, a, b int64) []byte {
		return body(number, binary.AppendVarint(binary.AppendVarint(nil, a), b)...)
	}
	var got []locatedNode
	err := parseBlock(body(2, body(3, slices.Concat(deltas(8, 7, 2), deltas(9, 50, -1), deltas(10, -30, 4))...)...), func(e *Element) error {
		got = slices.Clone(e.located)
		return nil
	})
	if want := []locatedNode{{7, Position{50, -30}}, {9, Position{49, -26}}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestACentreStandsForAMissingOutline(t *testing.T) {
	const museum = `<way id="7"><center lat="4" lon="5"/><nd ref="11"/><nd ref="12"/><tag k="tourism" v="museum"/></way>`
	got, err := scanAll(t, open([]byte("<osm>"+gate+`<way id="5"><nd ref="2"/><nd lat="1" lon="3"/>`+street+museum+"</osm>")))
	centre := idAt(geo.Point{Lat: 4, Lon: 5})
	if err != nil || !slices.Contains(got, fmt.Sprintf("node %d {40000000 50000000} []", centre)) || !slices.Contains(got, fmt.Sprintf("way 7 [%d %[1]d] [] [{tourism museum}]", centre)) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err = scanAll(t, open([]byte("<osm>"+museum+"</osm>"))); err == nil || !strings.Contains(err.Error(), "[out:json]") {
		t.Errorf("with no streets: got %v", err)
	}
}

func TestSeveralBoundsAreJoined(t *testing.T) {
	file := open([]byte(`<osm><bounds minlat="1" minlon="2" maxlat="3" maxlon="4"/><bounds minlat="0" minlon="4" maxlat="2" maxlon="6"/></osm>`))
	if _, err := scanAll(t, file); err != nil || *file.Bounds != (geo.Box{West: 2, South: 0, East: 6, North: 3}) {
		t.Errorf("got %v, %v", file.Bounds, err)
	}
}
