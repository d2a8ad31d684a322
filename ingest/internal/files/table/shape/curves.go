package shape

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

// curves adds lines to a centre, or joins them where they make up the ring of a curved area.
type curves struct {
	centre Centre
	ring   []orb.Point
	inRing bool
}

func (c *curves) addCurve(line []orb.Point) {
	if c.inRing {
		c.ring = append(c.ring, line...)
	} else {
		c.centre.AddLine(line)
	}
}

// addRing makes one ring of the curves that read adds.
func (c *curves) addRing(hole bool, read func()) {
	c.inRing = true
	read()
	c.centre.AddRing(c.ring, hole)
	c.ring, c.inRing = nil, false
}

// alongArcs follows, in short chords, the circle through each start, middle and end.
func alongArcs(points []orb.Point) []orb.Point {
	const chords = 32
	if len(points)%2 == 0 {
		return points
	}
	line := []orb.Point{points[0]}
	for ; len(points) >= 3; points = points[2:] {
		// The start is the origin of the complex plane.
		start := complex(points[0][0], points[0][1])
		middle, end := complex(points[1][0], points[1][1])-start, complex(points[2][0], points[2][1])-start
		centre, sweep := middle/2, 2*math.Pi
		if end != 0 {
			turn := imag(cmplx.Conj(middle) * end)
			if math.Abs(turn) <= 1e-6*cmplx.Abs(middle)*cmplx.Abs(end) {
				line = append(line, points[1], points[2])
				continue
			}
			centre = middle * end * cmplx.Conj(middle-end) / complex(0, 2*turn)
			if sweep = cmplx.Phase((centre - end) / centre); sweep*turn < 0 {
				sweep += math.Copysign(2*math.Pi, turn)
			}
		}
		for i := 1; i < chords; i++ {
			p := start + centre - centre*cmplx.Rect(1, sweep*float64(i)/chords)
			line = append(line, orb.Point{real(p), imag(p)})
		}
		line = append(line, points[2])
	}
	return line
}
