package geo

import (
	"fmt"
	"strconv"
	"strings"
)

// Box is an area between two meridians and two parallels, edges included. One
// whose West is greater than its East crosses 180°.
type Box struct {
	West, South, East, North float64
}

// ParseBox reads "west,south,east,north" in degrees.
func ParseBox(text string) (Box, error) {
	parts := strings.Split(text, ",")
	if len(parts) != 4 {
		return Box{}, fmt.Errorf("box %q has %d parts; write west,south,east,north, such as -0.2,51.47,0,51.55", text, len(parts))
	}
	var edges [4]float64
	for i, part := range parts {
		edge, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil {
			return Box{}, fmt.Errorf("box %q: %q is not a number; write west,south,east,north in degrees", text, part)
		}
		edges[i] = edge
	}
	box := Box{West: edges[0], South: edges[1], East: edges[2], North: edges[3]}
	switch {
	case !Point{box.South, box.West}.Valid() || !Point{box.North, box.East}.Valid():
		return Box{}, fmt.Errorf("box %q is off the globe; write west,south,east,north, longitude first", text)
	case box.South >= box.North || box.West == box.East:
		return Box{}, fmt.Errorf("box %q is empty; write west,south,east,north, with south below north", text)
	}
	return box, nil
}

// Contains reports whether p is inside the box or on its edge.
func (b Box) Contains(p Point) bool {
	if p.Lat < b.South || p.Lat > b.North {
		return false
	}
	if b.West > b.East {
		return p.Lon >= b.West || p.Lon <= b.East
	}
	return p.Lon >= b.West && p.Lon <= b.East
}

// String gives the form that [ParseBox] reads.
func (b Box) String() string {
	edges := make([]string, 0, 4)
	for _, edge := range []float64{b.West, b.South, b.East, b.North} {
		edges = append(edges, strconv.FormatFloat(edge, 'f', -1, 64))
	}
	return strings.Join(edges, ",")
}
