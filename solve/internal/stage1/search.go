package stage1

import (
	"math"
)

// search is the labelling algorithm: a dynamic programme over (visited set, last node), one stop
// at a time. It collects every route that a completion bound cannot rule out.
type search struct {
	*graph
	found collector
	stop  func() bool
	// labelCount counts the labels of every run.
	labelCount int

	bound completionBound
	*storage
	// stops is how many the labels of the next layer have made.
	stops int
	// reach holds the undominated arrivals at each node, for the group being expanded.
	reach   [][]arrival
	reached []int
}

// collector takes the routes that a search finds, and says what they must beat.
type collector interface {
	corners(g *graph) []corner
	admits(duration int, prize float64) bool
	add(nodes []int, duration int, prize float64)
}

// completionBound bounds what a path can still achieve, against the corners of the known front.
type completionBound interface {
	// setCorners sets the corners to beat. They only ever rise.
	setCorners(corners []corner)
	// prepare readies the bound for the paths that have visited a set and been busy for now or longer.
	// It reports false if none of them can beat a corner.
	prepare(visited bitset, prize float64, now int) bool
	// successors lists the nodes to which one of those paths might usefully be extended.
	successors(node int, c clock) []int
	// slack is above zero if a path that is extended to node, and leaves it with that clock, might beat a corner.
	slack(node int, c clock) float64
}

// newSearch borrows storage, which release gives back.
func newSearch(g *graph, found collector, stop func() bool) *search {
	return &search{graph: g, found: found, stop: stop, storage: storages.Get().(*storage), reach: make([][]arrival, g.n)}
}

func (s *search) release() { storages.Put(s.storage) }

// searchOnce is one run with no beam.
func searchOnce(g *graph, found collector, bound completionBound, maxLabels int, stop func() bool) (exhaustive bool) {
	s := newSearch(g, found, stop)
	defer s.release()
	return s.run(bound, unlimited, maxLabels)
}

const (
	// A large layer that has grown by half is followed by at least layersAhead times its labels.
	largeLayer, layersAhead = 500, 4
	unlimited               = math.MaxInt / 2
	// discarded is the slack of a label that a beam search leaves behind.
	discarded = -1
)

// run reports whether it searched everything. It gives up once it is set to pass maxLabels. From a
// layer wider than width it goes on as a beam search, with only the labels of most slack.
func (s *search) run(bound completionBound, width, maxLabels int) (exhaustive bool) {
	words, limit := wordsFor(s.n), s.labelCount+maxLabels
	s.bound, s.tree = bound, labelTree{s.tree.node[:0], s.tree.parent[:0]}
	s.next.reset(words, 0)
	s.next.add(&group{}, make(bitset, words), 0, label{clock: s.setOut(), node: int32(s.n), parent: -1})
	s.stops = 0
	for exhaustive = true; len(s.next.labels) > 0 && s.hasRoom(s.stops); {
		if size := len(s.next.labels); width == unlimited && size > largeLayer && 2*size > 3*len(s.current.labels) && s.labelCount+layersAhead*size > limit {
			return false
		}
		s.current, s.next = s.next, s.current
		s.next.reset(words, min(len(s.current.groups), width))
		s.stops++
		bound.setCorners(s.found.corners(s.graph))
		if len(s.current.labels) > width {
			exhaustive = false
			s.keepBest(width)
		}
		for i := range s.current.groups {
			if s.labelCount > limit || i%256 == 0 && s.stop() {
				return false
			}
			s.expand(i)
		}
	}
	return exhaustive
}

func (s *search) expand(i int) {
	g, set, labels := &s.current.groups[i], s.current.sets.at(i), s.current.labels
	now := Never
	for l := g.head; l >= 0; l = labels[l].next {
		if labels[l].slack != discarded {
			now = min(now, s.busy(labels[l].clock))
		}
	}
	if now == Never || !s.bound.prepare(set, g.prize, now) {
		return
	}
	s.reached = s.reached[:0]
	for l := g.head; l >= 0; l = labels[l].next {
		if labels[l].slack != discarded {
			s.stepFrom(&labels[l], set)
		}
	}
	for _, node := range s.reached {
		for _, a := range s.reach[node] {
			s.extend(g, set, node, a)
		}
		s.reach[node] = s.reach[node][:0]
	}
}

func (s *search) stepFrom(from *label, visited bitset) {
	id, steps := s.tree.push(int(from.node), from.parent), s.step[from.node]
	for _, node := range s.bound.successors(int(from.node), from.clock) {
		if visited.has(node) || steps[node] >= Never {
			continue
		}
		a := arrival{s.walk(from.clock, steps[node]-int32(s.stay[node])), id}
		switch rivals := s.reach[node]; {
		case len(rivals) == 0:
			s.reached, s.reach[node] = append(s.reached, node), append(rivals, a)
		case !rivals[0].dominates(a.clock):
			s.reach[node] = withArrival(rivals, a)
		}
	}
}

func (s *search) extend(g *group, visited bitset, node int, a arrival) {
	c := s.visit(a.clock, s.poi[node])
	if !s.mayGoOn(node, c, s.stops) {
		return
	}
	slack := s.bound.slack(node, c)
	if slack <= 0 {
		return
	}
	prize := g.prize + s.prize[node]
	if end := s.finish(s.walk(c, s.step[node][s.n]), s.stops); s.found.admits(end, prize) {
		s.found.add(append(s.tree.nodes(a.parent), node), end, prize)
	}
	s.next.add(g, visited, prize, label{clock: c, node: int32(node), parent: a.parent, slack: float32(slack)})
	s.labelCount++
}
