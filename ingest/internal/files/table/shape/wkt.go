package shape

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
)

var errBadWKT = errors.New("the WKT shape is broken or cut short")

// FromWKT reads well-known text.
func FromWKT(text string, latFirst bool) (Centre, error) {
	r := wktReader{rest: strings.ToUpper(text), latFirst: latFirst}
	err := r.part("", 0, 0)
	if err == nil && strings.TrimSpace(r.rest) != "" {
		err = errBadWKT
	}
	return r.centre, err
}

type wktReader struct {
	rest     string
	latFirst bool
	curves
}

func (r *wktReader) accept(token string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimSpace(r.rest), token)
	return found
}

// part reads a shape, or the part at index in the brackets of a shape of that kind.
func (r *wktReader) part(kind string, index, depth int) error {
	after := strings.TrimLeftFunc(r.rest, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsSpace(c) })
	words := strings.TrimSpace(r.rest[:len(r.rest)-len(after)])
	if r.rest = after; words != "" {
		kind = words
	}
	switch {
	case strings.HasSuffix(words, "EMPTY"):
		return nil
	case depth > maxDepth:
		return errTooDeep
	case !r.accept("("):
		return errBadWKT
	case strings.IndexAny(strings.TrimSpace(r.rest), "+-.0123456789") == 0:
		return r.vertices(kind, index)
	}
	for i := 0; ; i++ {
		var err error
		if strings.HasPrefix(words, "CURVEPOLYGON") {
			r.addRing(i > 0, func() { err = r.part("LINESTRING", 0, depth+1) })
		} else {
			err = r.part(kind, i, depth+1)
		}
		if err != nil || r.accept(")") {
			return err
		}
		if !r.accept(",") {
			return errBadWKT
		}
	}
}

func (r *wktReader) vertices(kind string, index int) error {
	list, rest, closed := strings.Cut(r.rest, ")")
	r.rest = rest
	var points []orb.Point
	for vertex := range strings.SplitSeq(list, ",") {
		p, ok := Vertex(strings.Fields(vertex))
		if !ok || !closed {
			return errBadWKT
		}
		if r.latFirst {
			p = orb.Point{p[1], p[0]}
		}
		points = append(points, p)
	}
	switch {
	case strings.Contains(kind, "POLYGON") || strings.Contains(kind, "SURFACE"):
		r.centre.AddRing(points, index > 0)
	case strings.HasPrefix(kind, "CIRCULARSTRING"):
		r.addCurve(alongArcs(points))
	case strings.Contains(kind, "LINESTRING") || strings.Contains(kind, "CURVE"):
		r.addCurve(points)
	case strings.HasPrefix(kind, "MULTIPOINT") || (strings.HasPrefix(kind, "POINT") && len(points) == 1):
		for _, p := range points {
			r.centre.AddPoint(p)
		}
	default:
		return errBadWKT
	}
	return nil
}

// Vertex reads a longitude and a latitude, which a height and a measure may follow.
func Vertex(numbers []string) (p orb.Point, ok bool) {
	if len(numbers) < 2 || len(numbers) > 4 {
		return p, false
	}
	x, errX := strconv.ParseFloat(numbers[0], 64)
	y, errY := strconv.ParseFloat(numbers[1], 64)
	return orb.Point{x, y}, errX == nil && errY == nil
}
