package ngbound

import "slices"

// longestCycle is the most nodes that are made to remember one, to forbid a cycle. Longer cycles are left to the penalties.
const longestCycle = 5

// forbidCycles makes the nodes of each short cycle of a route remember the node that it repeats, as
// in Righini and Salani's decremental state space relaxation.
func (r *ngRoutes) forbidCycles(route []int) {
	for i, node := range route {
		length := slices.Index(route[i+1:], node)
		if length < 0 || length > longestCycle {
			continue
		}
		cycle := route[i+1:][:length]
		full := func(other int) bool {
			return len(r.remembered[other]) == memorySize && !slices.Contains(r.remembered[other], node)
		}
		if slices.ContainsFunc(cycle, full) {
			continue
		}
		for _, other := range cycle {
			if !slices.Contains(r.remembered[other], node) {
				r.remembered[other] = append(r.remembered[other], node)
			}
		}
	}
}

// resetArcs readies a vertex's arcs for a run, with the present memories.
func (r *ngRoutes) resetArcs(v *ngVertex, partial bool) {
	bit := make([]uint8, r.N+1)
	for i, node := range r.remembered[v.node] {
		bit[node] = 1 << i
	}
	for i := range v.arcs {
		a := &v.arcs[i]
		if a.useful = a.useful || i < alwaysUseful || a.to.node == r.N; partial && !a.useful {
			continue
		}
		a.cursor, a.tail, a.head = 0, 0, bit[a.to.node]
		for k, node := range r.remembered[a.to.node] {
			if a.carried[k] = bit[node]; node == v.node {
				a.tail = 1 << k
			}
		}
	}
	r.work += 4 * len(v.arcs)
}

// alwaysUseful is how many of a vertex's shortest arcs even a partial run follows.
const alwaysUseful = 8
