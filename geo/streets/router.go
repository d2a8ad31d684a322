package streets

import (
	"math"
	"sync"
	"sync/atomic"

	"tourkit/geo"
)

// Walk is the shortest between two places. Where it is neither Routed nor NoRoute,
// one of them is over [LongestStep] from the streets, and they cannot tell.
type Walk struct {
	// Meters holds only where Routed is set.
	Meters float64
	Routed bool
	// NoRoute is set where the places lie on islands, or on parts of the network, that nothing joins.
	NoRoute bool
}

// Seconds is how long a routed walk takes at [Speed].
func (w Walk) Seconds() int { return int(math.Round(w.Meters / Speed)) }

// Router finds the walks from any place to a fixed list of them. It is safe for concurrent use.
type Router struct {
	network *Network
	targets []spot
	// isExit marks the junctions beside the targets, and exitsOn counts them by land.
	isExit  []bool
	exitsOn map[int32]int

	searches sync.Pool
	// settled counts the work of the plain searches so far.
	settled   atomic.Int64
	hierarchy atomic.Pointer[hierarchy]
	// contraction is advanced by whoever holds contracting.
	contracting sync.Mutex
	contraction contraction
}

// Contraction costs about eight searches of the whole network. Once plainSearches have been made, each further
// one does a part of it. Past mostContracted junctions it takes too much memory.
const plainSearches, mostContracted = 4, 1_500_000

// To gives a router to some places.
func (n *Network) To(places []geo.Point) *Router {
	n.Prepare()
	r := &Router{network: n, targets: make([]spot, len(places)), isExit: make([]bool, len(n.junctions)), exitsOn: map[int32]int{}}
	r.searches.New = func() any { return newSearch(len(n.junctions)) }
	for i, place := range places {
		if r.targets[i] = n.snap(place); !r.targets[i].onStreet {
			continue
		}
		for _, exit := range n.exits(&r.targets[i]) {
			if !r.isExit[exit.to] {
				r.isExit[exit.to] = true
				r.exitsOn[r.targets[i].land]++
			}
		}
	}
	return r
}

// Covers reports whether a place is near enough to a street to be routed.
func (n *Network) Covers(place geo.Point) bool {
	n.Prepare()
	return n.snap(place).onStreet
}

// From gives the walk from a place to each of the router's.
func (r *Router) From(place geo.Point) []Walk {
	start, s := r.network.snap(place), r.searches.Get().(*search)
	defer r.searches.Put(s)
	if start.onStreet && r.exitsOn[start.land] > 0 {
		r.run(s, &start)
	}
	walks := make([]Walk, len(r.targets))
	for i := range r.targets {
		switch end := &r.targets[i]; {
		case start.land != end.land:
			walks[i].NoRoute = start.land != unknownLand && end.land != unknownLand
		case start.onStreet && end.onStreet:
			size, _ := r.network.shortest(s, &start, end)
			walks[i] = Walk{Meters: float64(size) / perMeter, Routed: true}
		}
	}
	return walks
}

func (r *Router) run(s *search, start *spot) {
	n, left := r.network, r.exitsOn[start.land]
	if h := r.contracted(); h != nil {
		h.run(s, n.exits(start))
		return
	}
	r.settled.Add(int64(s.run(&n.graph, n.exits(start), func(v int32) bool {
		if r.isExit[v] {
			left--
		}
		return left == 0
	})))
}

// contracted is nil until the hierarchy is finished.
func (r *Router) contracted() *hierarchy {
	size := int64(len(r.network.junctions))
	if r.hierarchy.Load() == nil && size <= mostContracted && r.settled.Load() > plainSearches*size && r.contracting.TryLock() {
		defer r.contracting.Unlock()
		if r.hierarchy.Load() != nil {
			return r.hierarchy.Load()
		}
		if h := r.contraction.advance(&r.network.graph, r.isExit); h != nil {
			r.hierarchy.Store(h)
			r.contraction = contraction{}
		}
	}
	return r.hierarchy.Load()
}

// course is how a walk goes.
type course int

const (
	throughJunctions course = iota
	alongOneEdge
	// straight is for places that are nearer to each other than to the street.
	straight
)

// shortest needs a search from start that has settled the exits of end.
func (n *Network) shortest(s *search, start, end *spot) (length, course) {
	steps, around := start.step+end.step, s.arrival(n.exits(end))
	if start.edge != end.edge {
		return steps + around, throughJunctions
	}
	if direct := length(math.Round(geo.Distance(start.place, end.place) * perMeter)); direct <= min(start.step, end.step) {
		return direct, straight
	}
	if along := max(start.along, end.along) - min(start.along, end.along); along <= around {
		return steps + along, alongOneEdge
	}
	return steps + around, throughJunctions
}
