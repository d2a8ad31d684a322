package lpbound

import (
	"slices"

	"tourkit/solve/internal/stage1/bitset"
)

// minViolation is the least by which a cut must be broken to be worth a row.
const minViolation = 0.4

// violatedCuts separates connectivity cuts: sets that the solution visits more than it enters. It
// takes a maximum flow from the depot to each visited node.
func (r *relaxation) violatedCuts() []cut {
	net := network{edges: make([][]int, r.N+1), via: make([]int, r.N+1)}
	visited := slices.Repeat([]float64{1}, r.N)
	for column, a := range r.arcs {
		if x := r.lp.Value(column); a.from == a.to {
			visited[a.to] -= x
		} else if x > flowTolerance {
			net.add(a, x)
		}
	}
	var cuts []cut
	covered := make([]bool, r.N)
	for node := range r.N {
		if covered[node] || visited[node] <= minViolation {
			continue
		}
		set := net.minCut(r.N, node, visited[node]-minViolation)
		if set == nil {
			continue
		}
		c := cut{make(bitset.Set, bitset.WordsFor(r.N)), node}
		for _, member := range set {
			c.set.Add(member)
			if covered[member] = true; visited[member] > visited[c.member]+flowTolerance ||
				visited[member] > visited[c.member]-flowTolerance && r.Prize[member] > r.Prize[c.member] {
				c.member = member
			}
		}
		cuts = append(cuts, c)
	}
	r.lp.Work += net.work + len(cuts)*len(r.arcs)
	return cuts
}

const flowTolerance = 1e-6

// network is a flow network in which edge e^1 is the reverse of edge e.
type network struct {
	// edges lists those that leave each node.
	edges    [][]int
	head     []int
	capacity []float64

	residual   []float64
	via, queue []int
	work       int
}

func (n *network) add(a arc, capacity float64) {
	n.edges[a.from] = append(n.edges[a.from], len(n.head))
	n.edges[a.to] = append(n.edges[a.to], len(n.head)+1)
	n.head, n.capacity = append(n.head, a.to, a.from), append(n.capacity, capacity, 0)
}

// minCut is the smallest set around sink that lets in less flow than wanted, or nil. The slice is
// valid until the next call.
func (n *network) minCut(source, sink int, wanted float64) []int {
	n.residual = append(n.residual[:0], n.capacity...)
	for wanted > 0 {
		if !n.searchBack(source, sink) {
			return n.queue
		}
		amount := wanted
		for node := source; node != sink; node = n.head[n.via[node]] {
			amount = min(amount, n.residual[n.via[node]])
		}
		for node := source; node != sink; node = n.head[n.via[node]] {
			n.residual[n.via[node]] -= amount
			n.residual[n.via[node]^1] += amount
		}
		wanted -= amount
	}
	return nil
}

// searchBack queues the nodes that can still send to sink, until source is among them.
func (n *network) searchBack(source, sink int) bool {
	const unseen = -1
	for node := range n.via {
		n.via[node] = unseen
	}
	n.queue = append(n.queue[:0], sink)
	for i := 0; i < len(n.queue) && n.via[source] == unseen; i++ {
		for _, e := range n.edges[n.queue[i]] {
			if from := n.head[e]; from != sink && n.via[from] == unseen && n.residual[e^1] > flowTolerance {
				n.via[from], n.queue = e^1, append(n.queue, from)
			}
		}
	}
	n.work += len(n.via) + 10*len(n.queue)
	return n.via[source] != unseen
}
