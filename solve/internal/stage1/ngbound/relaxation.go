package ngbound

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/search"
)

// relaxation bounds the prize of some days by ng-routes, and seeks the penalties that make the bound least.
type relaxation struct {
	*graph.Pool
	// routes has one entry a day. Days that are alike share one, and distinct lists each once.
	routes, distinct []*ngRoutes
	penalties        penalties
	// dayBounds holds each day's best net prize, with its allowance.
	dayBounds []float64
	// usage is by how much the best ng-routes exceed each rule.
	usage penalties
	// seen lists the best ng-routes of every run.
	seen [][]int
}

// maxTimedNodes is the largest graph for which a run of the labelling fits within its work.
const maxTimedNodes = 600

// newRelaxation gives nil where the days cannot be labelled.
func newRelaxation(p *graph.Pool) *relaxation {
	if p.N > maxTimedNodes || slices.ContainsFunc(p.Days, func(day *graph.Graph) bool { return !day.EveryStepTakesTime() }) {
		return nil
	}
	t := &relaxation{Pool: p, penalties: newPenalties(p.Graph), dayBounds: make([]float64, len(p.Days))}
	for i, day := range p.Days {
		if first := slices.Index(p.Days, day); first < i {
			t.routes = append(t.routes, t.routes[first])
		} else {
			routes := newNGRoutes(day)
			t.routes, t.distinct = append(t.routes, routes), append(t.distinct, routes)
		}
	}
	return t
}

func (t *relaxation) work() (work int) {
	for _, routes := range t.distinct {
		work += routes.work
	}
	return work
}

// guessShare is what further time is taken to earn, as a share of what time earns on average.
const guessShare = 0.9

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

// evaluate labels each day, and gives the bound less the corners' prizes, or +Inf once work passes maxWork.
func (t *relaxation) evaluate(corners []search.Corner, partial bool, maxWork int) (bound float64, best [][]int) {
	t.usage = penalties{visit: slices.Repeat([]float64{-1}, t.N), quota: make([]float64, len(t.Most))}
	bound = t.penalties.visits() + t.Roundoff()
	for _, routes := range t.distinct {
		if len(t.Days) > 1 { // a trip has no front, and each day ends by its own budget
			corners = []search.Corner{{Time: routes.Budget}}
		}
		if !routes.label(corners, &t.penalties, partial, routes.work+maxWork-t.work()) {
			return math.Inf(1), nil
		}
		nodes, travel, value := routes.bestRoute(&t.penalties)
		best, t.seen = append(best, nodes), append(t.seen, nodes)
		for day := range t.routes {
			if t.routes[day] == routes {
				t.dayBounds[day] = value + t.penalties.allowance(t.Graph)
				bound += t.dayBounds[day]
				t.use(nodes, travel)
			}
		}
	}
	return bound, best
}

// use adds a day's route to the usage. Travel counts in mean steps, to be of a size with the rest.
func (t *relaxation) use(nodes []int, travel int) {
	room := t.FullRoom(nil)
	for _, node := range nodes {
		t.usage.visit[node]++
		room.Take(t.NodeKind(node))
	}
	for kind, left := range room {
		t.usage.quota[kind] -= float64(left)
	}
	if t.MaxTravel != nil {
		t.usage.travel += float64(travel-*t.MaxTravel) / t.legUnit()
	}
	if stops := len(nodes); t.penalties.stop < 0 || t.penalties.stop == 0 && stops < t.MinStops {
		t.usage.stop += float64(stops - t.MinStops)
	} else if t.MaxStops > 0 {
		t.usage.stop += float64(stops - t.MaxStops)
	}
}

func (t *relaxation) legUnit() float64 { return min(t.MeanStep, 1+float64(*t.MaxTravel)/5) }
