package stage1

import (
	"math"
	"slices"
)

// search is the labelling algorithm: a dynamic programme over (visited set, last node), one stop
// at a time. It adds to the known front every route that a completion bound cannot rule out.
type search struct {
	*graph
	known *archive
	stop  func() bool
	// labelCount counts the labels of every run.
	labelCount int

	bound         completionBound
	tree          labelTree
	current, next *layer
	// reach is the earliest departure from each node, for the group being expanded.
	reach   []arrival
	reached []int
	slacks  []float32
}

type arrival struct{ time, parent int32 }

// completionBound bounds what a path can still achieve, against the corners of the known front.
type completionBound interface {
	// setCorners sets the corners to beat. They only ever rise.
	setCorners(corners []corner)
	// prepare readies the bound for the paths that have visited a set and leave at now or later. It
	// reports false if none of them can beat a corner.
	prepare(visited bitset, prize float64, now int) bool
	// successors lists the nodes to which one of those paths might usefully be extended.
	successors(node, time int) []int
	// slack is above zero if a path that is extended to node, and leaves it at time, might beat a corner.
	slack(node, time int) float64
}

func newSearch(g *graph, known *archive, stop func() bool) *search {
	return &search{graph: g, known: known, stop: stop, current: &layer{}, next: &layer{}, reach: slices.Repeat([]arrival{{time: Never}}, g.n)}
}

const unlimited = math.MaxInt / 2

// run reports whether it searched everything. It gives up after maxLabels. From a layer wider than
// width it goes on as a beam search, with only the labels of most slack.
func (s *search) run(bound completionBound, width, maxLabels int) (exhaustive bool) {
	words, limit := wordsFor(s.n), s.labelCount+maxLabels
	s.bound, s.tree = bound, labelTree{s.tree.node[:0], s.tree.parent[:0]}
	s.next.reset(words)
	s.next.add(&group{}, make(bitset, words), 0, label{node: int32(s.n), parent: -1})
	for exhaustive = true; len(s.next.labels) > 0; {
		s.current, s.next = s.next, s.current
		s.next.reset(words)
		bound.setCorners(s.known.corners(s.graph))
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

// keepBest discards all but the width labels of most slack in the current layer.
func (s *search) keepBest(width int) {
	labels := s.current.labels
	s.slacks = s.slacks[:0]
	for _, l := range labels {
		s.slacks = append(s.slacks, l.slack)
	}
	slices.Sort(s.slacks)
	least := s.slacks[len(labels)-width]
	ties := 0
	for _, slack := range s.slacks[len(labels)-width:] {
		if slack == least {
			ties++
		}
	}
	for i := range labels {
		if labels[i].slack == least && ties > 0 {
			ties--
		} else if labels[i].slack <= least {
			labels[i].time = Never
		}
	}
}

func (s *search) expand(i int) {
	g, set, labels := &s.current.groups[i], s.current.sets.at(i), s.current.labels
	now := int32(Never)
	for l := g.head; l >= 0; l = labels[l].next {
		now = min(now, labels[l].time)
	}
	if now == Never || !s.bound.prepare(set, g.prize, int(now)) {
		return
	}
	s.reached = s.reached[:0]
	for l := g.head; l >= 0; l = labels[l].next {
		if labels[l].time < Never {
			s.stepFrom(labels[l], set)
		}
	}
	for _, node := range s.reached {
		s.extend(g, set, node, s.reach[node])
		s.reach[node].time = Never
	}
}

func (s *search) stepFrom(from label, visited bitset) {
	id, steps := s.tree.push(int(from.node), from.parent), s.step[from.node]
	for _, node := range s.bound.successors(int(from.node), int(from.time)) {
		if time, r := from.time+steps[node], &s.reach[node]; time < r.time && !visited.has(node) {
			if r.time == Never {
				s.reached = append(s.reached, node)
			}
			*r = arrival{time, id}
		}
	}
}

func (s *search) extend(g *group, visited bitset, node int, a arrival) {
	time := s.wait(node, int(a.time))
	if time > s.latest[node] {
		return
	}
	slack := s.bound.slack(node, time)
	if slack <= 0 {
		return
	}
	prize := g.prize + s.prize[node]
	if end := time + int(s.step[node][s.n]); s.known.admits(end, prize) {
		s.known.add(append(s.tree.nodes(a.parent), node), end, prize)
	}
	s.next.add(g, visited, prize, label{time: int32(time), node: int32(node), parent: a.parent, slack: float32(slack)})
	s.labelCount++
}
