package stage1

import (
	"cmp"
	"math"
	"slices"
)

// publishedRule is the paper's labelling: a path is dominated when another at the same node has no
// less prize and no more time. That ignores which nodes each has visited, so it is a heuristic,
// but a fast one.
//
// Paths are settled in order of time, so one survives exactly if its prize is above that of its
// node's last. Each arc keeps a cursor into its tail's settled paths, and each node only its next
// candidate, which makes the cost O(n) a settled path.
type publishedRule struct {
	*graph
	// resolution is the least gain in prize that counts. Above Tolerance it thins the paths.
	resolution float64

	settled [][]path
	visited bitsets
	tree    labelTree
	// clocks holds each settled path's, by label.
	clocks []clock
	cursor [][]int32 // by head, then tail
	// toBeat is the prize that a node's next path must exceed.
	toBeat []float64
	next   []path
}

type path struct {
	prize float64
	time  int32
	// label is the path's place in the tree; for a candidate, its parent's.
	label int32
}

// runPublishedRule reports whether it ran to its end.
func runPublishedRule(g *graph, known *archive, resolution float64, stop func() bool) (finished bool) {
	p := &publishedRule{
		graph: g, resolution: resolution, settled: make([][]path, g.n+1), cursor: square[int32](g.n + 1),
		visited: bitsets{words: wordsFor(g.n), bits: make([]uint64, wordsFor(g.n))},
		toBeat:  slices.Repeat([]float64{math.Inf(-1)}, g.n), next: slices.Repeat([]path{{time: Never}}, g.n),
	}
	p.clocks = []clock{g.setOut()}
	p.settled[g.n] = []path{{label: p.tree.push(g.n, -1)}}
	for node := range g.n {
		p.findNext(node)
	}
	node := p.soonest()
	for ; node >= 0 && (len(p.tree.node)%256 != 1 || !stop()); node = p.soonest() {
		p.settle(node)
	}
	p.collect(known)
	return node < 0
}

func (a path) before(b path) bool {
	return a.time < b.time || a.time == b.time && a.prize > b.prize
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
	p.clocks = append(p.clocks, p.clockAt(current.label, node))
	p.visited.push(p.visited.at(int(current.label)), node)
	current.label = p.tree.push(node, current.label)
	p.settled[node] = append(p.settled[node], current)
	p.toBeat[node] = current.prize + p.resolution
	p.findNext(node)

	visited := p.visited.at(int(current.label))
	for to, step := range p.step[node][:p.n] {
		if current.time+step <= p.next[to].time && current.prize+p.prize[to] > p.toBeat[to] && !visited.has(to) {
			p.propose(current, to)
		}
	}
}

func (p *publishedRule) findNext(node int) {
	p.next[node] = path{time: Never}
	toBeat, cursors := p.toBeat[node]-p.prize[node], p.cursor[node]
	for from, step := range p.stepInto[node] {
		paths, at := p.settled[from], int(cursors[from])
		for ; at < len(paths) && paths[at].time+step <= p.next[node].time; at++ {
			if paths[at].prize > toBeat && !p.visited.at(int(paths[at].label)).has(node) {
				p.propose(paths[at], node)
				break
			}
		}
		cursors[from] = int32(at)
	}
}

// clockAt is the clock of a settled path once it has gone on to visit node.
func (p *publishedRule) clockAt(label int32, node int) clock {
	return p.visit(p.walk(p.clocks[label], p.leg(int(p.tree.node[label]), node)), p.poi[node])
}

// stops counts a settled path's.
func (p *publishedRule) stops(label int32) int { return p.visited.at(int(label)).size() }

func (p *publishedRule) propose(parent path, node int) {
	c := p.clockAt(parent.label, node)
	candidate := path{parent.prize + p.prize[node], int32(c.earliest()), parent.label}
	if candidate.before(p.next[node]) && p.mayGoOn(node, c, p.stops(parent.label)+1) {
		p.next[node] = candidate
	}
}

// collect ends every settled path at the depot, and adds the undominated ones to the archive.
func (p *publishedRule) collect(known *archive) {
	var ended []path
	for node, paths := range p.settled[:p.n] {
		for _, end := range paths {
			end.time = int32(p.finish(p.walk(p.clocks[end.label], p.leg(node, p.n)), p.stops(end.label)))
			if end.time < Never {
				ended = append(ended, end)
			}
		}
	}
	slices.SortFunc(ended, func(a, b path) int {
		if a.time != b.time {
			return int(a.time - b.time)
		}
		return cmp.Or(cmp.Compare(b.prize, a.prize), int(a.label-b.label))
	})
	for _, end := range ended {
		if known.admits(int(end.time), end.prize) {
			known.add(p.tree.nodes(end.label), int(end.time), end.prize)
		}
	}
}
