package ngbound

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/search"
)

const (
	// partialSteps is how many steps are taken between two full runs of the labelling.
	partialSteps = 10
	// deflection is the share of the last direction that the next one keeps.
	deflection = 0.7
	// The step size shrinks after each run of steps that lowers the bound by less than a share of its excess.
	firstStepSize, shrink, leastProgress = 0.7, 0.6, 0.15
	// The steps end once their size is down to leastStepSize.
	leastStepSize = 0.02
)

// descent lowers a relaxation's bound for some corners, by subgradient steps.
type descent struct {
	*relaxation
	corners []search.Corner
	maxWork int
	// bound is that of the present labels and penalties, less the corners' prizes, or +Inf.
	bound     float64
	best      [][]int
	direction penalties
	stepSize  float64
	// roundWork is what the last round cost.
	roundWork int
}

// descend starts with the bound from the present penalties.
func (t *relaxation) descend(corners []search.Corner, maxWork int) *descent {
	d := &descent{relaxation: t, corners: corners, maxWork: maxWork, direction: newPenalties(t.Graph), stepSize: firstStepSize}
	before := t.work()
	d.bound, d.best = t.evaluate(corners, false, maxWork)
	d.roundWork = 2 * (t.work() - before)
	return d
}

// tighten takes some steps towards target with partial runs, and then labels in full with the best
// penalties that it met. It reports false where it has no work left for that, or no need.
func (d *descent) tighten(target float64, stop func() bool) bool {
	before := d.work()
	if math.IsInf(d.bound, 0) || d.bound <= target || d.stepSize < leastStepSize || before+d.roundWork > d.maxWork || stop() {
		return false
	}
	bound, least, best := d.bound, math.Inf(1), d.penalties.clone()
	for step := 0; step < partialSteps && bound > target && d.work() < d.maxWork; step++ {
		for i, route := range d.best {
			d.distinct[i].forbidCycles(route)
		}
		d.move(&d.direction, d.stepSize*(bound-target+d.Unit))
		if bound, d.best = d.evaluate(d.corners, true, exact.Unlimited); bound < least {
			least, best = bound, d.penalties.clone()
		}
	}
	d.penalties = best
	bound, d.best = d.evaluate(d.corners, false, d.maxWork+2*d.roundWork)
	if d.bound-bound < leastProgress*(d.bound-target) {
		d.stepSize *= shrink
	}
	d.bound, d.roundWork = bound, d.work()-before
	return !math.IsInf(bound, 1)
}

// move takes Polyak's step, for a bound that is some excess too high, along a deflected subgradient.
func (t *relaxation) move(direction *penalties, excess float64) {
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
	for node := range t.N {
		if !slices.Contains(t.Pinned, node) {
			deflect(&direction.visit[node], t.usage.visit[node], p.visit[node], 0, t.Prize[node])
		}
	}
	deflect(&direction.travel, t.usage.travel, p.travel, 0, math.Inf(1))
	deflect(&direction.stop, t.usage.stop, p.stop, leastStop, mostStop)
	for kind, price := range p.quota {
		deflect(&direction.quota[kind], t.usage.quota[kind], price, 0, math.Inf(1))
	}
	length := min(excess/max(norm, 1), t.MeanProfit)
	for node := range t.N {
		p.visit[node] = min(max(p.visit[node]+length*direction.visit[node], 0), t.Prize[node])
	}
	for kind, price := range p.quota {
		p.quota[kind] = max(0, price+length*direction.quota[kind])
	}
	if p.stop = min(max(p.stop+length*direction.stop, leastStop), mostStop); t.MaxTravel != nil {
		p.travel = max(0, p.travel+length*direction.travel/t.legUnit())
	}
}
