package stage1

import (
	"sync"
)

// refiner takes a sketch as far as its effort allows. Proofs come first, since they are quicker
// than the annealing where they succeed.
type refiner struct {
	*graph
	effort
	known  *archive
	proven proof
	search *search
	pool   func() *pool
	// timed is nil unless ng-routes are in use.
	timed *timedProver
}

// closeGap is the most that the linear relaxation may lie above the best known profit, as a share
// of it, for its proofs to be tried before those by ng-routes.
const closeGap = 0.05

func refine(in *Instance, sketch Front, e effort) Front {
	if sketch.Complete || e.stop() {
		return sketch
	}
	g := newGraph(in)
	r := newRefiner(g, g.archiveOf(sketch), e)
	defer r.search.release()
	r.proven.prizeBound = g.floor + sketch.ProfitBound
	r.refine()
	return g.front(r.known, r.proven)
}

func newRefiner(g *graph, known *archive, e effort) *refiner {
	for _, r := range known.routes {
		r.explored = true // by the sketch
	}
	return &refiner{
		graph: g, effort: e, known: known, search: newSearch(g, known, e.stop),
		pool: sync.OnceValue(func() *pool { return newPool([]*graph{g}, g.pins()) }),
	}
}

func (r *refiner) refine() {
	ruled := r.waits() || r.limited()
	if r.n <= cheapRelaxedNodes || r.n <= maxRelaxedNodes && !r.hasShortHours() {
		r.proveLinear(ruled && r.n > smallGraph)
	}
	if ruled && !r.proven.complete {
		r.proveBestTimed()
	}
	if !r.settled() && r.parts == 1 { // a trip's days have been annealed together
		r.annealBest()
	}
	if r.timed != nil && !r.settled() {
		r.proven.best = r.timed.retryBest()
	}
	if r.timed != nil && r.settled() {
		r.proven.complete = r.timed.proveFront()
	}
	if !r.proven.complete {
		r.annealFront()
	}
	r.proven.best = r.settled()
}

// Up to smallGraph nodes, a search is worth trying under any bound.
const smallGraph = 45

// Up to cheapRelaxedNodes the linear relaxation is worth solving even where it is likely to be loose.
const cheapRelaxedNodes = 128

// hasShortHours reports whether, on average, hours halve the span within which a node can be visited.
func (g *graph) hasShortHours() bool {
	open, whole := 0, 0
	for node := range g.n {
		open, whole = open+g.latest[node]-g.earliest[node], whole+g.Budget-g.toDepot[node]-g.fromDepot[node]
	}
	return 2*open < whole
}

// settled reports whether the best profit is proven.
func (r *refiner) settled() bool {
	return r.proven.best || r.toBeat(r.known.best().prize) >= r.proven.prizeBound
}

func (r *refiner) learn(p proof) {
	r.proven = proof{p.complete || r.proven.complete, p.best || r.proven.best, min(p.prizeBound, r.proven.prizeBound)}
}

func (r *refiner) proveLinear(onlyIfClose bool) {
	p := &prover{search: r.search, known: r.known, effort: r.effort, relaxation: newRelaxation(r.graph, r.known, r.parts)}
	top, labelCap := p.topWindow(), r.labelCap
	bound, profit := top.boundAt(r.Budget), r.known.best().prize-r.floor
	r.learn(proof{prizeBound: bound})
	if r.n > largeGraph {
		labelCap /= largeLabelCost
	}
	if !onlyIfClose || bound-r.floor <= profit*(1+closeGap) || !r.movesOn() {
		r.learn(p.prove(top, labelCap))
	}
}

func (r *refiner) proveBestTimed() {
	if relaxation := newTimedRelaxation(r.pool()); relaxation != nil {
		r.timed = &timedProver{search: r.search, known: r.known, relaxation: relaxation, effort: r.effort}
		r.learn(r.timed.proveBest())
	}
}

// annealBest looks for more profit with the whole budget.
func (r *refiner) annealBest() {
	search := newRestarts(r.pool(), r.proven.prizeBound, r.effort)
	search.add(r.known.best())
	if r.timed != nil {
		search.suggested = r.timed.relaxation.seen
	}
	search.run(rounds, r.proven.prizeBound)
	for _, s := range search.leaders {
		if s.prize > r.floor {
			r.known.tryAdd(r.graph, s.routes[0])
		}
	}
}
