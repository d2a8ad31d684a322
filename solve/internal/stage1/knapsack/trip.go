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
	bound := pooledByArcs(p, nodes, p.StepInto, p.BusyBy(p.Budget))
	if p.MaxTravel != nil {
		bound = min(bound, pooledByArcs(p, nodes, p.LegsInto(), *p.MaxTravel))
	}
	if p.MaxStops > 0 {
		bound = min(bound, fill(p, nodes, slices.Repeat([]int{1}, p.N), p.MaxStops-len(p.Pinned)))
	}
	return bound
}

// pooledByArcs is for a limit on the sum of a day's arcs. A node weighs its least arc from another,
// and each day gets back the most that a first stop can save by coming from the depot.
func pooledByArcs(p *graph.Pool, nodes []int, arcsInto [][]int32, limit int) float64 {
	weight, saved := make([]int, p.N), -problem.Never
	for _, node := range nodes {
		weight[node] = min(int(slices.Min(arcsInto[node][:p.N])), limit)
	}
	for node := range p.N {
		saved = max(saved, weight[node]-int(arcsInto[node][p.N]))
	}
	return fill(p, nodes, weight, limit+saved-int(slices.Min(arcsInto[p.N])))
}

// fill takes nodes by falling prize for their weight, and a part of the first that does not fit.
func fill(p *graph.Pool, nodes, weight []int, eachDay int) (prize float64) {
	slices.SortStableFunc(nodes, func(a, b int) int {
		return cmp.Compare(float64(weight[a])/p.Prize[a], float64(weight[b])/p.Prize[b])
	})
	left := len(p.Days) * max(0, eachDay)
	for _, node := range nodes {
		if weight[node] > left {
			return prize + p.Prize[node]*float64(left)/float64(weight[node])
		}
		prize, left = prize+p.Prize[node], left-weight[node]
	}
	return prize
}
