package stage1

import (
	"cmp"
	"slices"
)

// pooledBound bounds a trip's prize by fractional knapsacks, in each of which the days pool their
// time, their travel or their stops. It costs next to nothing, and is close where stays fill the days.
func (p *pool) pooledBound() float64 {
	var nodes []int
	for node := range p.n {
		if p.prize[node] > 0 && p.someDayReaches(node) {
			nodes = append(nodes, node)
		}
	}
	bound := p.pooledByArcs(nodes, p.stepInto, p.busyBy(p.Budget))
	if p.MaxTravel != nil {
		bound = min(bound, p.pooledByArcs(nodes, p.legsInto(), *p.MaxTravel))
	}
	if p.MaxStops > 0 {
		bound = min(bound, p.fill(nodes, slices.Repeat([]int{1}, p.n), p.MaxStops-len(p.pinned)))
	}
	return bound
}

// pooledByArcs is for a limit on the sum of a day's arcs. A node weighs its least arc from another,
// and each day gets back the most that a first stop can save by coming from the depot.
func (p *pool) pooledByArcs(nodes []int, arcsInto [][]int32, limit int) float64 {
	weight, saved := make([]int, p.n), -Never
	for _, node := range nodes {
		weight[node] = min(int(slices.Min(arcsInto[node][:p.n])), limit)
	}
	for node := range p.n {
		saved = max(saved, weight[node]-int(arcsInto[node][p.n]))
	}
	return p.fill(nodes, weight, limit+saved-int(slices.Min(arcsInto[p.n])))
}

// fill takes nodes by falling prize for their weight, and a part of the first that does not fit.
func (p *pool) fill(nodes, weight []int, eachDay int) (prize float64) {
	slices.SortStableFunc(nodes, func(a, b int) int {
		return cmp.Compare(float64(weight[a])/p.prize[a], float64(weight[b])/p.prize[b])
	})
	left := len(p.days) * max(0, eachDay)
	for _, node := range nodes {
		if weight[node] > left {
			return prize + p.prize[node]*float64(left)/float64(weight[node])
		}
		prize, left = prize+p.prize[node], left-weight[node]
	}
	return prize
}
