// Package area cuts boxes into the parts that crawls ask for.
package area

import (
	"math"

	"tourkit/geo"
)

// Unwrap returns the box, or its two parts where it crosses 180°, which no
// service is known to accept. The other functions take such parts only.
func Unwrap(box geo.Box) []geo.Box {
	if box.West <= box.East {
		return []geo.Box{box}
	}
	west, east := box, box
	west.East, east.West = 180, -180
	return []geo.Box{west, east}
}

// Center is the middle of the box.
func Center(box geo.Box) geo.Point {
	return geo.Point{Lat: (box.South + box.North) / 2, Lon: (box.West + box.East) / 2}
}

// Radius is that of the circle about the centre which holds the box, in metres.
func Radius(box geo.Box) float64 {
	center := Center(box)
	return max(geo.Distance(center, geo.Point{Lat: box.South, Lon: box.West}), geo.Distance(center, geo.Point{Lat: box.North, Lon: box.West}))
}

// Halve cuts the box across its longer side.
func Halve(box geo.Box) []geo.Box {
	first, second, center := box, box, Center(box)
	if (box.East-box.West)*math.Cos(center.Lat*math.Pi/180) > box.North-box.South {
		first.East = cut(center.Lon)
		second.West = first.East
	} else {
		first.North = cut(center.Lat)
		second.South = first.North
	}
	return []geo.Box{first, second}
}

// cut moves a line to halfway between two millionths of a degree. Flickr gives
// positions in whole millionths, so no photo lies on the line, and it does not
// matter whether a search includes its edges.
func cut(degrees float64) float64 {
	return (math.Floor(degrees*1e6)*10 + 5) / 1e7
}

// SquareMetres is the box's area, as its width at the centre times its height.
func SquareMetres(box geo.Box) float64 {
	const metresADegree = 111_195
	return (box.East - box.West) * math.Cos(Center(box).Lat*math.Pi/180) * (box.North - box.South) * metresADegree * metresADegree
}
