package osmfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/osmtest"
)

const sampleXML = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
  <node id="-1" lat="-33.5" lon="151.25"/>
  <node id="7" lat="48.1234567" lon="-0.0000001"><tag k="name" v="Caf&#233; &amp; Co"/></node>
  <node id="8" lat="1" lon="1" action="delete"/>
  <way id="3"><nd ref="7"/><nd ref="-1"/><tag k="highway" v="steps"/></way>
  <relation id="2"><member type="way" ref="3" role="outer"/><tag k="type" v="multipolygon"/></relation>
</osm>`

func pbf(write func(w *osmtest.Writer)) []byte {
	var file bytes.Buffer
	w := osmtest.NewWriter(&file)
	write(w)
	_ = w.Close()
	return file.Bytes()
}

var samplePBF = pbf(func(w *osmtest.Writer) {
	w.Node(-1, geo.Point{Lat: -33.5, Lon: 151.25})
	w.Node(7, geo.Point{Lat: 48.1234567, Lon: -0.0000001}, "name=Café & Co")
	w.Way(3, []int64{7, -1}, "highway=steps")
	w.Relation(2, []int64{3}, "type=multipolygon")
})

func open(data []byte) *File {
	return New("town", io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

func describe(lines *[]string) func(*Element) {
	return func(e *Element) {
		if e.Type == Node {
			*lines = append(*lines, fmt.Sprint(e.Type, " ", e.ID, e.Position, e.Tags))
		} else {
			*lines = append(*lines, fmt.Sprint(e.Type, " ", e.ID, e.Nodes, e.Members, e.Tags))
		}
	}
}

func TestEachFormatGivesTheSameElements(t *testing.T) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write([]byte(sampleXML))
	_ = packer.Close()
	want := []string{
		"node -1 {-335000000 1512500000} []", "node 7 {481234567 -1} [{name Café & Co}]",
		"way 3 [7 -1] [] [{highway steps}]", "relation 2 [] [{way 3}] [{type multipolygon}]",
	}
	for name, data := range map[string][]byte{"pbf": samplePBF, "xml": []byte(sampleXML), "gzip": packed.Bytes(), "marked": []byte("\ufeff" + sampleXML)} {
		var all, fetched []string
		file := open(data)
		if err := file.Scan(t.Context(), describe(&all)); err != nil || !slices.Equal(all, want) {
			t.Errorf("%s: got %q, %v", name, all, err)
		}
		if err := file.Fetch(t.Context(), Node, []int64{3, 7, 7, 99}, describe(&fetched)); err != nil || !slices.Equal(fetched, want[1:2]) {
			t.Errorf("%s: fetched %q, %v", name, fetched, err)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	flipped := slices.Clone(samplePBF)
	flipped[len(flipped)-2] ^= 1
	for want, data := range map[string]string{
		"town: the file is empty":                      "",
		"town: this is not an OpenStreetMap extract":   "id,lat,lon\n1,2,3\n",
		"town:1: this is not an OpenStreetMap extract": "<html><body>Not found</body></html>",
		"the file is cut off":                          string(samplePBF[:len(samplePBF)-5]),
		"town:6: the file is cut off":                  strings.Split(sampleXML, "</way>")[0],
		"a block is malformed":                         string(flipped),
		"a block claims 4294967295 bytes":              string(samplePBF) + "\xff\xff\xff\xff",
		"node 7 is not on the globe":                   strings.Replace(sampleXML, "48.1234567", "480", 1),
		`<nd> has the ref "x"`:                         strings.Replace(sampleXML, `ref="7"`, `ref="x"`, 1),
		"node 7 appears twice":                         strings.Replace(sampleXML, `id="-1"`, `id="7"`, 1),
		"Overpass adds where it stopped short":         strings.Replace(sampleXML, "</osm>", "<remark>runtime error</remark></osm>", 1),
		"over a megabyte":                              strings.Replace(sampleXML, "steps", strings.Repeat("s", 2<<20), 1),
		"way 1 has more tags or parts":                 string(pbf(func(w *osmtest.Writer) { w.Way(1, make([]int64, 2*mostParts)) })),
		"not sorted: node 2 follows way 1; sort it with 'osmium sort'": string(pbf(func(w *osmtest.Writer) {
			w.Way(1, []int64{2, 3})
			w.Node(2, geo.Point{})
		})),
	} {
		_, err := scanAll(t, open([]byte(data)))
		if _, typed := errors.AsType[*tourkit.InputError](err); !typed || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzScan(f *testing.F) {
	f.Add(samplePBF)
	f.Add([]byte(sampleXML))
	// The checksum would keep a fuzzer out of a packed block.
	block := open(samplePBF).blobAt(0)
	for block.end < int64(len(samplePBF)) {
		block = open(samplePBF).blobAt(block.end)
		_ = block.unpack()
		f.Add(block.data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, scanned := scanAll(t, open(data))
		if _, typed := errors.AsType[*tourkit.InputError](scanned); scanned != nil && !typed {
			t.Errorf("the error has no type: %v", scanned)
		}
		_ = parseBlock(data, func(e *Element) error {
			if !e.Position.Point().Valid() {
				t.Errorf("a node is at %v", e.Position)
			}
			return nil
		})
	})
}
