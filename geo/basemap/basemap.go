// Package basemap holds what a map draws behind its POIs: water, parks and streets.
package basemap

import (
	"errors"
	"iter"
	"math"

	"tourkit/geo"
	"tourkit/geo/internal/packed"
)

// Kind is the sort of a feature. The kinds are in the order of drawing, lowest first.
type Kind uint8

// The kinds. They are stored by number.
const (
	Sea Kind = iota
	// Park includes woods and cemeteries.
	Park
	Water
	// Square is an area for pedestrians.
	Square
	// Waterway is the line of a river, canal or stream.
	Waterway
	// Path is a footway, track, service road or flight of steps.
	Path
	Street
	// Road is a secondary or tertiary one.
	Road
	// MainRoad is a primary or trunk road, or a motorway.
	MainRoad
)

// Area reports whether the kind's lines are closed rings, to be filled by the even-odd rule.
func (k Kind) Area() bool { return k <= Square }

// Feature is one thing on the map. Its Name may be empty.
type Feature struct {
	Kind  Kind
	Name  string
	Lines [][]geo.Point
}

// Map is the features of a box, in the order of their kinds.
type Map struct {
	Box      geo.Box
	Features []Feature
}

// Pack encodes a map, to a millionth of a degree, without holding all its features at once.
func Pack(box geo.Box, features iter.Seq[Feature]) []byte {
	var head, w packed.Writer
	var rounded []packed.Point
	count := 0
	for feature := range features {
		count++
		w.Number(int(feature.Kind))
		w.Text(feature.Name)
		w.Number(len(feature.Lines))
		for _, line := range feature.Lines {
			rounded = rounded[:0]
			for _, p := range line {
				rounded = append(rounded, packed.Round(p))
			}
			w.Line(rounded)
		}
	}
	head.Text(box.String())
	head.Number(count)
	return append(head.Bytes, w.Bytes...)
}

// UnmarshalBinary undoes [Pack].
func (m *Map) UnmarshalBinary(data []byte) error {
	r := packed.Reader{Bytes: data}
	box, err := geo.ParseBox(r.Text())
	features := make([]Feature, r.Count(3))
	var rounded []packed.Point
	for i := range features {
		features[i] = Feature{Kind: Kind(r.Number(math.MaxUint8)), Name: r.Text(), Lines: make([][]geo.Point, r.Count(1))}
		for j := range features[i].Lines {
			rounded = r.Line(rounded[:0])
			line := make([]geo.Point, len(rounded))
			for k, p := range rounded {
				line[k] = p.Degrees()
			}
			features[i].Lines[j] = line
		}
	}
	if err != nil || !r.Done() {
		return errors.New("the basemap is damaged")
	}
	*m = Map{box, features}
	return nil
}
