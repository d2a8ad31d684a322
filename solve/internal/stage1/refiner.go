package stage1

import (
	"sync"

	"tourkit/solve/internal/stage1/anneal"
	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/heuristic"
	"tourkit/solve/internal/stage1/lpbound"
	"tourkit/solve/internal/stage1/ngbound"
	"tourkit/solve/internal/stage1/search"
)

// refiner takes a sketch as far as its effort allows. Proofs come first, since they are quicker
// than the annealing where they succeed.
type refiner struct {
	*graph.Graph
	search.Effort
	known  *search.Archive
	proven search.Proof
	search *exact.Search
	pool   func() *graph.Pool
	// timed is nil unless ng-routes are in use.
	timed *ngbound.Prover
}

// closeGap is the most that the linear relaxation may lie above the best known profit, as a share
// of it, for its proofs to be tried before those by ng-routes.
const closeGap = 0.05

func refine(in *Instance, sketch Front, e search.Effort) Front {
	if sketch.Complete || e.Stop() {
		return sketch
	}
	if in.Timed != nil {
		return refineTimed(in, sketch, e)
	}
	g := graph.New(in)
	return refineArchive(g, search.ArchiveOf(g, sketch), sketch.ProfitBound, e)
}

func refineArchive(g *graph.Graph, known *search.Archive, profitBound float64, e search.Effort) Front {
	r := newRefiner(g, known, e)
	defer r.search.Release()
	r.proven.PrizeBound = g.Floor + profitBound
	if len(known.Corners(g)) == 0 && known.Ceiling != nil {
		r.proven.Complete, r.proven.Best = true, true
	} else if !e.Stop() {
		r.refine()
	}
	return search.FrontOf(g, r.known, r.proven)
}

func newRefiner(g *graph.Graph, known *search.Archive, e search.Effort) *refiner {
	for _, r := range known.Routes {
		r.Explored = true // by the sketch
	}
	return &refiner{
		Graph: g, Effort: e, known: known, search: exact.New(g, known, e.Stop),
		pool: sync.OnceValue(func() *graph.Pool { return graph.NewPool([]*graph.Graph{g}, g.Pins()) }),
	}
}

func (r *refiner) refine() {
	ruled := r.Waits() || r.Limited()
	if r.N <= cheapRelaxedNodes || r.N <= lpbound.MaxNodes && !hasShortHours(r.Graph) {
		r.proveLinear(ruled && r.N > graph.Small)
	}
	if ruled && !r.proven.Complete {
		r.proveBestTimed()
	}
	if !r.settled() && r.Parts == 1 { // a trip's days have been annealed together
		r.annealBest()
	}
	if r.timed != nil && !r.settled() {
		r.proven.Best = r.timed.RetryBest()
	}
	if r.timed != nil && r.settled() {
		r.proven.Complete = r.timed.ProveFront()
	}
	if !r.proven.Complete {
		r.annealFront()
	}
	r.proven.Best = r.settled()
}

// Up to cheapRelaxedNodes the linear relaxation is worth solving even where it is likely to be loose.
const cheapRelaxedNodes = 128

// hasShortHours reports whether, on average, hours halve the span within which a node can be visited.
func hasShortHours(g *graph.Graph) bool {
	open, whole := 0, 0
	for node := range g.N {
		open, whole = open+g.Latest[node]-g.Earliest[node], whole+g.Budget-g.ToDepot[node]-g.FromDepot[node]
	}
	return 2*open < whole
}

// settled reports whether the best profit is proven.
func (r *refiner) settled() bool {
	return r.proven.Best || r.ToBeat(r.known.Best().Prize) >= r.proven.PrizeBound
}

func (r *refiner) learn(p search.Proof) {
	r.proven = search.Proof{Complete: p.Complete || r.proven.Complete, Best: p.Best || r.proven.Best, PrizeBound: min(p.PrizeBound, r.proven.PrizeBound)}
}

func (r *refiner) proveLinear(onlyIfClose bool) {
	p := lpbound.NewProver(r.search, r.known, r.Effort)
	labelCap := r.LabelCap
	bound, profit := p.PrizeBound(), r.known.Best().Prize-r.Floor
	r.learn(search.Proof{PrizeBound: bound})
	if r.N > graph.Large {
		labelCap /= largeLabelCost
	}
	if !onlyIfClose || bound-r.Floor <= profit*(1+closeGap) || !r.EveryStepTakesTime() {
		r.learn(p.Prove(labelCap))
	}
}

func (r *refiner) proveBestTimed() {
	if r.timed = ngbound.NewProver(r.search, r.known, r.pool(), r.Effort); r.timed != nil {
		r.learn(r.timed.ProveBest())
	}
}

// annealBest looks for more profit with the whole budget.
func (r *refiner) annealBest() {
	runs := anneal.NewRestarts(r.pool(), r.proven.PrizeBound, r.Effort)
	runs.Add(r.known.Best())
	if r.timed != nil {
		runs.Suggested = r.timed.Routes()
	}
	runs.RunFirstRound(r.proven.PrizeBound)
	runs.RunLaterRounds(r.proven.PrizeBound)
	for _, s := range runs.Leaders {
		if s.Prize > r.Floor {
			r.known.TryAdd(r.Graph, s.Routes[0])
		}
	}
}

// largeLabelCost is how many labels of the cap one counts for, in a large graph.
const largeLabelCost = 8

// annealFront looks for better routes at every duration.
func (r *refiner) annealFront() {
	if len(r.known.Routes) > 0 {
		anneal.Sweep(r.pool(), r.known, r.Effort)
		heuristic.Improve(r.Graph, r.known, r.Part(3*r.Parts))
	}
}
