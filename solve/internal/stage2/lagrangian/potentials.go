package lagrangian

import (
	"context"

	"tourkit/solve/internal/stage2/problem"
)

// A stop pays the difference between two potentials, the sums of a timeline's prices up to its two
// ends. Steps on the prices themselves find their level quickly, but are slow to move a price from
// one slot to the next, which changes what few stops pay. Steps on the potentials do the opposite.

// potentialStepper takes heavy-ball steps on the potentials. They stay in rising order, which is to
// say that prices stay at zero or above, by isotonic regression.
type potentialStepper struct {
	lr *Relaxation
	// timelines are their rows. Timeline i's nodes are numbered from its first row + i.
	timelines []problem.Span
	// mass is how strongly demand answers to each node's potential.
	mass, velocity []float64
	pools          []pool
}

// pool is a run of nodes that isotonic regression gives one potential.
type pool struct {
	potential, mass float64
	end             int
}

func newPotentialStepper(lr *Relaxation) *potentialStepper {
	ps := &potentialStepper{lr: lr}
	for r, timelines := range lr.rows {
		for site, timeline := range timelines {
			if first := lr.offset[r][site]; len(timeline.Slots) > 0 {
				ps.timelines = append(ps.timelines, problem.Span{From: first, To: first + int32(len(timeline.Slots))})
			}
		}
	}
	nodes := int(lr.coverOffset) + len(ps.timelines)
	ps.mass, ps.velocity = make([]float64, nodes), make([]float64, nodes)
	return ps
}

// weigh gives each node the sum of the squared amounts that begin or end there, over the active
// columns, plus its timeline's mean.
func (ps *potentialStepper) weigh() {
	lr := ps.lr
	begin, end := make([]float64, lr.coverOffset+1), make([]float64, lr.coverOffset+1)
	for t := range lr.subproblems {
		lr.Poll.Check()
		s := &lr.subproblems[t]
		for _, col := range s.active {
			for r := range problem.Resources {
				for _, span := range col.spansOf(r) {
					amount := s.demand[r].Max
					if amount*lr.priceOf(span) > 2*col.StopWeight {
						amount = s.demand[r].Min
					}
					square := amount * amount / float64(len(s.active))
					begin[span.From], end[span.To] = begin[span.From]+square, end[span.To]+square
				}
			}
		}
	}
	for i, rows := range ps.timelines {
		mass, total := ps.mass[int(rows.From)+i:int(rows.To)+i+1], 0.0
		clear(mass)
		for r := rows.From; r < rows.To; r++ {
			mass[r-rows.From] += begin[r]
			mass[r-rows.From+1] += end[r+1]
			total += begin[r] + end[r+1]
		}
		limit := lr.constraints[rows.From].limit
		least := max(total/float64(len(mass)), 1e-6*(1+limit*limit))
		for n := range mass {
			mass[n] += least
		}
	}
}

// step moves each potential by the drop in excess load at its node, and pools those that fall out of order.
func (ps *potentialStepper) step(size float64, used *usage) {
	lr, load := ps.lr, 0.0
	for i, rows := range ps.timelines {
		prices, limit := lr.price[rows.From:rows.To], lr.constraints[rows.From].limit
		mass, velocity := ps.mass[int(rows.From)+i:], ps.velocity[int(rows.From)+i:]
		potentials := lr.cumulative[rows.From : rows.To+1]
		pools, before := ps.pools[:0], 0.0
		for n, potential := range potentials {
			excess := 0.0
			if n < len(prices) {
				load += used.loadSteps[int(rows.From)+n]
				excess = load - limit
			}
			pools = addPool(pools, pool{potential + momentumDecay*velocity[n] + size*(before-excess)/mass[n], mass[n], n + 1})
			before = excess
		}
		ps.pools = pools
		ps.spread(prices, potentials, velocity)
	}
}

// addPool is the step of pool-adjacent-violators: it merges the next pool with those that are not below it.
func addPool(pools []pool, next pool) []pool {
	for ; len(pools) > 0 && pools[len(pools)-1].potential >= next.potential; pools = pools[:len(pools)-1] {
		last := pools[len(pools)-1]
		next.mass += last.mass
		next.potential += (last.potential - next.potential) * last.mass / next.mass
	}
	return append(pools, next)
}

// spread turns one timeline's pools into its prices, and notes how far each potential moved.
func (ps *potentialStepper) spread(prices, potentials, velocity []float64) {
	clear(prices)
	n := 0
	for k, p := range ps.pools {
		if k > 0 {
			prices[n-1] = p.potential - ps.pools[k-1].potential
		}
		for ; n < p.end; n++ {
			velocity[n] = p.potential - potentials[n]
		}
	}
}

const (
	// divergence is the rise in the bound, for each tourist, that shows the steps to be too long.
	divergence = 0.002
	// The covers and the allowances step on their prices, which are this many times as slow.
	priceStepFactor = 5
)

// Refine is [Relaxation.Minimise] with steps on the potentials, for prices that are near their level.
// It judges each round by its mean prices, in which the steps' zigzags cancel.
func (lr *Relaxation) Refine(ctx context.Context, plan Schedule) float64 {
	var best bestPrices
	best.consider(lr)
	stepper, caution := newPotentialStepper(lr), 1.0
	mean := make([]float64, len(lr.price))
	for round := range lr.Rounds(ctx, plan.Rounds, plan.TimeShare) {
		lr.decayHistory(plan)
		stepper.weigh()
		clear(mean)
		for i := 0; i < stepsPerRound && (i == 0 || ctx.Err() == nil); i++ {
			used, size := lr.solveSubproblems(), caution*plan.step(round)
			stepper.step(size, used)
			lr.stepPrices(priceStepFactor*size, used, int(lr.coverOffset))
			for r, price := range lr.price {
				mean[r] += (price - mean[r]) / float64(i+1)
			}
		}
		lr.swapPrices(&mean)
		bound := best.consider(lr)
		if lr.swapPrices(&mean); bound > best.bound+divergence*float64(len(lr.subproblems)) {
			caution /= 2
			best.restore(lr)
			lr.Evaluate(activeMargin)
			clear(stepper.velocity)
		}
	}
	return best.restore(lr)
}

// swapPrices exchanges the prices for others, and keeps their momentum.
func (lr *Relaxation) swapPrices(other *[]float64) {
	lr.price, *other = *other, lr.price
	for r, price := range lr.price {
		lr.cumulative[r+1] = lr.cumulative[r] + price
	}
}
