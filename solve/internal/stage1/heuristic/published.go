package heuristic

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// publishedRule is the paper's labelling: a path is dominated when another at the same node has no
// less prize and no more time. That ignores which nodes each has visited, so it is a heuristic,
// but a fast one.
//
// Paths are settled in order of time, so one survives exactly if its prize is above that of its
// node's last. Each arc keeps a cursor into its tail's settled paths, and each node only its next
// candidate, which makes the cost O(n) a settled path.
type publishedRule struct {
	*graph.Graph
	// resolution is the least gain in prize that counts. Above Tolerance it thins the paths.
	resolution float64

	settled [][]path
	visited bitset.List
	tree    graph.LabelTree
	// clocks holds each settled path's, by label.
	clocks []problem.Clock
	cursor [][]int32 // by head, then tail
	// toBeat is the prize that a node's next path must exceed.
	toBeat []float64
	next   []path
	room   problem.Room
}

type path struct {
	prize float64
	time  int32
	// label is the path's place in the tree; for a candidate, its parent's.
	label int32
}

// runPublishedRule reports whether it ran to its end.
func runPublishedRule(g *graph.Graph, known *search.Archive, resolution float64, stop func() bool) (finished bool) {
	p := &publishedRule{
		Graph: g, resolution: resolution, settled: make([][]path, g.N+1), cursor: graph.Square[int32](g.N + 1),
		visited: bitset.List{Words: bitset.WordsFor(g.N), Bits: make([]uint64, bitset.WordsFor(g.N))},
		toBeat:  slices.Repeat([]float64{math.Inf(-1)}, g.N), next: slices.Repeat([]path{{time: problem.Never}}, g.N),
	}
	p.clocks = []problem.Clock{g.SetOut()}
	p.settled[g.N] = []path{{label: p.tree.Push(g.N, -1)}}
	for node := range g.N {
		p.findNext(node)
	}
	node := p.soonest()
	for ; node >= 0 && (len(p.tree.Node)%256 != 1 || !stop()); node = p.soonest() {
		p.settle(node)
	}
	p.collect(known)
	return node < 0
}

func (a path) before(b path) bool {
	return a.time < b.time || a.time == b.time && a.prize > b.prize
}

func (p *publishedRule) soonest() int {
	best, soonest := path{time: problem.Never}, -1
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
	p.visited.Push(p.visited.At(int(current.label)), node)
	current.label = p.tree.Push(node, current.label)
	p.settled[node] = append(p.settled[node], current)
	p.toBeat[node] = current.prize + p.resolution
	p.findNext(node)

	visited := p.visited.At(int(current.label))
	for to, step := range p.Step[node][:p.N] {
		if current.time+step <= p.next[to].time && current.prize+p.Prize[to] > p.toBeat[to] && p.mayVisit(visited, to) {
			p.propose(current, to)
		}
	}
}

func (p *publishedRule) findNext(node int) {
	p.next[node] = path{time: problem.Never}
	toBeat, cursors := p.toBeat[node]-p.Prize[node], p.cursor[node]
	for from, step := range p.StepInto[node] {
		paths, at := p.settled[from], int(cursors[from])
		for ; at < len(paths) && paths[at].time+step <= p.next[node].time; at++ {
			if paths[at].prize > toBeat && p.mayVisit(p.visited.At(int(paths[at].label)), node) {
				p.propose(paths[at], node)
				break
			}
		}
		cursors[from] = int32(at)
	}
}

func (p *publishedRule) mayVisit(visited bitset.Set, node int) bool {
	return !visited.Has(node) && (p.Most == nil || p.hasRoomFor(visited, node))
}

func (p *publishedRule) hasRoomFor(visited bitset.Set, node int) bool {
	p.room = p.RoomAfter(visited, p.room)
	return p.room.Admits(p.NodeKind(node))
}

// clockAt is the clock of a settled path once it has gone on to visit node.
func (p *publishedRule) clockAt(label int32, node int) problem.Clock {
	return p.Visit(p.Walk(p.clocks[label], p.Leg(int(p.tree.Node[label]), node)), p.POI[node])
}

// stops counts a settled path's.
func (p *publishedRule) stops(label int32) int { return p.visited.At(int(label)).Size() }

func (p *publishedRule) propose(parent path, node int) {
	c := p.clockAt(parent.label, node)
	candidate := path{parent.prize + p.Prize[node], int32(c.Earliest()), parent.label}
	if candidate.before(p.next[node]) && p.MayGoOn(node, c, p.stops(parent.label)+1) {
		p.next[node] = candidate
	}
}

// collect ends every settled path at the depot, and adds the undominated ones to the archive.
func (p *publishedRule) collect(known *search.Archive) {
	var ended []path
	for node, paths := range p.settled[:p.N] {
		for _, end := range paths {
			end.time = int32(p.Finish(p.Walk(p.clocks[end.label], p.Leg(node, p.N)), p.stops(end.label)))
			if end.time < problem.Never {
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
		if known.Admits(int(end.time), end.prize) {
			known.Add(p.tree.Nodes(end.label), int(end.time), end.prize)
		}
	}
}

// SeedFront runs the published rule. If that is stopped, a short, coarse run goes to its end
// regardless, so that the tourist still has a usable front, unless prizeBound shows that there is none.
func SeedFront(g *graph.Graph, known *search.Archive, prizeBound, resolution float64, stop func() bool) {
	if !runPublishedRule(g, known, resolution, stop) && prizeBound+g.Roundoff() > g.Floor {
		runPublishedRule(g, known, coarsest(g, prizeBound), func() bool { return false })
	}
}

// coarsest is the resolution of a run that cannot be stopped. Each count of must-visits has levels of its
// own, so where there are more than a few, it tells only those counts apart, by half their bonus.
func coarsest(g *graph.Graph, prizeBound float64) float64 {
	const few = 3
	if len(g.Must) > few {
		return g.Floor / float64(2*len(g.Must))
	}
	return max(problem.Tolerance, (prizeBound-g.Floor)/FewestLevels)
}

// FewestLevels is how many levels of prize the coarsest run tells apart.
const FewestLevels = 12
