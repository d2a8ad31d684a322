package stage1

import (
	"cmp"
	"math"
	"slices"
)

// publishedRule is the paper's labelling: a path is discarded when another at
// the same node has no less worth and no more time. That ignores which nodes
// each has used up, so it is a heuristic, but a fast one.
//
// Paths are settled in order of time, so one survives exactly if it is worth more
// than its node's last. Each arc keeps a cursor into its tail's settled paths, and
// each node only its next candidate, which makes the cost O(n) a settled path.
type publishedRule struct {
	*graph
	// grain is the least gain in worth that counts. Above Tolerance it thins the paths.
	grain float64

	settled [][]path
	visited bitsets
	trail   trail
	cursor  [][]int32 // by head, then tail
	// bar is the worth that a node's next path must exceed.
	bar  []float64
	next []path
}

type path struct {
	worth float64
	time  int32
	// label is the path's place in the trail; for a candidate, its parent's.
	label int32
}

// runPublishedRule reports whether it ran to its end.
func runPublishedRule(g *graph, known *archive, grain float64, stop func() bool) (finished bool) {
	p := &publishedRule{
		graph: g, grain: grain, settled: make([][]path, g.n+1), cursor: square[int32](g.n + 1),
		visited: bitsets{words: wordsFor(g.n), bits: make([]uint64, wordsFor(g.n))},
		bar:     slices.Repeat([]float64{math.Inf(-1)}, g.n), next: slices.Repeat([]path{{time: Never}}, g.n),
	}
	p.settled[g.n] = []path{{label: p.trail.push(g.n, -1)}}
	for node := range g.n {
		p.findNext(node)
	}
	node := p.soonest()
	for ; node >= 0 && (len(p.trail.node)%256 != 1 || !stop()); node = p.soonest() {
		p.settle(node)
	}
	p.collect(known)
	return node < 0
}

func (a path) before(b path) bool {
	return a.time < b.time || a.time == b.time && a.worth > b.worth
}

func (p *publishedRule) soonest() int {
	best, soonest := path{time: Never}, -1
	for node, candidate := range p.next {
		if candidate.before(best) {
			best, soonest = candidate, node
		}
	}
	return soonest
}

func (p *publishedRule) settle(node int) {
	current := p.next[node]
	p.visited.push(p.visited.at(int(current.label)), node)
	current.label = p.trail.push(node, current.label)
	p.settled[node] = append(p.settled[node], current)
	p.bar[node] = current.worth + p.grain
	p.findNext(node)

	visited := p.visited.at(int(current.label))
	for to, step := range p.step[node][:p.n] {
		if current.time+step <= p.next[to].time && current.worth+p.worth[to] > p.bar[to] && !visited.has(to) {
			p.propose(current, step, to)
		}
	}
}

func (p *publishedRule) findNext(node int) {
	p.next[node] = path{time: Never}
	bar, cursors := p.bar[node]-p.worth[node], p.cursor[node]
	for from, step := range p.stepInto[node] {
		paths, at := p.settled[from], int(cursors[from])
		for ; at < len(paths) && paths[at].time+step <= p.next[node].time; at++ {
			if paths[at].worth > bar && !p.visited.at(int(paths[at].label)).has(node) {
				p.propose(paths[at], step, node)
				break
			}
		}
		cursors[from] = int32(at)
	}
}

func (p *publishedRule) propose(parent path, step int32, node int) {
	if time := p.wait(node, int(parent.time+step)); time <= p.latest[node] {
		if candidate := (path{parent.worth + p.worth[node], int32(time), parent.label}); candidate.before(p.next[node]) {
			p.next[node] = candidate
		}
	}
}

// collect ends every settled path at the depot, and offers the undominated ones.
func (p *publishedRule) collect(known *archive) {
	var ended []path
	for node, paths := range p.settled[:p.n] {
		for _, end := range paths {
			if end.time += p.step[node][p.n]; int(end.time) <= p.Budget {
				ended = append(ended, end)
			}
		}
	}
	slices.SortFunc(ended, func(a, b path) int {
		if a.time != b.time {
			return int(a.time - b.time)
		}
		return cmp.Or(cmp.Compare(b.worth, a.worth), int(a.label-b.label))
	})
	for _, end := range ended {
		if known.admits(int(end.time), end.worth) {
			known.add(p.trail.nodes(end.label), int(end.time), end.worth)
		}
	}
}
