package stage2

import (
	"context"
	"math"
	"slices"
)

// schedule is a run of subgradient steps, whose size falls geometrically.
type schedule struct {
	rounds      int
	first, last float64
}

const (
	stepsPerRound = 20
	momentumDecay = 0.9
	// activeMargin is how far behind the best a column can be, and stay active until the next evaluation.
	activeMargin = 0.06
	// coverStepFactor makes up for a cover's price acting alone, where a stop pays for many rows.
	coverStepFactor = 3
)

// minimise moves the prices towards those that give the lowest bound, and leaves them at the best
// seen, whose bound it returns. It stops once that is at most enough.
func (lr *lagrangian) minimise(ctx context.Context, plan schedule, enough float64) float64 {
	best, bestPrices := lr.evaluate(activeMargin), slices.Clone(lr.price)
	for round := 0; round < plan.rounds && best > enough && ctx.Err() == nil; round++ {
		step := plan.first * math.Pow(plan.last/plan.first, float64(round)/float64(plan.rounds))
		lr.decayHistory(1 - min(1, 4/float64(plan.rounds)))
		for range stepsPerRound {
			for t := range lr.subproblems {
				lr.solveSubproblem(&lr.subproblems[t])
			}
			lr.stepPrices(step)
		}
		if bound := lr.evaluate(activeMargin); bound < best {
			best = bound
			copy(bestPrices, lr.price)
		}
	}
	lr.setPrices(bestPrices)
	return best
}

// decayHistory makes earlier subproblem solutions count for less in their mean.
func (lr *lagrangian) decayHistory(factor float64) {
	for t := range lr.subproblems {
		for _, col := range lr.subproblems[t].allowed {
			col.timesChosen *= factor
			for i := range col.amountSums {
				col.amountSums[i] *= factor
			}
		}
	}
}

// solveSubproblem finds a tourist's best active column, and adds its amounts to the loads.
func (lr *lagrangian) solveSubproblem(s *subproblem) {
	best := s.active[0]
	if len(s.active) > 1 {
		value, coverGain := math.Inf(-1), lr.maxCoverGain(s)
		for _, col := range s.active {
			if col.maxValue+coverGain <= value {
				break
			}
			if v := lr.countedValue(s, col); v > value {
				best, value = col, v
			}
		}
	}
	if best.timesChosen++; best.amountSums == nil {
		best.amountSums = make([]float64, len(best.bandwidth))
	}
	lr.work += len(best.bandwidth) + len(best.cores)
	terms := best.coverTerms
	for i, span := range best.bandwidth {
		price, count := lr.priceOf(span), 0
		for ; count < len(terms) && terms[count].span == i; count++ {
			price += lr.price[terms[count].row] * terms[count].perUnit
		}
		amount, _ := lr.bestAmount(&s.bandwidth, price, best.weight)
		for _, term := range terms[:count] {
			lr.addLoad(Span{term.row, term.row + 1}, term.perUnit*amount+term.flat)
		}
		lr.addLoad(span, amount)
		best.amountSums[i], terms = best.amountSums[i]+amount, terms[count:]
	}
	for _, span := range best.cores {
		amount, _ := lr.bestAmount(&s.cores, lr.priceOf(span), best.weight)
		lr.addLoad(span, amount)
	}
}

func (lr *lagrangian) addLoad(s Span, amount float64) {
	lr.loadSteps[s.From] += amount
	lr.loadSteps[s.To] -= amount
}

// stepPrices is a heavy-ball step on each row's excess. The step must be linear in the excess near
// zero, or prices settle where the mean load is not the capacity. It grows with the price, so that
// a row on which even the minimums compete reaches its far higher price in time.
func (lr *lagrangian) stepPrices(step float64) {
	const maxSubgradient = 2
	lr.work += len(lr.price)
	load, total := 0.0, 0.0
	for r, price := range lr.price {
		load, lr.loadSteps[r] = load+lr.loadSteps[r], 0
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
	lr.loadSteps[len(lr.price)] = 0
}

func (lr *lagrangian) setPrices(prices []float64) {
	lr.price = append(lr.price[:0], prices...)
	lr.cumulative, lr.loadSteps = append(lr.cumulative[:0], 0), make([]float64, len(prices)+1)
	for r, price := range prices {
		lr.cumulative = append(lr.cumulative, lr.cumulative[r]+price)
		lr.constraints[r].momentum = 0
	}
}
