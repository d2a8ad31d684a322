// Package packed stores positions compactly: in whole millionths of a degree, about
// 11 cm, each as a varint of its difference from the one before.
package packed

import (
	"encoding/binary"
	"math"

	"tourkit/geo"
)

// Point is in millionths of a degree.
type Point struct{ Lat, Lon int32 }

// Round gives the nearest Point.
func Round(p geo.Point) Point {
	return Point{int32(math.Round(p.Lat * 1e6)), int32(math.Round(p.Lon * 1e6))}
}

// Degrees undoes [Round].
func (p Point) Degrees() geo.Point {
	return geo.Point{Lat: float64(p.Lat) / 1e6, Lon: float64(p.Lon) / 1e6}
}

// Writer appends to Bytes.
type Writer struct {
	Bytes []byte
	// Last is the point from which the next is measured.
	Last Point
}

// Number writes one that is not negative.
func (w *Writer) Number(n int) { w.Bytes = binary.AppendUvarint(w.Bytes, uint64(n)) }

// Text writes a length and the bytes.
func (w *Writer) Text(text string) {
	w.Number(len(text))
	w.Bytes = append(w.Bytes, text...)
}

// Line writes a count and the points.
func (w *Writer) Line(line []Point) {
	w.Number(len(line))
	for _, p := range line {
		w.Bytes = binary.AppendVarint(binary.AppendVarint(w.Bytes, int64(p.Lat-w.Last.Lat)), int64(p.Lon-w.Last.Lon))
		w.Last = p
	}
}

// Reader reads what a [Writer] wrote. After a fault it gives zeros.
type Reader struct {
	Bytes  []byte
	Last   Point
	failed bool
}

// Done reports whether all was read, and was sound.
func (r *Reader) Done() bool { return !r.failed && len(r.Bytes) == 0 }

// Require makes it a fault that something does not hold.
func (r *Reader) Require(holds bool) bool {
	if !holds {
		r.Bytes, r.failed = nil, true
	}
	return !r.failed
}

// Number reads one from 0 to limit.
func (r *Reader) Number(limit int) int {
	n, size := binary.Uvarint(r.Bytes)
	if !r.Require(size > 0 && limit >= 0 && n <= uint64(limit)) {
		return 0
	}
	r.Bytes = r.Bytes[size:]
	return int(n)
}

// Count reads how many items follow, each of at least so many bytes.
func (r *Reader) Count(itemSize int) int { return r.Number((len(r.Bytes) - 1) / itemSize) }

// Text reads one.
func (r *Reader) Text() string {
	size := r.Count(1)
	if !r.Require(size <= len(r.Bytes)) {
		return ""
	}
	text := string(r.Bytes[:size])
	r.Bytes = r.Bytes[size:]
	return text
}

// Line appends the points of one to line.
func (r *Reader) Line(line []Point) []Point {
	next := func(last int32, limit int64) int32 {
		step, size := binary.Varint(r.Bytes)
		if at := int64(last) + step; !r.Require(size > 0 && at >= -limit && at <= limit) {
			return 0
		}
		r.Bytes = r.Bytes[size:]
		return last + int32(step)
	}
	for range r.Count(2) {
		r.Last = Point{next(r.Last.Lat, 90e6), next(r.Last.Lon, 180e6)}
		line = append(line, r.Last)
	}
	return line
}
