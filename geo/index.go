package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Index finds the nearest of a fixed list of points. It is safe for concurrent use.
//
// It is a k-d tree over positions in space, so the poles and the 180th meridian
// are places like any other.
type Index struct {
	// The middle node of any stretch divides the rest of it along its axis.
	nodes []node
}

type node struct {
	position vector
	point    Point
	number   int
	axis     int
}

// vector is a position in metres from the centre of the globe.
type vector [3]float64

// slack, in metres, outweighs the rounding in a vector, so that only [Distance] decides.
const slack = 1e-3

func positionOf(p Point) vector {
	sinLat, cosLat := math.Sincos(p.Lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(p.Lon * math.Pi / 180)
	return vector{orb.EarthRadius * cosLat * cosLon, orb.EarthRadius * cosLat * sinLon, orb.EarthRadius * sinLat}
}

// NewIndex indexes a copy of points.
func NewIndex(points []Point) *Index {
	nodes := make([]node, len(points))
	for i, point := range points {
		nodes[i] = node{position: positionOf(point), point: point, number: i}
	}
	arrange(nodes)
	return &Index{nodes}
}

func arrange(nodes []node) {
	if len(nodes) < 2 {
		return
	}
	axis, middle := widestAxis(nodes), len(nodes)/2
	slices.SortFunc(nodes, func(a, b node) int { return cmp.Compare(a.position[axis], b.position[axis]) })
	nodes[middle].axis = axis
	arrange(nodes[:middle])
	arrange(nodes[middle+1:])
}

func widestAxis(nodes []node) int {
	var widths vector
	for axis := range widths {
		low, high := math.Inf(1), math.Inf(-1)
		for _, n := range nodes {
			low, high = min(low, n.position[axis]), max(high, n.position[axis])
		}
		widths[axis] = high - low
	}
	return max(slices.Index(widths[:], slices.Max(widths[:])), 0)
}

// Nearest finds the point nearest to p among those less than radius metres away.
// It gives the point's place in the list and its [Distance]. Of equally near
// points, the earliest wins.
func (x *Index) Nearest(p Point, radius float64) (number int, meters float64, found bool) {
	s := search{point: p, position: positionOf(p), number: -1, meters: radius}
	s.descend(x.nodes)
	if s.number < 0 {
		return 0, 0, false
	}
	return s.number, s.meters, true
}

// search holds the best point so far.
type search struct {
	point    Point
	position vector
	number   int
	meters   float64
}

// descend prunes by straight lines, which are never longer than the way over the surface.
func (s *search) descend(nodes []node) {
	if len(nodes) == 0 {
		return
	}
	middle := len(nodes) / 2
	n := &nodes[middle]
	near, far := nodes[:middle], nodes[middle+1:]
	offset := s.position[n.axis] - n.position[n.axis]
	if offset > 0 {
		near, far = far, near
	}
	s.descend(near)
	if math.Abs(offset) <= s.meters+slack {
		s.consider(n)
		s.descend(far)
	}
}

func (s *search) consider(n *node) {
	x, y, z := s.position[0]-n.position[0], s.position[1]-n.position[1], s.position[2]-n.position[2]
	if reach := s.meters + slack; x*x+y*y+z*z > reach*reach {
		return
	}
	if meters := Distance(s.point, n.point); meters < s.meters || meters == s.meters && n.number < s.number {
		s.number, s.meters = n.number, meters
	}
}
