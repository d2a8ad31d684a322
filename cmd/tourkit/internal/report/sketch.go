package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tourkit/internal/words"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A sketch's sizes, in its own pixels.
const (
	sketchSide   = 440
	sketchMargin = 36
	pinRadius    = 10
)

// sketch is a day's map as a still picture, for print and for a reader without JavaScript.
type sketch struct {
	Side  int
	Paths []sketchPath
	Route string
	Rides []sketchRide
	Pins  []pin
	// ScaleBar is the length in pixels of the distance that ScaleText names.
	ScaleBar  float64
	ScaleText string

	corner orb.Point
	// scale is in pixels a metre.
	scale float64
}

// sketchPath is filled if it has no width.
type sketchPath struct {
	Data, Colour string
	Width        float64
}

// sketchRide has the pixels of its two stops.
type sketchRide struct {
	Data, Colour string
	Stops        [2]orb.Point
}

func (s *sketch) addRide(line orb.LineString, colour string) {
	s.Rides = append(s.Rides, sketchRide{s.path(simplified(line, 0.3/s.scale)), colour, [2]orb.Point{s.pixel(line[0]), s.pixel(line[len(line)-1])}})
}

// pin marks the place At. It stands aside, at X and Y, where it would hide an earlier one.
type pin struct {
	At           orb.Point
	X, Y         float64
	Name, Number string
}

func newSketch(g *ground, route orb.LineString, markers []marker) sketch {
	const leastSpan = 400
	box := route.Bound()
	s := sketch{Side: sketchSide, scale: (sketchSide - 2*sketchMargin) / max(box.Max[0]-box.Min[0], box.Max[1]-box.Min[1], leastSpan)}
	view := box.Center().Bound().Pad(sketchSide / 2 / s.scale)
	s.corner = view.Min
	if g != nil {
		s.drawGround(g, view.Pad(sketchMargin/s.scale))
	}
	s.Route = s.path(simplified(route, 0.3/s.scale))
	for _, m := range markers {
		s.addPin(m)
	}
	metres := math.Pow10(int(math.Floor(math.Log10(sketchSide / 3 / s.scale))))
	if 5*metres*s.scale < sketchSide/3 {
		metres *= 5
	}
	s.ScaleBar, s.ScaleText = rounded(metres*s.scale, 1), unbroken(words.Distance(int(metres)))
	return s
}

// drawGround draws the areas, then the edges of all roads, and then the lines, so that roads merge where they meet.
func (s *sketch) drawGround(g *ground, view orb.Bound) {
	var casings, lines []sketchPath
	s.Paths = []sketchPath{{Data: s.path(orb.LineString(g.bound.ToRing())), Colour: landColour}}
	for _, l := range layers {
		if s.scale < l.From {
			continue
		}
		var paths []string
		for _, shape := range g.shapes[l.kind] {
			if shown := simplifiedLines(clipped(shape.lines, l.kind, view), l.kind, 0.3/s.scale); len(shown) > 0 {
				paths = append(paths, s.path(shown...))
			}
		}
		if l.kind.Area() {
			for _, path := range paths {
				s.Paths = append(s.Paths, sketchPath{Data: path, Colour: l.Colour})
			}
			continue
		}
		line := sketchPath{strings.Join(paths, ""), l.Colour, rounded(max(l.Pixels, l.Metres*s.scale), 1)}
		if lines = append(lines, line); l.Casing != "" {
			casings = append(casings, sketchPath{line.Data, l.Casing, line.Width + 1})
		}
	}
	s.Paths = slices.Concat(s.Paths, casings, lines)
}

func (s *sketch) pixel(at orb.Point) orb.Point {
	return orb.Point{rounded((at[0]-s.corner[0])*s.scale, 1), rounded((at[1]-s.corner[1])*s.scale, 1)}
}

func (s *sketch) path(lines ...orb.LineString) string {
	var path strings.Builder
	for _, line := range lines {
		command := "M"
		for _, point := range line {
			at := s.pixel(point)
			fmt.Fprintf(&path, "%s%g %g", command, at[0], at[1])
			command = " "
		}
	}
	return path.String()
}

// addPin looks for room along a spiral around the marker's place.
func (s *sketch) addPin(m marker) {
	at := s.pixel(orb.Point{m.X, m.Y})
	spot := at
	covers := func(other pin) bool { return planar.Distance(spot, orb.Point{other.X, other.Y}) < 2*pinRadius }
	for turn := 0.0; slices.ContainsFunc(s.Pins, covers); turn++ {
		radius := pinRadius + turn/2
		spot = orb.Point{rounded(at[0]+radius*math.Cos(turn), 1), rounded(at[1]+radius*math.Sin(turn), 1)}
	}
	s.Pins = append(s.Pins, pin{At: at, X: spot[0], Y: spot[1], Name: m.Name, Number: m.Number})
}
