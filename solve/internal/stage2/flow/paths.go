package flow

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// paths is the scratch space of Dijkstra's algorithm on a resource flow.
type paths struct {
	// distance is unseen for every node between searches.
	distance []int64
	steps    []step
	settled  []int32
	// level holds the nodes at the current distance, and further those that were first seen beyond it.
	level, further []int32
}

const unseen = math.MaxInt64

// step is the last one on the way to a node.
type step struct {
	from int32
	// via is the index of its arc among those of from, or overRow.
	via int32
}

const overRow = -1

func (p *paths) grow(nodes int) {
	if len(p.distance) < nodes {
		p.distance, p.steps = slices.Repeat([]int64{unseen}, nodes), make([]step, nodes)
	}
}

// findPath looks for the cheapest way to send flow from source to target, at a
// reduced cost below limit. Either way, it moves the potentials as far as it looked.
func (f *Network) findPath(source, target int32, limit int64) (found bool) {
	p := &f.paths
	p.settled, p.level, p.further = p.settled[:0], append(p.level[:0], source), p.further[:0]
	p.distance[source], p.distance[target] = 0, limit
	reached := int64(0)
	for reached < p.distance[target] {
		f.settleLevel(reached, target)
		reached = p.nextLevel(reached, target)
	}
	found = reached < limit
	for _, node := range p.settled {
		if rise := reached - p.distance[node]; rise > 0 {
			f.set(&f.potential[node], f.potential[node]+rise)
		}
		p.distance[node] = unseen
	}
	for _, seen := range [2][]int32{p.level, p.further} {
		for _, node := range seen {
			p.distance[node] = unseen
		}
	}
	p.distance[target] = unseen
	return found
}

// settleLevel settles the nodes at one distance, until the target proves to be among them.
func (f *Network) settleLevel(reached int64, target int32) {
	p, potential, distance := &f.paths, f.potential, f.paths.distance
	for len(p.level) > 0 && distance[target] > reached {
		node := p.level[len(p.level)-1]
		p.level, p.settled = p.level[:len(p.level)-1], append(p.settled, node)
		arcs, here := f.incident[node], potential[node]
		f.Work += 2 + len(arcs)
		for i := range arcs {
			// Unsigned, the test also fails a reduced cost below zero, whose arc has no room left.
			a := &arcs[i]
			if cost := potential[a.to] - here + a.cost; uint64(cost) < uint64(distance[target]-reached) && reached+cost < distance[a.to] && a.hasRoom(node) {
				p.reach(a.to, step{node, int32(i)}, reached, cost)
			}
		}
		if node > 0 && distance[node-1] > reached && f.slack[node-1] > 0 {
			p.reach(node-1, step{node, overRow}, reached, 0)
		}
		if int(node) < len(f.slack) && reached+potential[node+1]-here < distance[node+1] {
			p.reach(node+1, step{node, overRow}, reached, potential[node+1]-here)
		}
	}
}

func (a *arc) hasRoom(from int32) bool {
	if a.to > from {
		return a.request.Amount < a.request.Max
	}
	return a.request.Amount > a.request.Min
}

func (p *paths) reach(node int32, by step, reached, cost int64) {
	if cost == 0 {
		p.level = append(p.level, node)
	} else if p.distance[node] == unseen {
		p.further = append(p.further, node)
	}
	p.distance[node], p.steps[node] = reached+cost, by
}

// nextLevel gives the next distance, and unless it is the target's, puts a node at it in the level.
// The nodes lie in a chain and the frontier stays small, so a scan beats a heap.
func (p *paths) nextLevel(reached int64, target int32) (next int64) {
	if next = p.distance[target]; next == reached {
		return next
	}
	kept := p.further[:0]
	for _, node := range p.further {
		if d := p.distance[node]; d > reached {
			kept, next = append(kept, node), min(next, d)
		}
	}
	p.further = kept
	for _, node := range kept {
		if p.distance[node] == next {
			p.level = append(p.level, node)
		}
	}
	return next
}

// push sends as much as it can, up to most, along the path just found.
func (f *Network) push(source, target int32, most problem.Amount) problem.Amount {
	steps := f.paths.steps
	for node := target; node != source; node = steps[node].from {
		switch via, forward := f.requestOf(steps[node]), steps[node].from < node; {
		case via != nil && forward:
			most = min(most, via.Max-via.Amount)
		case via != nil:
			most = min(most, via.Amount-via.Min)
		case !forward:
			most = min(most, f.slack[node])
		}
	}
	for node := target; node != source; node = steps[node].from {
		switch via, forward := f.requestOf(steps[node]), steps[node].from < node; {
		case via != nil && forward:
			f.setAmount(via, via.Amount+most)
		case via != nil:
			f.setAmount(via, via.Amount-most)
		case forward:
			f.set(&f.slack[node-1], f.slack[node-1]+most)
		default:
			f.set(&f.slack[node], f.slack[node]-most)
		}
	}
	return most
}

// requestOf is nil for a step over a row.
func (f *Network) requestOf(s step) *Request {
	if s.via == overRow {
		return nil
	}
	return f.incident[s.from][s.via].request
}
