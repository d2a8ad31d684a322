package transit

import (
	"math"
	"slices"

	"tourkit/geo"
)

// farFromShape is the metres from a stop at which a shape is taken to be another trip's.
const farFromShape = 300

// Shape is the line of a ride, from its first stop to its last. It follows the trip's shape where that passes the
// stops, and else joins them. For a walk, or a ride that the timetable lacks, it is the straight line.
func (t *Timetable) Shape(part Part) []geo.Point {
	feed, trip := t.tripOf(part)
	if trip == nil {
		return []geo.Point{part.From, part.To}
	}
	stops := make([]geo.Point, len(trip.Calls))
	for i, call := range trip.Calls {
		stops[i] = feed.Stops[call.Stop].Location
	}
	joined := stops[part.FromCall : part.ToCall+1]
	if trip.Shape < 0 || len(feed.Shapes[trip.Shape]) < 2 {
		return joined
	}
	shape := feed.Shapes[trip.Shape]
	segments := matchStops(shape, stops)
	first, last := segments[part.FromCall], segments[part.ToCall]
	start, before := project(part.From, shape[first], shape[first+1])
	end, after := project(part.To, shape[last], shape[last+1])
	if max(before, after) > farFromShape {
		return joined
	}
	if line := slices.Compact(slices.Concat([]geo.Point{part.From, start}, shape[first+1:last+1], []geo.Point{end, part.To})); len(line) > 1 {
		return line
	}
	return joined
}

// tripOf gives nil unless the timetable has the part's trip, with the part's stops at its calls.
func (t *Timetable) tripOf(part Part) (*Feed, *Trip) {
	feed, trip := t.Trip(part.Feed, part.TripID)
	if trip == nil || part.FromCall < 0 || part.FromCall >= part.ToCall || part.ToCall >= len(trip.Calls) ||
		feed.Stops[trip.Calls[part.FromCall].Stop].ID != part.FromStopID || feed.Stops[trip.Calls[part.ToCall].Stop].ID != part.ToStopID {
		return nil, nil
	}
	return feed, trip
}

// matchStops gives each stop a segment of the shape, in order, with the least sum of distances. The nearest segment
// alone would be wrong where a line loops, or comes back along the same street.
func matchStops(shape, stops []geo.Point) []int {
	// cost is the least sum so far with the last stop at or before each segment, and chosen says where it then is.
	cost, chosen := make([]float64, len(shape)-1), make([][]int32, len(stops))
	for i, stop := range stops {
		chosen[i] = make([]int32, len(cost))
		for s := range cost {
			_, meters := project(stop, shape[s], shape[s+1])
			if cost[s], chosen[i][s] = cost[s]+meters, int32(s); s > 0 && cost[s-1] <= cost[s] {
				cost[s], chosen[i][s] = cost[s-1], chosen[i][s-1]
			}
		}
	}
	segments, s := make([]int, len(stops)), len(cost)-1
	for i := range slices.Backward(stops) {
		s = int(chosen[i][s])
		segments[i] = s
	}
	return segments
}

// project gives the point between a and b that is nearest to p, and roughly how far it is.
func project(p, a, b geo.Point) (nearest geo.Point, meters float64) {
	scale := math.Cos(p.Lat * math.Pi / 180)
	x, y, dx, dy := (p.Lon-a.Lon)*scale, p.Lat-a.Lat, (b.Lon-a.Lon)*scale, b.Lat-a.Lat
	share := 0.0
	if square := dx*dx + dy*dy; square > 0 {
		share = min(max((x*dx+y*dy)/square, 0), 1)
	}
	between := func(from, to float64) float64 { return math.Round((from+share*(to-from))*1e6) / 1e6 }
	return geo.Point{Lat: between(a.Lat, b.Lat), Lon: between(a.Lon, b.Lon)}, math.Hypot(x-share*dx, y-share*dy) * metersPerDegree
}
