package lagrangian

import (
	"context"
	"math"
	"slices"
)

const (
	stepsPerRound  = 20
	momentumDecay  = 0.9
	maxSubgradient = 2
	// activeMargin is how far behind the best a column can be, and stay active until the next evaluation.
	activeMargin = 0.06
	// coverStepFactor makes up for a cover's price acting alone, where a stop pays for many rows.
	coverStepFactor = 3
)

// bestPrices are those with the lowest bound so far.
type bestPrices struct {
	bound              float64
	price              []float64
	waivers, turnAways allowance
}

// consider evaluates the relaxation's present prices, and keeps them if they are the best.
func (b *bestPrices) consider(lr *Relaxation) (bound float64) {
	if bound = lr.Evaluate(activeMargin); bound < b.bound || b.price == nil {
		*b = bestPrices{bound, append(b.price[:0], lr.price...), lr.waivers, lr.turnAways}
	}
	return bound
}

func (b *bestPrices) restore(lr *Relaxation) float64 {
	lr.waivers, lr.turnAways = b.waivers, b.turnAways
	lr.setPrices(b.price)
	return b.bound
}

// Minimise moves the prices towards those that give the lowest bound, and leaves them at the best
// seen, whose bound it returns. It stops once that is at most enough.
func (lr *Relaxation) Minimise(ctx context.Context, plan Schedule, enough float64) float64 {
	var best bestPrices
	best.consider(lr)
	for round := range lr.Rounds(ctx, plan.Rounds, plan.TimeShare) {
		if best.bound <= enough {
			break
		}
		lr.decayHistory(plan)
		for range stepsPerRound {
			lr.stepPrices(plan.step(round), lr.solveSubproblems(), 0)
			if plan.TimeShare > 0 && ctx.Err() != nil {
				break
			}
		}
		best.consider(lr)
	}
	return best.restore(lr)
}

// solveSubproblems gives what all tourists use at the present prices.
func (lr *Relaxation) solveSubproblems() *usage {
	lr.eachBlock(func(b *block) {
		b.reset()
		for t := range b.subproblems {
			lr.solveSubproblem(b, &b.subproblems[t])
		}
	})
	return lr.gather()
}

// decayHistory makes earlier subproblem solutions count for less in their mean.
func (lr *Relaxation) decayHistory(plan Schedule) {
	if !lr.remembers {
		return
	}
	factor := 1 - min(1, 4/float64(plan.Rounds))
	for t := range lr.subproblems {
		for _, col := range lr.subproblems[t].allowed {
			col.timesChosen *= factor
			for i := range col.amountSums {
				col.amountSums[i] *= factor
			}
		}
	}
}

// solveSubproblem finds a tourist's best active column, and adds it to the block's usage.
func (lr *Relaxation) solveSubproblem(b *block, s *subproblem) {
	best := &s.packed[0]
	if len(s.packed) > 1 {
		value, coverGain := math.Inf(-1), lr.maxCoverGain(s)
		for i := range s.packed {
			col := &s.packed[i]
			if col.MaxValue+coverGain <= value {
				break
			}
			b.work += col.work()
			if v := lr.value(s, col); v > value {
				best, value = col, v
			}
		}
	}
	if lr.remembers {
		if best.timesChosen++; best.amountSums == nil {
			best.amountSums = make([]float64, best.firstCores)
		}
	}
	b.work += len(best.spans)
	lr.use(s, best, &b.usage)
}

// stepPrices is a heavy-ball step on each row's excess. The step must be linear in the excess near
// zero, or prices settle where the mean load is not the capacity. It grows with the price, so that
// a row on which even the minimums compete reaches its far higher price in time. Rows before
// first keep their prices.
func (lr *Relaxation) stepPrices(step float64, used *usage, first int) {
	lr.Work += len(lr.price)
	load, total := 0.0, 0.0
	for r, price := range lr.price {
		if load += used.loadSteps[r]; r < first {
			total += price
			lr.cumulative[r+1] = total
			continue
		}
		c := &lr.constraints[r]
		subgradient := (load - c.limit) * c.gradientScale
		if subgradient > maxSubgradient {
			subgradient = maxSubgradient
		}
		c.momentum = momentumDecay*c.momentum + subgradient
		if price += step * (c.scale + price) * c.momentum; price < 0 {
			price = 0
		}
		lr.price[r], total = price, total+price
		lr.cumulative[r+1] = total
	}
	lr.waivers.step(step, used.waivers)
	lr.turnAways.step(step, used.turnAways)
}

func (lr *Relaxation) setPrices(prices []float64) {
	lr.price = append(lr.price[:0], prices...)
	lr.cumulative, lr.waivers.momentum, lr.turnAways.momentum = append(lr.cumulative[:0], 0), 0, 0
	for i := range lr.blocks {
		lr.blocks[i].loadSteps = slices.Grow(lr.blocks[i].loadSteps[:0], len(prices)+1)[:len(prices)+1]
	}
	for r, price := range prices {
		lr.cumulative = append(lr.cumulative, lr.cumulative[r]+price)
		lr.constraints[r].momentum = 0
	}
}
