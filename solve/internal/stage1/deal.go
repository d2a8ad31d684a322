package stage1

import (
	"slices"

	"tourkit/internal/parallel"
)

// frontsShare is the part of one hard day's effort that a trip's fronts get, all together.
const frontsShare = 4

// deal gives each day the POIs of its route and some that no day visits, and finds its front among those.
func (t Trip) deal(days []*graph, routes [][]int, e effort) []Day {
	hands := dealNodes(days, routes)
	dealt, part := make([]Day, len(days)), e.part(frontsShare*len(days))
	parallel.Each(e.workers, len(days), func(i int) {
		route := days[i].poisOf(routes[i])
		in := t.Days[i].restrictedTo(days[i].poisOf(hands[i]))
		in.Must = slices.DeleteFunc(slices.Clone(in.Must), func(poi int) bool { return !slices.Contains(route, poi) })
		dealt[i] = Day{in, refine(in, sketch(in, route, part), part)}
	})
	return dealt
}

// dealNodes gives each unvisited node to the day, of those that it is open on, whose route passes closest.
func dealNodes(days []*graph, routes [][]int) (hands [][]int) {
	for _, route := range routes {
		hands = append(hands, slices.Clone(route))
	}
	visited := slices.Concat(routes...)
	for node := range days[0].n {
		if slices.Contains(visited, node) {
			continue
		}
		closest, least := -1, 2*Never
		for day, g := range days {
			tour := g.closed(routes[day])
			for at := range len(tour) - 1 {
				if detour := g.detour(tour[at], node, tour[at+1]); detour < least && g.reaches(node) {
					closest, least = day, detour
				}
			}
		}
		if closest >= 0 {
			hands[closest] = append(hands[closest], node)
		}
	}
	return hands
}
