package stage1

import "math"

// search is the exact dynamic programme over (visited set, last node).
type search struct {
	*graph
	known    *archive
	knapsack *knapsack
	stop     func() bool

	corners       []corner
	trail         trail
	current, next *layer
	reach         []arrival
}

type arrival struct{ time, parent int32 }

func (s *search) run(maxLabels int) bool {
	words := wordsFor(s.n)
	s.trail = trail{}
	s.current, s.next = &layer{}, &layer{}
	s.reach = make([]arrival, s.n)
	s.next.reset(words)
	s.trail.push(s.n, -1)
	for node := range s.n {
		s.extend(&group{}, make(bitset, words), node, arrival{s.step[s.n][node], 0})
	}
	made := 0
	for len(s.next.labels) > 0 {
		made += len(s.next.labels)
		s.current, s.next = s.next, s.current
		s.next.reset(words)
		s.corners = s.known.corners(s.floor)
		for i := range s.current.groups {
			if made+len(s.next.labels) > maxLabels || i%256 == 0 && s.stop() {
				return false
			}
			s.expand(i)
		}
	}
	return true
}

func (s *search) expand(i int) {
	g, set, labels := &s.current.groups[i], s.current.sets.at(i), s.current.labels
	now := int32(Never)
	for l := g.head; l >= 0; l = labels[l].next {
		now = min(now, labels[l].time)
	}
	deadline, pace := s.knapsack.deadline(set, g.worth, int(now), s.corners)
	if float64(now) > deadline {
		return
	}
	for j := range s.reach {
		s.reach[j].time = Never
	}
	for l := g.head; l >= 0; l = labels[l].next {
		if from := labels[l]; float64(from.time) <= deadline {
			id := s.trail.push(int(from.node), from.parent)
			for j, step := range s.step[from.node][:s.n] {
				if from.time+step < s.reach[j].time {
					s.reach[j] = arrival{from.time + step, id}
				}
			}
		}
	}
	for j, a := range s.reach {
		if !set.has(j) && float64(a.time)-math.Min(s.knapsack.weight[j], s.worth[j]*pace) <= deadline {
			s.extend(g, set, j, a)
		}
	}
}

func (s *search) extend(g *group, set bitset, node int, a arrival) {
	time := s.wait(node, int(a.time))
	if time > s.latest[node] {
		return
	}
	worth := g.worth + s.worth[node]
	if end := time + int(s.step[node][s.n]); s.known.admits(end, worth) {
		s.known.add(append(s.trail.nodes(a.parent), node), end, worth)
	}
	s.next.add(g, set, worth, label{time: int32(time), node: int32(node), parent: a.parent})
}
