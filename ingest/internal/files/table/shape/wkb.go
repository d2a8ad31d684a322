package shape

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"tourkit/geo"
)

var errShortWKB = errors.New("the WKB shape is cut short")

// WKB's geometry types.
const (
	wkbPoint = 1 + iota
	wkbLine
	wkbPolygon
	wkbMultiPoint
	wkbMultiLine
	wkbMultiPolygon
	wkbCollection
	wkbArcs
	wkbCompoundCurve
	wkbCurvePolygon
	wkbMultiCurve
	wkbMultiSurface
	wkbPolyhedron = 15
	wkbTIN        = 16
	wkbTriangle   = 17
)

// PostGIS's flags in a type. ISO adds 1000, 2000 or 3000 to it instead.
const flagZ, flagM, flagSRID = 1 << 31, 1 << 30, 1 << 29

// FromWKB reads well-known binary, as ISO or PostGIS writes it.
func FromWKB(data []byte) (Centre, error) {
	r := wkbReader{data: data}
	if r.geometry(0); r.err != nil || !r.curved {
		return r.centre, r.err
	}
	// Databases hold ids that were made from the centre of a curved shape's outline,
	// so that stands wherever it is near enough to the centroid.
	const nearMetres = 50
	outline := wkbReader{data: data, asOutline: true}
	outline.geometry(0)
	a, _ := outline.centre.Point()
	b, _ := r.centre.Point()
	if geo.Distance(geo.Point{Lat: a.Lat(), Lon: a.Lon()}, geo.Point{Lat: b.Lat(), Lon: b.Lon()}) <= nearMetres {
		return outline.centre, nil
	}
	return r.centre, nil
}

// wkbReader gives zeros once it has an error.
type wkbReader struct {
	data []byte
	big  bool
	curves
	// asOutline takes arcs and curved areas for the lines through their points.
	asOutline, curved bool
	err               error
}

func (r *wkbReader) has(size uint64) bool {
	if r.err == nil && uint64(len(r.data)) < size {
		r.err = errShortWKB
	}
	return r.err == nil
}

func (r *wkbReader) number(size int) uint64 {
	if !r.has(uint64(size)) {
		return 0
	}
	var word [8]byte
	field := r.data[:size]
	if r.data = r.data[size:]; r.big {
		copy(word[8-size:], field)
		return binary.BigEndian.Uint64(word[:])
	}
	copy(word[:], field)
	return binary.LittleEndian.Uint64(word[:])
}

func (r *wkbReader) header() (kind, dimensions uint64) {
	r.big = r.number(1) == 0
	code := r.number(4)
	if code&flagSRID != 0 {
		if system := fmt.Sprint("EPSG:", r.number(4)); r.err == nil && !NamesDegrees(system) {
			r.err = fmt.Errorf("the shape is in %s, not in degrees", system)
		}
	}
	iso := code &^ (flagZ | flagM | flagSRID)
	return iso % 1000, 2 + code/flagZ + code/flagM%2 + min((iso/1000+1)/2, 2)
}

func (r *wkbReader) geometry(depth int) {
	kind, dimensions := r.header()
	r.curved = r.curved || kind == wkbArcs || kind == wkbCurvePolygon
	switch {
	case r.err != nil:
	case depth > maxDepth:
		r.err = errTooDeep
	case kind == wkbPoint:
		r.centre.AddPoint(r.vertex(dimensions))
	case kind == wkbLine || kind == wkbArcs && r.asOutline:
		r.addCurve(r.vertices(dimensions))
	case kind == wkbArcs:
		r.addCurve(alongArcs(r.vertices(dimensions)))
	case kind == wkbCurvePolygon && !r.asOutline:
		for i, rings := uint64(0), r.number(4); i < rings && r.err == nil; i++ {
			r.addRing(i > 0, func() { r.geometry(depth + 1) })
		}
	case kind == wkbPolygon || kind == wkbTriangle:
		for i, rings := uint64(0), r.number(4); i < rings && r.err == nil; i++ {
			r.centre.AddRing(r.vertices(dimensions), i > 0)
		}
	case (kind >= wkbMultiPoint && kind <= wkbMultiSurface) || kind == wkbPolyhedron || kind == wkbTIN:
		for parts := r.number(4); parts > 0 && r.err == nil; parts-- {
			r.geometry(depth + 1)
		}
	default:
		r.err = fmt.Errorf("the WKB shape is of the unknown type %d", kind)
	}
}

func (r *wkbReader) vertex(dimensions uint64) orb.Point {
	p := orb.Point{math.Float64frombits(r.number(8)), math.Float64frombits(r.number(8))}
	for range dimensions - 2 {
		r.number(8)
	}
	return p
}

func (r *wkbReader) vertices(dimensions uint64) []orb.Point {
	count := r.number(4)
	if !r.has(count * dimensions * 8) {
		return nil
	}
	points := make([]orb.Point, count)
	for i := range points {
		points[i] = r.vertex(dimensions)
	}
	return points
}
