package crowd

import (
	"math"

	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// softRow is a row of the augmented Lagrangian. With multiplier λ, its load costs
//
//	ρ/2 · (λ/ρ + load − capacity)₊²  +  weight · (minimums − capacity)₊
//
// The first term is a price that rises with the load, so that tourists who choose in turn do not
// all take the same cheap slot. The second is what makes the minimums fit in the end.
type softRow struct {
	// pressure is λ/ρ + load − capacity, and stiffness is ρ.
	pressure, stiffness float64
	// spare is the capacity less the minimums.
	spare  problem.Amount
	weight float64
}

func (row softRow) overloaded() bool { return row.spare < 0 }

// positive has no branch to mispredict.
func positive(x float64) float64 { return 0.5 * (x + math.Abs(x)) }

// loadCost is what an amount adds to the first term on some rows, and the slope there.
func loadCost(rows []softRow, amount float64) (cost, slope float64) {
	for i := range rows {
		row := &rows[i]
		before, after := positive(row.pressure), positive(row.pressure+amount)
		cost, slope = cost+row.stiffness*(after-before)*(after+before), slope+row.stiffness*after
	}
	return cost / 2, slope
}

// overloadCost is what a minimum adds to the second term.
func overloadCost(rows []softRow, minimum problem.Amount) (cost float64) {
	for i := range rows {
		if row := &rows[i]; row.spare < minimum {
			cost += row.weight * problem.Units(min(minimum, minimum-row.spare))
		}
	}
	return cost
}

// bestAmount is the amount that gains a stop most on some rows, and that gain. A full amount earns worth.
func bestAmount(rows []softRow, d *lagrangian.DemandRange, worth float64) (amount, gain float64) {
	rate := worth / d.Max
	leastCost, leastSlope := loadCost(rows, d.Min)
	if leastSlope >= rate || d.Min == d.Max {
		return d.Min, rate*d.Min - leastCost
	}
	cost, slope := loadCost(rows, d.Max)
	if slope <= rate {
		return d.Max, worth - cost
	}
	amount = d.Min + (d.Max-d.Min)*(rate-leastSlope)/(slope-leastSlope)
	cost, between := loadCost(rows, amount)
	if between >= rate {
		return amount, rate*amount - cost
	}
	more := (d.Max - amount) * (rate - between) / (slope - between)
	return amount + more, rate*amount - cost + more*(rate-between)/2
}
