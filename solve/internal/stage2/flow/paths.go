package flow

import "tourkit/solve/internal/stage2/problem"

// paths is the scratch space of Dijkstra's algorithm on a resource flow.
type paths struct {
	nodes []pathNode
	// round tells this search's marks from those left by earlier ones.
	round   int
	settled []int32
	// level holds the nodes at the current distance, and further those beyond.
	level, further []int32
}

type pathNode struct {
	distance int64
	round    int
	done     bool
	from     int32
	// via is the request whose amount the step changes, or nil for a step over one row.
	via *Request
}

func (p *paths) grow(nodes int) {
	if len(p.nodes) < nodes {
		p.nodes = make([]pathNode, nodes)
	}
}

// findPath looks for the cheapest way to send flow from source to target, at a
// reduced cost below limit. Either way, it moves the potentials as far as it looked.
func (f *Network) findPath(source, target int32, limit int64) (found bool) {
	p := &f.paths
	p.round++
	p.nodes[source] = pathNode{round: p.round}
	p.settled, p.level, p.further = p.settled[:0], append(p.level[:0], source), p.further[:0]
	var reached int64
	for {
		node := p.nearest()
		if node < 0 || p.nodes[node].distance >= limit {
			reached = limit
			break
		}
		if reached = p.nodes[node].distance; node == target {
			found = true
			break
		}
		p.nodes[node].done = true
		p.settled = append(p.settled, node)
		f.scan(node, reached)
		if t := &p.nodes[target]; t.round == p.round && t.distance == reached {
			found = true
			break
		}
	}
	for _, node := range p.settled {
		if rise := reached - p.nodes[node].distance; rise > 0 {
			f.set(&f.potential[node], f.potential[node]+rise)
		}
	}
	return found
}

// nearest takes the next node to settle, or −1. The nodes lie in a chain and the frontier stays
// small, so a scan beats a heap.
func (p *paths) nearest() int32 {
	if last := len(p.level) - 1; last >= 0 {
		node := p.level[last]
		p.level = p.level[:last]
		return node
	}
	best, kept := int32(-1), p.further[:0]
	for _, node := range p.further {
		if n := &p.nodes[node]; !n.done {
			kept = append(kept, node)
			if best < 0 || n.distance < p.nodes[best].distance {
				best = node
			}
		}
	}
	p.further = kept
	return best
}

func (f *Network) scan(node int32, distance int64) {
	f.Work += 2 + len(f.incident[node])
	here := f.potential[node]
	for _, req := range f.incident[node] {
		if req.From == node && req.Amount < req.Max {
			f.paths.relax(node, req.To, distance, f.potential[req.To]-here-req.Rate, req)
		} else if req.To == node && req.Amount > req.Min {
			f.paths.relax(node, req.From, distance, f.potential[req.From]-here+req.Rate, req)
		}
	}
	if int(node) < len(f.slack) {
		f.paths.relax(node, node+1, distance, f.potential[node+1]-here, nil)
	}
	if node > 0 && f.slack[node-1] > 0 {
		f.paths.relax(node, node-1, distance, 0, nil)
	}
}

func (p *paths) relax(from, to int32, distance, cost int64, via *Request) {
	n := &p.nodes[to]
	seen := n.round == p.round
	if seen && n.distance <= distance+cost {
		return
	}
	n.distance, n.round, n.done, n.from, n.via = distance+cost, p.round, false, from, via
	if cost == 0 {
		p.level = append(p.level, to)
	} else if !seen {
		p.further = append(p.further, to)
	}
}

// push sends as much as it can, up to most, along the path just found.
func (f *Network) push(source, target int32, most problem.Amount) problem.Amount {
	nodes := f.paths.nodes
	for node := target; node != source; node = nodes[node].from {
		switch via, forward := nodes[node].via, nodes[node].from < node; {
		case via != nil && forward:
			most = min(most, via.Max-via.Amount)
		case via != nil:
			most = min(most, via.Amount-via.Min)
		case !forward:
			most = min(most, f.slack[node])
		}
	}
	for node := target; node != source; node = nodes[node].from {
		switch via, forward := nodes[node].via, nodes[node].from < node; {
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
