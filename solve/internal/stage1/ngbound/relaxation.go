package ngbound

import (
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// relaxation bounds the prize of some days by ng-routes, and seeks the penalties that make the bound least.
type relaxation struct {
	*graph.Pool
	*memories
	effort search.Effort
	rough  roughSearch
	// routes has one entry a day. Days that are alike share one, and distinct lists each once.
	routes, distinct []*ngRoutes
	penalties        penalties
	// dayBounds holds each day's best net prize, with its allowance.
	dayBounds []float64
	// spent is the work outside the labelling.
	spent int
	// seen lists the best ng-routes of every run.
	seen [][]int
}

// maxTimedNodes is the largest graph for which a run of the labelling fits within its work.
const maxTimedNodes = 600

// newRelaxation gives nil where the days cannot be labelled.
func newRelaxation(p *graph.Pool, e search.Effort) *relaxation {
	if p.N > maxTimedNodes || slices.ContainsFunc(p.Days, func(day *graph.Graph) bool { return !day.EveryStepTakesTime() }) {
		return nil
	}
	t := &relaxation{Pool: p, effort: e, memories: newMemories(p.N), penalties: newPenalties(p.Graph), dayBounds: make([]float64, len(p.Days))}
	t.rough = roughSearch{memories: t.memories, penalties: &t.penalties, random: rand.New(rand.NewPCG(0, 0))}
	for i, day := range p.Days {
		if first := slices.Index(p.Days, day); first < i {
			t.routes = append(t.routes, t.routes[first])
		} else {
			routes := newNGRoutes(day, t.memories)
			t.routes, t.distinct = append(t.routes, routes), append(t.distinct, routes)
		}
	}
	return t
}

func (t *relaxation) work() (work int) {
	for _, routes := range t.distinct {
		work += routes.work
	}
	return work + t.spent + t.rough.work
}

// guessShare is what further time is taken to earn, as a share of what time earns on average.
const guessShare = 0.7

// guess sets the penalties from good routes. Each node is left about what its time earns on those.
func (t *relaxation) guess(routes [][]int) {
	visited := slices.Concat(routes...)
	rate := guessShare * t.ProfitOf(t.POIsOf(visited)) / float64(1+len(t.Days)*t.Budget)
	t.guessQuotas(rate)
	for node := range t.N {
		profit := t.Profit[t.POI[node]]
		if t.penalties.visit[node] = 0; t.MustVisit(node) {
			t.penalties.visit[node] = t.Prize[node] - profit - t.MeanProfit
		}
		t.penalties.visit[node] += max(0, profit-rate*t.TypicalStep(node)-t.penalties.quota.Of(t.NodeKind(node)))
		t.penalties.visit[node] = max(0, t.penalties.visit[node])
	}
}

// guessQuotas prices each kind at what its best node beyond the quota would gain over the worth of its time.
func (t *relaxation) guessQuotas(rate float64) {
	for kind, most := range t.Most {
		var gains []float64
		for node := range t.N {
			if t.NodeKind(node) == kind && t.SomeDayReaches(node) {
				gains = append(gains, t.Profit[t.POI[node]]-rate*t.TypicalStep(node))
			}
		}
		slices.Sort(gains)
		if beyond := len(gains) - 1 - most*len(t.Days); beyond >= 0 {
			t.penalties.quota[kind] = max(0, gains[beyond])
		}
	}
}

// legUnit is what travel counts in, to be of a size with the other rules.
func (t *relaxation) legUnit() float64 {
	if t.MaxTravel == nil {
		return t.MeanStep
	}
	return min(t.MeanStep, 1+float64(*t.MaxTravel)/5)
}
