package stage1

import (
	"math"
	"slices"
)

const (
	// roughSteps is how many steps are taken between two full runs of the labelling.
	roughSteps = 10
	// deflection is the share of the last direction that the next one keeps.
	deflection = 0.7
	// The pace shrinks after each run of steps that lowers the bound by less than a share of its excess.
	firstPace, shrink, leastProgress = 0.7, 0.6, 0.15
	// The steps end once their pace is down to leastPace.
	leastPace = 0.02
)

// descent lowers a relaxation's bound for some corners, by subgradient steps.
type descent struct {
	*timedRelaxation
	corners []corner
	maxWork int
	// bound is that of the present labels and penalties, less the corners' prizes, or +Inf.
	bound     float64
	best      [][]int
	direction penalties
	pace      float64
	// roundWork is what the last round cost.
	roundWork int
}

// descend starts with the bound from the present penalties.
func (t *timedRelaxation) descend(corners []corner, maxWork int) *descent {
	d := &descent{timedRelaxation: t, corners: corners, maxWork: maxWork, direction: penalties{visit: make([]float64, t.n)}, pace: firstPace}
	before := t.work()
	d.bound, d.best = t.evaluate(corners, false, maxWork)
	d.roundWork = 2 * (t.work() - before)
	return d
}

// tighten takes some steps towards target with rough runs, and then labels in full with the best
// penalties that it met. It reports false where it has no work left for that, or no need.
func (d *descent) tighten(target float64, stop func() bool) bool {
	before := d.work()
	if math.IsInf(d.bound, 0) || d.bound <= target || d.pace < leastPace || before+d.roundWork > d.maxWork || stop() {
		return false
	}
	bound, least, best := d.bound, math.Inf(1), d.penalties.clone()
	for step := 0; step < roughSteps && bound > target && d.work() < d.maxWork; step++ {
		for i, route := range d.best {
			d.distinct[i].forbidCycles(route)
		}
		d.move(&d.direction, d.pace*(bound-target+d.unit))
		if bound, d.best = d.evaluate(d.corners, true, unlimited); bound < least {
			least, best = bound, d.penalties.clone()
		}
	}
	d.penalties = best
	bound, d.best = d.evaluate(d.corners, false, d.maxWork+2*d.roundWork)
	if d.bound-bound < leastProgress*(d.bound-target) {
		d.pace *= shrink
	}
	d.bound, d.roundWork = bound, d.work()-before
	return !math.IsInf(bound, 1)
}

// move takes Polyak's step, for a bound that is some excess too high, along a deflected subgradient.
func (t *timedRelaxation) move(direction *penalties, excess float64) {
	norm := 0.0
	deflect := func(last *float64, usage, penalty, least, most float64) {
		if *last = deflection**last + usage; *last < 0 && penalty <= least || *last > 0 && penalty >= most {
			*last = 0
		}
		norm += *last * *last
	}
	p, leastStop, mostStop := &t.penalties, 0.0, 0.0
	if t.MinStops > 0 {
		leastStop = math.Inf(-1)
	}
	if t.MaxStops > 0 {
		mostStop = math.Inf(1)
	}
	for node := range t.n {
		if !slices.Contains(t.pinned, node) {
			deflect(&direction.visit[node], t.usage.visit[node], p.visit[node], 0, t.prize[node])
		}
	}
	deflect(&direction.travel, t.usage.travel, p.travel, 0, math.Inf(1))
	deflect(&direction.stop, t.usage.stop, p.stop, leastStop, mostStop)
	length := min(excess/max(norm, 1), t.meanProfit)
	for node := range t.n {
		p.visit[node] = min(max(p.visit[node]+length*direction.visit[node], 0), t.prize[node])
	}
	if p.stop = min(max(p.stop+length*direction.stop, leastStop), mostStop); t.MaxTravel != nil {
		p.travel = max(0, p.travel+length*direction.travel/t.legUnit())
	}
}
