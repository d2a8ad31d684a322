// Package exact is the labelling over (visited set, last node), which finds every route that a
// [Bound] cannot rule out and gives it to a [Collector]. It knows no bound of its own.
package exact

import (
	"math"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// Search is the labelling algorithm: a dynamic programme over (visited set, last node), one stop
// at a time. It collects every route that a completion bound cannot rule out.
type Search struct {
	*graph.Graph
	found Collector
	Stop  func() bool
	// LabelCount counts the labels of every run.
	LabelCount int

	bound Bound
	*storage
	// stops is how many the labels of the next layer have made.
	stops int
	// reach holds the undominated arrivals at each node, for the group being expanded.
	reach   [][]arrival
	reached []int
	// room is what the quotas leave to that group.
	room problem.Room
}

// Collector takes the routes that a search finds, and says what they must beat.
type Collector interface {
	Corners(g *graph.Graph) []search.Corner
	Wants(g *graph.Graph, duration int, prize float64, rank graph.Rank) bool
	Add(nodes []int, duration int, prize float64)
}

// Bound bounds what a path can still achieve, against the corners of the known front.
type Bound interface {
	// SetCorners sets the corners to beat. They only ever rise.
	SetCorners(corners []search.Corner)
	// Prepare readies the bound for the paths that have visited a set and been busy for now or longer.
	// It reports false if none of them can beat a corner.
	Prepare(visited bitset.Set, prize float64, now int) bool
	// Successors lists the nodes to which one of those paths might usefully be extended.
	Successors(node int, c problem.Clock) []int
	// Slack is above zero if a path that is extended to node, and leaves it with that clock, might beat a corner.
	Slack(node int, c problem.Clock) float64
}

// New borrows storage, which Release gives back.
func New(g *graph.Graph, found Collector, stop func() bool) *Search {
	return &Search{Graph: g, found: found, Stop: stop, storage: storages.Get().(*storage), reach: make([][]arrival, g.N)}
}

// Release gives the storage back. The search cannot run again.
func (s *Search) Release() { storages.Put(s.storage) }

// Once is one run with no beam.
func Once(g *graph.Graph, found Collector, bound Bound, maxLabels int, stop func() bool) (exhaustive bool) {
	s := New(g, found, stop)
	defer s.Release()
	return s.Run(bound, Unlimited, maxLabels)
}

const (
	// A large layer that has grown by half is followed by at least layersAhead times its labels.
	largeLayer, layersAhead = 500, 4
	// Unlimited is a width or a number of labels that is never reached.
	Unlimited = math.MaxInt / 2
)

// Run reports whether it searched everything. It gives up once it is set to pass maxLabels. From a
// layer wider than width it goes on as a beam search, with only the labels of most slack.
func (s *Search) Run(bound Bound, width, maxLabels int) (exhaustive bool) {
	limit, lastSize := s.LabelCount+maxLabels, 0
	s.bound = bound
	s.setOut()
	for exhaustive = true; len(s.extensions) > 0 && s.HasRoom(s.stops); {
		size := len(s.extensions)
		if width == Unlimited && size > largeLayer && 2*size > 3*lastSize && s.LabelCount+layersAhead*size > limit {
			return false
		}
		if lastSize = size; size > width {
			exhaustive = false
			s.keepBest(width)
		}
		s.gather(s.Graph)
		s.stops++
		bound.SetCorners(s.found.Corners(s.Graph))
		for i := range s.current.groups {
			if s.LabelCount > limit || i%256 == 0 && s.Stop() {
				return false
			}
			s.expand(i)
		}
	}
	return exhaustive
}

// setOut has the depot as the one extension of an empty set.
func (s *Search) setOut() {
	words := bitset.WordsFor(s.N)
	s.stops, s.tree = 0, graph.LabelTree{Node: s.tree.Node[:0], Parent: s.tree.Parent[:0]}
	s.current.sets = bitset.List{Words: words, Bits: append(s.current.sets.Bits[:0], make(bitset.Set, words)...)}
	s.current.groups = append(s.current.groups[:0], group{})
	s.extensions = append(s.extensions[:0], extension{label: label{arrival{Clock: s.SetOut(), parent: -1}, int32(s.N)}})
}

func (s *Search) expand(i int) {
	set, labels := s.current.sets.At(i), s.current.labelsOf(i)
	now := problem.Never
	for l := range labels {
		now = min(now, s.Busy(labels[l].Clock))
	}
	if !s.bound.Prepare(set, s.current.groups[i].prize, now) {
		return
	}
	s.reached, s.room = s.reached[:0], s.RoomAfter(set, s.room)
	for l := range labels {
		s.stepFrom(&labels[l], set)
	}
	for _, node := range s.reached {
		for a := range s.reach[node] {
			s.extend(i, node, &s.reach[node][a])
		}
		s.reach[node] = s.reach[node][:0]
	}
}

func (s *Search) stepFrom(from *label, visited bitset.Set) {
	id, steps := s.tree.Push(int(from.node), from.parent), s.Step[from.node]
	for _, node := range s.bound.Successors(int(from.node), from.Clock) {
		if visited.Has(node) || steps[node] >= problem.Never || !s.room.Admits(s.NodeKind(node)) {
			continue
		}
		leg := steps[node] - int32(s.NodeStay[node])
		a := arrival{s.Walk(from.Clock, leg), id, from.rank + s.ArcRank(int(from.node), node, leg)}
		switch rivals := s.reach[node]; {
		case len(rivals) == 0:
			s.reached, s.reach[node] = append(s.reached, node), append(rivals, a)
		case !rivals[0].dominates(&a):
			s.reach[node] = withArrival(rivals, a)
		}
	}
}

func (s *Search) extend(from, node int, a *arrival) {
	c := s.Visit(a.Clock, s.POI[node])
	if !s.MayGoOn(node, c, s.stops) {
		return
	}
	slack := s.bound.Slack(node, c)
	if slack <= 0 {
		return
	}
	g := &s.current.groups[from]
	prize, lastLeg := g.prize+s.Prize[node], s.Step[node][s.N]
	if end := s.Finish(s.Walk(c, lastLeg), s.stops); s.found.Wants(s.Graph, end, prize, a.rank+s.ArcRank(node, s.N, lastLeg)) {
		s.found.Add(append(s.tree.Nodes(a.parent), node), end, prize)
	}
	s.extensions = append(s.extensions, extension{
		label: label{arrival{c, a.parent, a.rank}, int32(node)}, group: int32(from), hash: g.hash ^ uint32(s.Hash[node]>>32), slack: float32(slack),
	})
	s.LabelCount++
}
