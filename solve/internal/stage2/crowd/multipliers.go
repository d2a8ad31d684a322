// Package crowd turns a large cohort's prices into a plan. An augmented Lagrangian picks the
// itineraries, and the hosts and amounts are then found once, for all stops together.
package crowd

import (
	"context"
	"math"
	"slices"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// Solve finds a plan from the problem's relaxation, once [lagrangian.Relaxation.PriceCrowd] has priced it.
// In a larger crowd each tourist matters less to a row, and fewer sweeps do.
func Solve(ctx context.Context, p *problem.Problem, lr *lagrangian.Relaxation) *problem.Plan {
	const mostSweeps, fewestSweeps, crowdForMost = 70, 30, 21_000
	sweeps := min(mostSweeps, max(fewestSweeps, mostSweeps*crowdForMost/len(lr.Tourists)))
	return allocation.Admit(p, grantAmounts(ctx, p, balance(ctx, p, lr, sweeps), lr.Workers))
}

// balancer finds a crowd's itineraries by the method of multipliers, on whole tourists. Each sweep
// lets every tourist answer the rows' costs in turn, and then updates the multipliers. The rows
// stiffen from sweep to sweep, until every minimum fits or is waived.
type balancer struct {
	*sweeper
	multipliers []float64
	// perStop is, for each row, one over the mean minimum of its resource.
	perStop []float64
}

// stiffening is the values of a parameter at the start and the end of the sweeps.
type stiffening struct{ first, last float64 }

func (s stiffening) at(progress float64) float64 { return s.first * math.Pow(s.last/s.first, progress) }

var (
	// stiffnesses is a row's relative rise in price for a relative rise in load.
	stiffnesses = stiffening{0.7, 7}
	// leastWeights is what one stop too many costs on any row.
	leastWeights = stiffening{0.0002, 0.01}
)

const (
	// multiplierStep is a multiplier's step as a part of ρ. A row's ρ follows its scale and, this many
	// times as much, its multiplier.
	multiplierStep, multiplierStiffness = 0.15, 3
	// A row's weight grows while it is overloaded, and fades afterwards.
	weightGrowth, weightDecay = 1.2, 0.97
	// Up to repairSweeps go on overloads that outlast the schedule, with weights that rise faster. Then
	// an overload is forbidden.
	repairSweeps, repairGrowth = 40, 1.15
	forbidden                  = 1e18
)

// balance starts from a relaxation's prices, which must allow waivers. Even if ctx has ended, what it
// returns overloads no POI, and turns away nobody who has a candidate with room.
func balance(ctx context.Context, p *problem.Problem, lr *lagrangian.Relaxation, sweeps int) []selection {
	b := newBalancer(p, lr)
	for i := range lr.Rounds(ctx, sweeps, 0.5) {
		progress := float64(i) / float64(sweeps)
		b.sweep()
		b.update(stiffnesses.at(progress), leastWeights.at(progress), weightGrowth)
	}
	for i := range lr.Rounds(ctx, repairSweeps, 0.7) {
		if !slices.ContainsFunc(b.rows, softRow.overloaded) {
			break
		}
		b.sweep()
		b.update(stiffnesses.last, leastWeights.last*math.Pow(repairGrowth, float64(i)), weightGrowth*repairGrowth)
	}
	b.turnAwayCost = problem.TurnedAwayCost
	b.update(stiffnesses.last, forbidden, 1)
	b.makeFeasible()
	return b.selections
}

func newBalancer(p *problem.Problem, lr *lagrangian.Relaxation) *balancer {
	b := &balancer{multipliers: lr.RowPrices()}
	var rows []softRow
	for r, timelines := range lr.Rows() {
		perStop := 1 / meanMinimum(p, problem.Resource(r))
		for site, timeline := range timelines {
			for range timeline.Slots {
				spare := lr.Capacity[r][site]
				if problem.Resource(r) == problem.Cores {
					spare = assignableCores(p)
				}
				rows, b.perStop = append(rows, softRow{spare: spare}), append(b.perStop, perStop)
			}
		}
	}
	b.sweeper = newSweeper(lr, rows)
	for r := range rows {
		b.setPressure(r, rows[r].pressure-lr.Limit(r), stiffnesses.first)
	}
	return b
}

// meanMinimum is over the tourists who have one, or else 1.
func meanMinimum(p *problem.Problem, r problem.Resource) float64 {
	sum, count := 0.0, 0.0
	for t := range p.Tourists {
		if least := p.Tourists[t].Demand[r].Min; least > 0 {
			sum, count = sum+problem.Units(least), count+1
		}
	}
	if count == 0 {
		return 1
	}
	return sum / count
}

// update moves each row's multiplier by its excess load, and its weight by whether it is overloaded.
func (b *balancer) update(stiffness, leastWeight, growth float64) {
	for r := range b.rows {
		row := &b.rows[r]
		excess := row.pressure - b.multipliers[r]/row.stiffness
		b.multipliers[r] = max(0, b.multipliers[r]+multiplierStep*row.stiffness*min(excess, b.size(r)))
		b.setPressure(r, excess, stiffness)
		if row.overloaded() {
			row.weight *= growth
		} else {
			row.weight *= weightDecay
		}
		row.weight = max(row.weight, leastWeight*b.perStop[r])
	}
}

// size is a row's capacity, or one stop's minimum if that is more.
func (b *balancer) size(r int) float64 { return max(b.lr.Limit(r), 1/b.perStop[r]) }

func (b *balancer) setPressure(r int, excess, stiffness float64) {
	row, multiplier := &b.rows[r], b.multipliers[r]
	row.stiffness = stiffness * (b.lr.Scale(r) + multiplierStiffness*min(multiplier, lagrangian.ProhibitiveTurnAway*b.perStop[r])) / b.size(r)
	row.pressure = excess + multiplier/row.stiffness
}
