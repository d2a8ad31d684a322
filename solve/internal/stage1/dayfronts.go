package stage1

import (
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// frontsShare is the part of one hard day's effort that a trip's fronts get, all together.
const frontsShare = 4

// dayFronts gives each day the POIs of its route and some that no day visits, and finds its front among those.
func (t Trip) dayFronts(days []*graph.Graph, routes [][]int, e search.Effort) []Day {
	assigned := assignNodes(days, routes, t.Neighbours)
	fronts, part := make([]Day, len(days)), e.Part(frontsShare*len(days))
	parallel.Each(e.Workers, len(days), func(i int) {
		route := days[i].POIsOf(routes[i])
		in := t.Days[i].RestrictedTo(days[i].POIsOf(assigned[i]))
		in.Must = slices.DeleteFunc(slices.Clone(in.Must), func(poi int) bool { return !slices.Contains(route, poi) })
		fronts[i] = Day{in, refine(in, sketch(in, route, part), part)}
	})
	return fronts
}

// assignNodes gives each unvisited node to the day, of those that it is open on, whose route passes closest.
// A node goes to no day but that of its visited neighbours.
func assignNodes(days []*graph.Graph, routes [][]int, neighbours func(a, b int) bool) (assigned [][]int) {
	for _, route := range routes {
		assigned = append(assigned, slices.Clone(route))
	}
	visited := slices.Concat(routes...)
	for node := range days[0].N {
		if slices.Contains(visited, node) {
			continue
		}
		closest, least := -1, 2*Never
		for day, g := range days {
			if neighbours != nil && slices.ContainsFunc(visited, func(other int) bool {
				return neighbours(g.POI[node], g.POI[other]) && !slices.Contains(routes[day], other)
			}) {
				continue
			}
			tour := g.Closed(routes[day])
			for at := range len(tour) - 1 {
				if detour := g.Detour(tour[at], node, tour[at+1]); detour < least && g.Reaches(node) {
					closest, least = day, detour
				}
			}
		}
		if closest >= 0 {
			assigned[closest] = append(assigned[closest], node)
		}
	}
	return assigned
}
