package allocation

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// HostTree is the choices of hosts for fixed itineraries, one stop at a time, for branch and bound.
type HostTree struct {
	allocation *Allocation
	unhosted   []*stopRequests
	// stopCounts is by host, so that only one of several equal, empty hosts is tried.
	stopCounts []int
}

// NewHostTree starts from a plan with pooled cores, with no host for any stop whose host matters.
func NewHostTree(fixed *problem.Problem, pooled *problem.Plan) *HostTree {
	a, chosen := New(fixed), pooled.Candidates()
	for t, candidate := range chosen {
		a.assignUnserved(t, candidate)
	}
	var unhosted []*stopRequests
	for _, s := range stopsOf(chosen) {
		requests := a.requestsOf(s)
		a.flows[problem.Bandwidth][chosen[s.tourist].Stops[s.index].POI].Add(&requests.on[problem.Bandwidth])
		if !requests.on[problem.Cores].Empty() {
			unhosted = append(unhosted, requests)
		} else if requests.on[problem.Cores].Max > 0 {
			requests.host = 0
			a.flows[problem.Cores][0].Add(&requests.on[problem.Cores])
		}
	}
	slices.SortStableFunc(unhosted, func(x, y *stopRequests) int {
		return cmp.Or(cmp.Compare(x.on[problem.Cores].From, y.on[problem.Cores].From), cmp.Compare(y.on[problem.Cores].Rate, x.on[problem.Cores].Rate))
	})
	return &HostTree{a, unhosted, make([]int, len(a.flows[problem.Cores]))}
}

// IsLeaf reports whether every stop has its host.
func (tree *HostTree) IsLeaf() bool { return len(tree.unhosted) == 0 }

// Plan is the plan at a leaf.
func (tree *HostTree) Plan() *problem.Plan { return tree.allocation.Plan() }

// Bound is at least the objective of every leaf below, and work is what this node costs.
func (tree *HostTree) Bound() (most float64, work int) {
	a := tree.allocation
	most = a.objective()
	for _, requests := range tree.unhosted {
		cores := &requests.on[problem.Cores]
		most += a.coreGainBound(cores.Span, cores.Demand, float64(cores.Rate)*a.RateUnit*float64(cores.Max))
	}
	return most, 100 + 10*len(tree.unhosted)*len(a.flows[problem.Cores])
}

// Branch calls child with the next stop on each host that has room, and returns the highest result.
func (tree *HostTree) Branch(child func() float64) float64 {
	a, unhosted, stopCounts := tree.allocation, tree.unhosted, tree.stopCounts
	tree.unhosted = unhosted[1:]
	found, next, start := math.Inf(-1), unhosted[0], a.Checkpoint()
	preferred := a.bestHost(&next.on[problem.Cores])
	var emptyTried []problem.Amount
	for i := range a.flows[problem.Cores] {
		h := (preferred + i) % len(a.flows[problem.Cores])
		if !a.hostFits(h, &next.on[problem.Cores]) || stopCounts[h] == 0 && slices.Contains(emptyTried, a.Capacity[problem.Cores][h]) {
			continue
		}
		if stopCounts[h] == 0 {
			emptyTried = append(emptyTried, a.Capacity[problem.Cores][h])
		}
		next.host = h
		stopCounts[h]++
		a.flows[problem.Cores][h].Add(&next.on[problem.Cores])
		found = max(found, child())
		stopCounts[h]--
		a.Rollback(start)
	}
	tree.unhosted = unhosted
	return found
}
