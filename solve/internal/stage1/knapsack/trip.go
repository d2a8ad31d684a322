package knapsack

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// TripBound bounds a trip's prize by fractional knapsacks, in each of which the days pool their
// time, their travel or their stops. It costs next to nothing, and is close where stays fill the days.
func TripBound(p *graph.Pool) float64 {
	var nodes []int
	for node := range p.N {
		if p.Prize[node] > 0 && p.SomeDayReaches(node) {
			nodes = append(nodes, node)
		}
	}
	bound := pooledByArcs(p, nodes, func(day *graph.Graph) ([][]int32, int) { return day.StepInto, day.BusyBy(day.Budget) })
	if p.MaxTravel != nil {
		bound = min(bound, pooledByArcs(p, nodes, func(day *graph.Graph) ([][]int32, int) { return day.LegsInto(), *p.MaxTravel }))
	}
	if p.MaxStops > 0 {
		bound = min(bound, fill(p, nodes, slices.Repeat([]int{1}, p.N), len(p.Days)*max(0, p.MaxStops-len(p.Pinned))))
	}
	return bound
}

// pooledByArcs is for a limit on the sum of a day's arcs. A node weighs its least arc from another,
// and each day gets back the most that a first stop can save by coming from the depot.
func pooledByArcs(p *graph.Pool, nodes []int, limitOf func(day *graph.Graph) (arcsInto [][]int32, limit int)) float64 {
	type ends struct {
		first      []int32
		last, most int
	}
	weight, days, longest := slices.Repeat([]int{problem.Never}, p.N), map[*graph.Graph]ends{}, 0
	for _, day := range p.Days {
		if _, seen := days[day]; seen {
			continue
		}
		arcsInto, limit := limitOf(day)
		first := make([]int32, p.N)
		for node := range first {
			first[node], weight[node] = arcsInto[node][p.N], min(weight[node], int(slices.Min(arcsInto[node][:p.N])))
		}
		days[day], longest = ends{first, int(slices.Min(arcsInto[p.N])), limit}, max(longest, limit)
	}
	for node := range weight {
		if weight[node] = min(weight[node], longest); p.Prize[node] <= 0 || !p.SomeDayReaches(node) {
			weight[node] = 0
		}
	}
	room := 0
	for _, day := range p.Days {
		saved := -problem.Never
		for node, arc := range days[day].first {
			saved = max(saved, weight[node]-int(arc))
		}
		room += max(0, days[day].most+saved-days[day].last)
	}
	return fill(p, nodes, weight, room)
}

// fill takes nodes by falling prize for their weight, and a part of the first that does not fit.
func fill(p *graph.Pool, nodes, weight []int, left int) (prize float64) {
	slices.SortStableFunc(nodes, func(a, b int) int {
		return cmp.Compare(float64(weight[a])/p.Prize[a], float64(weight[b])/p.Prize[b])
	})
	for _, node := range nodes {
		if weight[node] > left {
			return prize + p.Prize[node]*float64(left)/float64(weight[node])
		}
		prize, left = prize+p.Prize[node], left-weight[node]
	}
	return prize
}
