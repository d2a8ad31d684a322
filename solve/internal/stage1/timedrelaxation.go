package stage1

import (
	"math"
	"slices"
)

// timedRelaxation bounds the prize of some days by ng-routes, and seeks the penalties that make the bound least.
type timedRelaxation struct {
	*pool
	// routes has one entry a day. Days with the same hours share one, and distinct lists each once.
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

// newTimedRelaxation gives nil where the days cannot be labelled.
func newTimedRelaxation(p *pool) *timedRelaxation {
	if p.n > maxTimedNodes || !p.movesOn() {
		return nil
	}
	t := &timedRelaxation{pool: p, penalties: penalties{visit: make([]float64, p.n)}, dayBounds: make([]float64, len(p.days))}
	for i, day := range p.days {
		if first := slices.Index(p.days, day); first < i {
			t.routes = append(t.routes, t.routes[first])
		} else {
			routes := newNGRoutes(day)
			t.routes, t.distinct = append(t.routes, routes), append(t.distinct, routes)
		}
	}
	return t
}

func (t *timedRelaxation) work() (work int) {
	for _, routes := range t.distinct {
		work += routes.work
	}
	return work
}

// guessShare is what further time is taken to earn, as a share of what time earns on average.
const guessShare = 0.9

// guess sets the penalties from good routes. Each node is left about what its time earns on those.
func (t *timedRelaxation) guess(routes [][]int) {
	visited := slices.Concat(routes...)
	rate := guessShare * t.ProfitOf(t.poisOf(visited)) / float64(1+len(t.days)*t.Budget)
	for node := range t.n {
		profit := t.Profit[t.poi[node]]
		if t.penalties.visit[node] = 0; t.mustVisit(node) {
			t.penalties.visit[node] = t.prize[node] - profit - t.meanProfit
		}
		t.penalties.visit[node] += max(0, profit-rate*t.typicalStep(node))
		t.penalties.visit[node] = max(0, t.penalties.visit[node])
	}
}

// evaluate labels each day, and gives the bound less the corners' prizes, or +Inf once work passes maxWork.
func (t *timedRelaxation) evaluate(corners []corner, rough bool, maxWork int) (bound float64, best [][]int) {
	t.usage = penalties{visit: slices.Repeat([]float64{-1}, t.n)}
	bound = t.penalties.visits() + t.slop()
	for _, routes := range t.distinct {
		if !routes.label(corners, &t.penalties, rough, routes.work+maxWork-t.work()) {
			return math.Inf(1), nil
		}
		nodes, travel, value := routes.bestRoute(&t.penalties)
		best, t.seen = append(best, nodes), append(t.seen, nodes)
		for day := range t.routes {
			if t.routes[day] == routes {
				t.dayBounds[day] = value + t.penalties.allowance(t.graph)
				bound += t.dayBounds[day]
				t.use(nodes, travel)
			}
		}
	}
	return bound, best
}

// use adds a day's route to the usage. Travel counts in mean steps, to be of a size with the rest.
func (t *timedRelaxation) use(nodes []int, travel int) {
	for _, node := range nodes {
		t.usage.visit[node]++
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

func (t *timedRelaxation) legUnit() float64 { return min(t.meanStep, 1+float64(*t.MaxTravel)/5) }
