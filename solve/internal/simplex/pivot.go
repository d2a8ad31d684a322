package simplex

import (
	"math"
	"slices"
)

const (
	primalTolerance = 1e-6
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-6
	negligible      = 1e-12
)

// Solve reports whether it reached the optimum. It gives up where the rows cannot
// be met, or once Work passes maxWork.
func (lp *LP) Solve(maxWork int) bool {
	lp.reprice()
	for lp.Work <= maxWork {
		leaving, excess := lp.chooseLeaving()
		if leaving < 0 {
			return true
		}
		entering, ok := lp.chooseEntering(leaving, excess)
		if !ok {
			return false
		}
		lp.pivot(leaving, entering, excess)
	}
	return false
}

// reprice puts each column that is not in the basis at the bound that its reduced
// cost calls for, and works the basic values out from those.
func (lp *LP) reprice() {
	rest := slices.Clone(lp.limits)
	for i := range lp.columns {
		v := &lp.columns[i]
		if v.basic {
			continue
		}
		if v.reduced = v.cost - dot(v.entries, lp.duals); v.reduced < -100*dualTolerance {
			v.value = 1
		}
		for k := 0; v.value > 0 && k < len(v.entries); k++ {
			rest[v.entries[k].Index] -= v.entries[k].Factor
		}
	}
	for _, b := range lp.basis {
		value := 0.0
		for row, x := range b.inverse {
			value += x * rest[row]
		}
		lp.variable(b.index).value = value
	}
	lp.Work += len(rest)*len(rest) + 4*len(lp.columns)
}

// chooseLeaving finds the basic variable furthest outside its bounds, and by how much.
func (lp *LP) chooseLeaving() (position int, excess float64) {
	position, steepest := -1, 0.0
	for i, b := range lp.basis {
		v := lp.variable(b.index)
		over := v.value
		if over > 0 {
			if over -= v.upper; over < 0 {
				continue
			}
		}
		if math.Abs(over) > primalTolerance && over*over > steepest*b.norm {
			position, excess, steepest = i, over, over*over/b.norm
		}
	}
	return position, excess
}

// chooseEntering is Harris's ratio test: of the variables whose reduced cost
// reaches zero about first, it takes the one with the largest pivot.
func (lp *LP) chooseEntering(leaving int, excess float64) (index int, ok bool) {
	row, limit := lp.basis[leaving].inverse, math.Inf(1)
	eligible := lp.eligible[:0]
	consider := func(v *variable, index int) {
		alpha, reduced := v.pivot, v.reduced
		if excess < 0 {
			alpha = -alpha
		}
		if v.value > 0 {
			alpha, reduced = -alpha, -reduced
		}
		if alpha > pivotTolerance && v.upper > 0 && reduced < limit*alpha {
			limit = min(limit, (max(reduced, 0)+dualTolerance)/alpha)
			eligible = append(eligible, index)
		}
	}
	for i := range lp.columns {
		if v := &lp.columns[i]; !v.basic {
			if v.pivot = dot(v.entries, row); v.pivot != 0 {
				consider(v, i)
			}
			lp.Work += 4 + len(v.entries)
		}
	}
	for r := range lp.slacks {
		if v := &lp.slacks[r]; !v.basic {
			v.pivot = row[r]
			consider(v, ^r)
		}
	}
	largest := 0.0
	for _, i := range eligible {
		v := lp.variable(i)
		if size := math.Abs(v.pivot); size > largest && (math.Abs(v.reduced) <= limit*size || (v.reduced < 0) != (v.value > 0)) {
			index, largest = i, size
		}
	}
	lp.eligible = eligible
	return index, largest > 0
}

// pivot moves the leaving variable to its bound, and the entering one into its place.
func (lp *LP) pivot(leaving, entering int, excess float64) {
	pivotRow, in := lp.basis[leaving].inverse, lp.variable(entering)
	out := lp.variable(lp.basis[leaving].index)
	dualStep, primalStep := in.reduced/in.pivot, excess/in.pivot
	for _, variables := range [2][]variable{lp.columns, lp.slacks} {
		for i := range variables {
			if v := &variables[i]; !v.basic {
				v.reduced -= dualStep * v.pivot
			}
		}
	}
	nonzero, norm := lp.nonzero[:0], 0.0
	for r, x := range pivotRow {
		if pivotRow[r] = 0; math.Abs(x) > negligible {
			lp.duals[r] += dualStep * x
			x /= in.pivot
			pivotRow[r], nonzero, norm = x, append(nonzero, Entry{r, x}), norm+x*x
		}
	}
	for i := range lp.basis {
		b := &lp.basis[i]
		if factor := dot(in.entries, b.inverse); i != leaving && math.Abs(factor) > negligible {
			lp.variable(b.index).value -= primalStep * factor
			b.subtract(factor, nonzero, norm)
			lp.Work += 2 * len(nonzero)
		}
	}
	lp.Work += len(lp.basis) * (4 + 2*len(in.entries))
	lp.nonzero = nonzero
	lp.basis[leaving] = basic{entering, pivotRow, norm}
	in.basic, in.value, in.reduced = true, in.value+primalStep, 0
	out.basic, out.value, out.reduced = false, 0, -dualStep
	if excess > 0 {
		out.value = out.upper
	}
}

// subtract takes a multiple of a sparse row from the inverse, given that row's squared length.
func (b *basic) subtract(factor float64, row []Entry, norm float64) {
	inverse, product := b.inverse, 0.0
	for _, e := range row {
		old := inverse[e.Index]
		inverse[e.Index], product = old-factor*e.Factor, product+old*e.Factor
	}
	b.norm = max(b.norm+factor*(factor*norm-2*product), negligible)
}
