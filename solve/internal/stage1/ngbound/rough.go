package ngbound

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// roughSearch finds good ng-routes for a small part of the labelling's work, and bounds nothing. It goes forwards
// through slots of time, and keeps one path for each node and slot: that of most worth, its net prize less a price for its time.
type roughSearch struct {
	*graph.Graph
	*memories
	penalties *penalties
	random    *rand.Rand
	corners   []search.Corner
	// rate is the price of a second, and perSlot the part of a slot that one is.
	rate, perSlot float32
	// nodes lists those that are worth a try. steps and gains are the arcs between them, by their places in it.
	nodes        []int
	steps, gains []float32
	// waiting holds the best path for each slot and place, and worth its worth.
	waiting []roughPath
	worth   []float32
	paths   []roughPath
	// ends has the best way to end the day from each place.
	ends []roughEnd
	// last is the pinned last node, or −1.
	last, work int
}

type roughPath struct {
	problem.Clock
	net          float32
	node, parent int32
	memory       uint8
	// waits is true until the path has been extended.
	waits bool
}

type roughEnd struct {
	path          int32
	value, corner float64
}

const (
	roughSlots = 48
	// A node is poor if its time is worth more than its net prize, by poorLoss mean profits. Each search tries only
	// one in poorEvery of those, but a route may pass one just to forget where it has been.
	poorLoss, poorEvery = 0.05, 3
	// routesPerRun is how many routes a search or a labelling gives.
	routesPerRun = 10
)

// run lists the best routes that it finds, the best first. rate is about what a second earns on them, and each
// search varies it, so that they do not all miss the same routes.
func (s *roughSearch) run(g *graph.Graph, corners []search.Corner, rate, meanProfit float64) []ngRoute {
	s.Graph, s.corners, s.rate, s.last = g, corners, float32(rate*(0.7+s.random.Float64()/2)), graph.OnlyOne(g.POI, g.ToEnd)
	s.perSlot = float32(roughSlots) / float32(2+corners[len(corners)-1].Time)
	s.chooseNodes(poorLoss * meanProfit)
	count := len(s.nodes)
	s.worth, s.waiting = refill(s.worth, roughSlots*count, -math.MaxFloat32), refill(s.waiting, roughSlots*count, roughPath{})
	s.ends = refill(s.ends, count, roughEnd{value: math.Inf(-1)})
	s.paths = append(s.paths[:0], roughPath{Clock: g.SetOut(), node: int32(g.N), parent: -1})
	for place, node := range s.nodes {
		if g.Usable(g.N, node) {
			s.propose(0, place)
		}
	}
	for slot := range roughSlots {
		// A short step stays within its slot, so that is swept again, a few times at most.
		for sweep, again := 0, true; again && sweep < 4; sweep++ {
			again = false
			for place := range count {
				if path := &s.waiting[slot*count+place]; path.waits {
					path.waits, again = false, true
					s.extend(*path, place)
				}
			}
		}
	}
	s.work += 10 * roughSlots * count
	return s.bestRoutes()
}

func refill[Item any](items []Item, count int, with Item) []Item {
	items = slices.Grow(items[:0], count)[:count]
	for i := range items {
		items[i] = with
	}
	return items
}

func (s *roughSearch) chooseNodes(mostLoss float64) {
	s.nodes, s.steps, s.gains = s.nodes[:0], s.steps[:0], s.gains[:0]
	for node := range s.N {
		step := slices.Min(s.StepInto[node][:s.N])
		if node != s.last && s.Reaches(node) && (step >= problem.Never || s.random.IntN(poorEvery) == 0 || s.penalties.net(s.Graph, node)+mostLoss >= float64(s.rate)*float64(step)) {
			s.nodes = append(s.nodes, node)
		}
	}
	count := len(s.nodes)
	s.steps, s.gains = refill(s.steps, count*count, 0), refill(s.gains, count*count, 0)
	for j, to := range s.nodes {
		net := s.penalties.net(s.Graph, to)
		for i, from := range s.nodes {
			step := float32(s.StepInto[to][from])
			s.steps[i*count+j], s.gains[i*count+j] = step*s.perSlot, float32(net-s.penalties.travel*float64(s.Leg(from, to)))-s.rate*step
		}
	}
	s.work += s.N*s.N/2 + 3*count*count
}

func (s *roughSearch) extend(path roughPath, place int) {
	id, count := int32(len(s.paths)), len(s.nodes)
	s.paths = append(s.paths, path)
	s.end(id, place)
	now := float32(s.Busy(path.Clock))
	worth, slot := path.net-s.rate*now, now*s.perSlot
	steps, gains, rivals := s.steps[place*count:][:count], s.gains[place*count:][:count], s.worth
	for to, step := range steps {
		if cell := int(slot+step)*count + to; cell < len(rivals) && worth+gains[to] > rivals[cell] {
			s.propose(id, to)
		}
	}
	s.work += 40 + count
}

// propose extends a path to the node at some place, unless it remembers that.
func (s *roughSearch) propose(id int32, place int) {
	from, node := &s.paths[id], s.nodes[place]
	s.work += 4
	if from.memory&s.bit[from.node][node] != 0 {
		return
	}
	leg := s.Leg(int(from.node), node)
	c := s.Visit(s.Walk(from.Clock, leg), s.POI[node])
	if s.work += 12; c.Earliest() > s.Latest[node] {
		if late := int(float32(s.Busy(from.Clock)+int(s.Step[from.node][node])) * s.perSlot); late < roughSlots && float32(late) > float32(s.Latest[node])*s.perSlot {
			s.worth[late*len(s.nodes)+place] = math.MaxFloat32 // so that no other path tries
		}
		return
	}
	now, net := float32(s.Busy(c)), from.net+float32(s.penalties.net(s.Graph, node)-s.penalties.travel*float64(leg))
	if cell := int(now*s.perSlot)*len(s.nodes) + place; cell < len(s.worth) && net-s.rate*now > s.worth[cell] {
		s.worth[cell], s.waiting[cell] = net-s.rate*now, roughPath{c, net, int32(node), id, s.carry(int(from.node), from.memory, node), true}
	}
}

// end takes a path to the depot.
func (s *roughSearch) end(id int32, place int) {
	path := &s.paths[id]
	c, node, value := path.Clock, int(path.node), float64(path.net)
	if s.last >= 0 {
		leg := s.Leg(node, s.last)
		c, node, value = s.Visit(s.Walk(c, leg), s.POI[s.last]), s.last, value-s.penalties.travel*float64(leg)
	}
	leg := s.Leg(node, s.N)
	c, value = s.Walk(c, leg), value-s.penalties.travel*float64(leg)
	for _, corner := range s.corners {
		if c.Meets(s.EndBy(corner.Time)) {
			if value-corner.Prize > s.ends[place].value {
				s.ends[place] = roughEnd{id, value - corner.Prize, corner.Prize}
			}
			return
		}
	}
}

func (s *roughSearch) bestRoutes() (routes []ngRoute) {
	ends := slices.DeleteFunc(s.ends, func(end roughEnd) bool { return math.IsInf(end.value, -1) })
	slices.SortStableFunc(ends, func(a, b roughEnd) int { return cmp.Compare(b.value, a.value) })
	for _, end := range ends[:min(len(ends), routesPerRun)] {
		var nodes []int
		if s.last >= 0 {
			nodes = append(nodes, s.last)
		}
		for id := end.path; id > 0; id = s.paths[id].parent {
			nodes = append(nodes, int(s.paths[id].node))
		}
		slices.Reverse(nodes)
		routes = append(routes, ngRoute{nodes, end.corner})
	}
	return routes
}
