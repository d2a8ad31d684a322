package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/geojson"

	"tourkit/ingest/internal/files/table/shape"
)

// Whole ends the name of the cell that gives a nested JSON object as key=value;key=value.
const Whole = "{}"

// WholeList ends the name of the cell that gives a list of objects as the JSON that it is.
const WholeList = "[]" + Whole

// record is a JSON object laid flat. A nested value is named parent.key, and a
// list of plain values is one cell with semicolons between them.
type record struct {
	names, cells []string
	// list is true where a value was a list of objects.
	list bool
}

// read replaces the record with the object that comes next, or with the unnamed
// cells of an array.
func (r *record) read(s *scanner) error {
	r.names, r.cells, r.list = r.names[:0], r.cells[:0], false
	if s.peek() == '{' {
		return r.addObject(s, "")
	}
	return s.each(func(string) error {
		r.list = r.list || s.atContainer()
		cell, err := s.value()
		if err != nil {
			return err
		}
		return r.add("", cell)
	})
}

func (r *record) isFeature() bool {
	at := slices.Index(r.names, "type")
	return at >= 0 && r.cells[at] == "Feature"
}

func (r *record) add(name, cell string) error {
	if len(r.cells) == maxColumns {
		return errTooWide
	}
	r.names, r.cells = append(r.names, name), append(r.cells, cell)
	return nil
}

func (r *record) addObject(s *scanner, prefix string) error {
	return s.each(func(key string) error {
		name := prefix + key
		switch c := s.peek(); {
		case c == '{' && strings.EqualFold(key, "geometry"):
			return r.addGeometry(s, name)
		case c == '{' && name == "bounds":
			return r.addBounds(s, name)
		case c == '{':
			return r.addNested(s, name)
		case c == '[':
			return r.addList(s, name)
		}
		cell, err := s.value()
		if err != nil {
			return err
		}
		return r.add(name, cell)
	})
}

// addNested adds an object's values, and then the object as a [Whole].
func (r *record) addNested(s *scanner, name string) error {
	start := len(r.names)
	if err := r.addObject(s, name+"."); err != nil {
		return err
	}
	var pairs []string
	for i := start; i < len(r.names); i++ {
		if key := r.names[i][len(name)+1:]; !strings.Contains(key, ".") && !strings.HasSuffix(key, WholeList) {
			pairs = append(pairs, key+"="+r.cells[i])
		}
	}
	return r.add(name+Whole, strings.Join(pairs, ";"))
}

// addBounds also adds the middle of an Overpass element's box, which is where a crawl puts it.
func (r *record) addBounds(s *scanner, name string) error {
	start := len(r.names)
	if err := r.addNested(s, name); err != nil {
		return err
	}
	edge := func(key string) float64 {
		if at := slices.Index(r.names[start:], name+"."+key); at >= 0 {
			if degrees, err := strconv.ParseFloat(r.cells[start+at], 64); err == nil {
				return degrees
			}
		}
		return math.NaN()
	}
	lat, lon := (edge("minlat")+edge("maxlat"))/2, (edge("minlon")+edge("maxlon"))/2
	if math.IsNaN(lat + lon) {
		return nil
	}
	return cmp.Or(r.add(name+".lat", strconv.FormatFloat(lat, 'f', 7, 64)), r.add(name+".lon", strconv.FormatFloat(lon, 'f', 7, 64)))
}

// addList adds a list of plain values, or the first of a list of objects and then the [WholeList].
func (r *record) addList(s *scanner, name string) error {
	var items []string
	start, objects := s.at, 0
	err := s.each(func(string) error {
		if s.atContainer() {
			objects, r.list = objects+1, true
		}
		if objects == 1 && s.peek() == '{' {
			return r.addObject(s, name+"[0].")
		}
		item, err := s.value()
		if item != "" {
			items = append(items, item)
		}
		return err
	})
	if err != nil {
		return err
	} else if objects > 0 {
		return r.add(name+WholeList, s.s[start:s.at])
	}
	return r.add(name, strings.Join(items, ";"))
}

// addGeometry adds the centre of a GeoJSON geometry as geometry.lat and geometry.lon.
func (r *record) addGeometry(s *scanner, name string) error {
	start := *s
	if _, err := s.value(); err != nil {
		return err
	}
	source := s.s[start.at:s.at]
	if !strings.Contains(source, `"coordinates"`) {
		*s = start
		return r.addObject(s, name+".")
	}
	lat, lon := centreOf(source)
	if err := r.add(name+".lat", lat); err != nil {
		return err
	}
	return r.add(name+".lon", lon)
}

// centreOf gives empty text for a geometry that has no centre.
func centreOf(source string) (lat, lon string) {
	var plain record
	if plain.read(&scanner{s: source}) == nil && slices.Contains(plain.cells, "Point") {
		if at := slices.Index(plain.names, "coordinates"); at >= 0 {
			lon, lat, _ = strings.Cut(plain.cells[at], ";")
			lat, _, _ = strings.Cut(lat, ";") // A height may follow.
		}
		return lat, lon
	}
	defer func() { _ = recover() }() // orb panics at a null among a collection's geometries.
	geometry, err := geojson.UnmarshalGeometry([]byte(source))
	if err != nil {
		return "", ""
	}
	centre, _ := shape.FromWKB(wkb.MustMarshal(geometry.Geometry()))
	return centre.Text()
}
