package transit

import "slices"

// search finds the earliest arrival at each node, with one more ride in each round. Its labels only ever fall, so
// after one departure it can go on to an earlier one and do only the work that is new.
type search struct {
	*Router
	// ready is when one can first board at each node, and arrived when one can first alight there.
	ready, arrived []label
	// aboard is the earliest run on which one can leave each halt.
	aboard []int32
	rides  []ride
	// toBoard and alighted list the nodes whose labels the round has lowered.
	toBoard, alighted nodeSet
	// leeway is, for each node, the seconds to add to a round's deadline there.
	leeway []int32
}

// label is a time at a node, and how it was reached.
type label struct {
	time int32
	// meters is the length of the walks so far.
	meters int32
	// ride is the last, or -1, and halt is where it was left.
	ride, halt int32
}

// ride is the boarding of a run.
type ride struct {
	halt, run int32
	from      label
}

// nodeSet lists nodes once each.
type nodeSet struct {
	list []int32
	has  []bool
}

func (s *nodeSet) add(node int32) {
	if !s.has[node] {
		s.has[node], s.list = true, append(s.list, node)
	}
}

func (s *nodeSet) clear() {
	for _, node := range s.list {
		s.has[node] = false
	}
	s.list = s.list[:0]
}

func newSearch(r *Router) *search {
	nodes := len(r.nodes)
	return &search{
		Router: r, ready: make([]label, nodes), arrived: make([]label, nodes), aboard: make([]int32, len(r.halts)),
		toBoard: nodeSet{has: make([]bool, nodes)}, alighted: nodeSet{has: make([]bool, nodes)}, leeway: make([]int32, nodes),
	}
}

// newSearch gives one that has reached nothing. The caller puts it back in r.searches.
func (r *Router) newSearch() *search {
	s := r.searches.Get().(*search)
	for i := range s.ready {
		s.ready[i].time, s.arrived[i].time = Never, Never
	}
	copy(s.aboard, r.runCounts)
	clear(s.leeway)
	s.toBoard.clear()
	s.rides = s.rides[:0]
	return s
}

// leave sets out along some links at a time.
func (s *search) leave(links []link, time int32) {
	for _, l := range links {
		if ready := time + l.walk.seconds + s.slack; ready < s.ready[l.node].time {
			s.ready[l.node] = label{time: ready, meters: l.walk.meters, ride: -1}
			s.toBoard.add(l.node)
		}
	}
}

// round takes one more ride, and then a change. It drops what is not before the deadline, and reports whether there
// was anywhere to board.
func (s *search) round(deadline int32) bool {
	s.alighted.clear()
	if len(s.toBoard.list) == 0 {
		return false
	}
	for _, node := range s.toBoard.list {
		from := s.ready[node]
		for _, at := range s.boardings[node] {
			if earlier := s.halts[at].departures[:s.aboard[at]]; len(earlier) > 0 && earlier[len(earlier)-1] >= from.time {
				run, _ := slices.BinarySearch(earlier, from.time)
				s.follow(ride{at, int32(run), from}, deadline)
			}
		}
	}
	s.toBoard.clear()
	for _, node := range s.alighted.list {
		from, changes := s.arrived[node], s.changes[node]
		for i := range changes {
			c := &changes[i]
			if ready := from.time + c.seconds; ready < s.ready[c.to].time && ready < deadline+s.leeway[c.to] {
				s.ready[c.to] = label{ready, from.meters + c.walk.meters, from.ride, from.halt}
				s.toBoard.add(c.to)
			}
		}
	}
	return true
}

// follow stays on a run until it, or an earlier one, is known to be boarded already.
func (s *search) follow(r ride, deadline int32) {
	p, number, useful := &s.patterns[s.halts[r.halt].pattern], int32(len(s.rides)), false
	arrivals, until := p.arrivalsOf(r.run), int32(s.options.Until)
	for at := r.halt; at < p.last && s.aboard[at] > r.run; at++ {
		s.aboard[at] = r.run
		next, time := &s.halts[at+1], arrivals[at+1-p.first]
		if time >= deadline+s.leeway[next.node] || time > until {
			break
		}
		if next.dropOff && time < s.arrived[next.node].time {
			s.arrived[next.node], useful = label{time, r.from.meters, number, at + 1}, true
			s.alighted.add(next.node)
		}
	}
	if useful {
		s.rides = append(s.rides, r)
	}
}

// Arrivals gives the earliest time at which a ride sets one down at each stop, by its number, or [Never]. It leaves
// out [Options.Saving]. It is nil for another router's place, or a time outside the router's.
func (r *Router) Arrivals(from *Place, depart int) []int32 {
	if !r.owns(from) || !r.covers(depart) {
		return nil
	}
	s := r.newSearch()
	defer r.searches.Put(s)
	for s.leave(from.out, int32(depart)); len(s.toBoard.list) > 0; {
		s.round(Never)
	}
	arrivals := slices.Repeat([]int32{Never}, len(r.nodesAt))
	for i := range r.nodes {
		stop := r.nodes[i].stop
		arrivals[stop] = min(arrivals[stop], s.arrived[i].time)
	}
	return arrivals
}

func (r *Router) covers(time int) bool { return time >= r.options.From && time <= r.options.Until }
