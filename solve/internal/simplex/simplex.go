// Package simplex is a dual simplex method for small linear programmes that are
// solved again and again, with rows and columns added and limits changed between.
//
// It minimises cost·x subject to rows of the form a·x ≤ limit or a·x = limit, and
// 0 ≤ x ≤ 1. With every column boxed, any basis can be made dual feasible, so no
// first phase is needed. The basis inverse is dense and never refactorised:
// callers must treat the duals as a good guess, and derive their own proofs.
package simplex

import (
	"math"
	"slices"
)

// Entry is a coefficient: of a row within a column, or of a column within a row.
type Entry struct {
	Index  int
	Factor float64
}

// LP is a programme and its present basis. The zero value is empty.
type LP struct {
	columns []variable
	// slacks holds each row's own variable, and limits its right-hand side.
	slacks []variable
	limits []float64

	basis []basic
	duals []float64
	// Work counts multiplications, roughly.
	Work int

	// nonzero and eligible are scratch space.
	nonzero  []Entry
	eligible []int
}

type variable struct {
	entries []Entry
	// reduced is the reduced cost, and pivot the entry in the leaving row.
	cost, upper, reduced, pivot float64
	value                       float64
	basic                       bool
}

// basic is a variable in the basis, with its row of the inverse.
type basic struct {
	// index is a column's, or the complement of a slack's row.
	index   int
	inverse []float64
	// norm is the squared length of inverse, for steepest-edge pricing.
	norm float64
}

func (lp *LP) variable(index int) *variable {
	if index < 0 {
		return &lp.slacks[^index]
	}
	return &lp.columns[index]
}

// AddColumn adds a variable with entries in existing rows.
func (lp *LP) AddColumn(cost float64, entries []Entry) {
	lp.columns = append(lp.columns, variable{entries: entries, cost: cost, upper: 1})
}

// AddRow adds a constraint with entries in existing columns, and returns its number.
func (lp *LP) AddRow(entries []Entry, limit float64, equality bool) int {
	row := len(lp.limits)
	slack := variable{entries: []Entry{{row, 1}}, upper: math.Inf(1), basic: true}
	if equality {
		slack.upper = 0
	}
	lp.slacks, lp.limits, lp.duals = append(lp.slacks, slack), append(lp.limits, limit), append(lp.duals, 0)
	for _, e := range entries {
		lp.columns[e.Index].entries = append(lp.columns[e.Index].entries, Entry{row, e.Factor})
	}
	inverse := make([]float64, row+1, row+32)
	inverse[row] = 1
	for i := range lp.basis {
		b := &lp.basis[i]
		b.inverse = append(b.inverse, 0)
		if own := lp.variable(b.index).entries; own[len(own)-1].Index == row {
			for r, x := range b.inverse {
				inverse[r] -= own[len(own)-1].Factor * x
			}
			lp.Work += row
		}
	}
	lp.basis = append(lp.basis, basic{^row, inverse, squaredLength(inverse)})
	return row
}

// DropSlackRows removes the rows, from some row on, whose slack is basic. The rest are renumbered
// in order; kept lists their old numbers.
func (lp *LP) DropSlackRows(from int) (kept []int) {
	renumbered := make([]int, len(lp.limits))
	for row, slack := range lp.slacks {
		if renumbered[row] = -1; row < from || !slack.basic {
			renumbered[row], kept = len(kept), append(kept, row)
		}
	}
	lp.basis = slices.DeleteFunc(lp.basis, func(b basic) bool { return b.index < 0 && renumbered[^b.index] < 0 })
	for i := range lp.basis {
		b := &lp.basis[i]
		if b.inverse = pick(b.inverse, kept); b.index < 0 {
			b.index = ^renumbered[^b.index]
		}
	}
	lp.slacks, lp.limits, lp.duals = pick(lp.slacks, kept), pick(lp.limits, kept), pick(lp.duals, kept)
	for _, variables := range [][]variable{lp.columns, lp.slacks} {
		for i := range variables {
			entries := variables[i].entries[:0]
			for _, e := range variables[i].entries {
				if renumbered[e.Index] >= 0 {
					entries = append(entries, Entry{renumbered[e.Index], e.Factor})
				}
			}
			variables[i].entries = entries
		}
	}
	lp.Work += len(kept) * len(kept)
	return kept
}

// pick keeps, in place, the items at some rising indexes.
func pick[Item any](items []Item, indexes []int) []Item {
	for to, from := range indexes {
		items[to] = items[from]
	}
	return items[:len(indexes)]
}

// SetLimit changes a row's right-hand side.
func (lp *LP) SetLimit(row int, limit float64) { lp.limits[row] = limit }

// Value is a column's, after Solve.
func (lp *LP) Value(column int) float64 { return lp.columns[column].value }

// Dual is a row's, after Solve. That of an inequality is at most 0.
func (lp *LP) Dual(row int) float64 { return lp.duals[row] }

func squaredLength(vector []float64) float64 {
	sum := 0.0
	for _, x := range vector {
		sum += x * x
	}
	return sum
}

func dot(entries []Entry, vector []float64) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += e.Factor * vector[e.Index]
	}
	return sum
}
