package stage2

import "context"

const (
	// divergence is the rise in the bound, for each tourist, that shows the steps to be too long.
	divergence = 0.002
	// The covers and the allowances step on their prices, which are this many times as slow.
	priceStepFactor = 5
)

// refine is [lagrangian.minimise] with steps on the potentials, for prices that are near their level.
// It judges each round by its mean prices, in which the steps' zigzags cancel.
func (lr *lagrangian) refine(ctx context.Context, plan schedule) float64 {
	var best bestPrices
	best.consider(lr)
	stepper, caution := newPotentialStepper(lr), 1.0
	mean := make([]float64, len(lr.price))
	for round := range lr.paced(ctx, plan.rounds, plan.timeShare) {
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
			lr.evaluate(activeMargin)
			clear(stepper.velocity)
		}
	}
	return best.restore(lr)
}

// swapPrices exchanges the prices for others, and keeps their momentum.
func (lr *lagrangian) swapPrices(other *[]float64) {
	lr.price, *other = *other, lr.price
	for r, price := range lr.price {
		lr.cumulative[r+1] = lr.cumulative[r] + price
	}
}
