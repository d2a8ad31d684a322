package lagrangian

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// Prices alone let half a tourist be fully served by half their maximum, where a
// whole one would not fit. Flow covers forbid that. Take tourists K whose maximums
// u exceed a row's capacity by λ. With x for being on the row and p for the amount,
// every plan that meets its minimums has
//
//	Σ_K [p + (u − λ)⁺·(1 − x)] + Σ_L [p − (max(u, max_K u) − λ)·x] ≤ capacity
//
// for any others L. A tourist can also count in K by their minimum alone, with
// p = u·x. Each cover is one more row of the relaxation, with a price of its own.

// coverTerm is one tourist's term in a cover: perUnit·p + flat·x.
type coverTerm struct {
	// row is the cover's own, and on the POI's row that it is about.
	row, on       int32
	perUnit, flat float64
	// span is the place, among a column's bandwidth spans, of the one over that row.
	span int
}

// maxCoverGain is the most that the covers' prices can add to the value of any of a subproblem's columns.
func (lr *Relaxation) maxCoverGain(s *subproblem) float64 {
	coverGain := 0.0
	for _, term := range s.coverTerms {
		if term.flat < 0 {
			coverGain -= lr.price[term.row] * term.flat
		}
	}
	return coverGain
}

const (
	// A row is separated if it is this full, and some tourist's x differs this much from that on the
	// last row separated.
	nearlyFull, distinct = 0.9, 0.3
	// leastViolation is a part of the row's capacity.
	leastViolation = 0.005
)

// AddCovers adds those that the recent choices violate on average, and reports whether there were any.
func (lr *Relaxation) AddCovers() bool {
	lr.dropIdleCovers()
	prices := slices.Clone(lr.price)
	var last []rowUsage
	for row, usages := range lr.rowUsages() {
		load, capacity := 0.0, lr.constraints[row].limit
		for _, u := range usages {
			load += u.amount
		}
		alike := func(a, b rowUsage) bool { return a.tourist == b.tourist && math.Abs(a.x-b.x) < distinct }
		if load > nearlyFull*capacity && !slices.EqualFunc(usages, last, alike) {
			if last = usages; separate(usages, capacity) > leastViolation*capacity {
				lr.addCover(int32(row), usages)
			}
		}
	}
	added := len(lr.constraints) - len(prices)
	lr.useCovers(append(prices, make([]float64, added)...))
	return added > 0
}

// DropCovers leaves the capacity rows alone, at their present prices.
func (lr *Relaxation) DropCovers() {
	clear(lr.price[lr.coverOffset:])
	lr.dropIdleCovers()
	lr.useCovers(slices.Clone(lr.price))
}

func (lr *Relaxation) useCovers(prices []float64) {
	lr.setPrices(prices)
	for t := range lr.subproblems {
		lr.subproblems[t].distributeCoverTerms()
	}
}

func (lr *Relaxation) addCover(row int32, usages []rowUsage) {
	cover := lr.constraints[row]
	cover.gradientScale *= coverStepFactor
	excess, largest := excessOf(usages, cover.limit)
	for i := range usages {
		perUnit, flat, constant := usages[i].term(excess, largest)
		if cover.limit -= constant; perUnit != 0 || flat != 0 {
			s := &lr.subproblems[usages[i].tourist]
			s.coverTerms = append(s.coverTerms, coverTerm{row: int32(len(lr.constraints)), on: row, perUnit: perUnit, flat: flat})
		}
	}
	lr.constraints = append(lr.constraints, cover)
}

func (lr *Relaxation) dropIdleCovers() {
	renumbered, kept := make([]int32, len(lr.price)), lr.coverOffset
	for r := lr.coverOffset; int(r) < len(lr.price); r++ {
		if renumbered[r] = -1; lr.price[r] > 0 {
			renumbered[r], lr.price[kept], lr.constraints[kept] = kept, lr.price[r], lr.constraints[r]
			kept++
		}
	}
	lr.price, lr.constraints = lr.price[:kept], lr.constraints[:kept]
	for t := range lr.subproblems {
		s := &lr.subproblems[t]
		for i := range s.coverTerms {
			s.coverTerms[i].row = renumbered[s.coverTerms[i].row]
		}
		s.coverTerms = slices.DeleteFunc(s.coverTerms, func(term coverTerm) bool { return term.row < 0 })
	}
}

// distributeCoverTerms gives each column the terms of the covers on its rows.
func (s *subproblem) distributeCoverTerms() {
	for _, col := range s.allowed {
		col.coverTerms = col.coverTerms[:0]
		for i, span := range col.spansOf(problem.Bandwidth) {
			for _, term := range s.coverTerms {
				if term.span = i; span.From <= term.on && term.on < span.To {
					col.coverTerms = append(col.coverTerms, term)
				}
			}
		}
	}
}

// rowUsages lists, for each POI's row, its use in the mean of the recent subproblem solutions.
func (lr *Relaxation) rowUsages() [][]rowUsage {
	const rare = 0.01
	count := 0
	for _, timeline := range lr.rows[problem.Bandwidth] {
		count += len(timeline.Slots)
	}
	rows := make([][]rowUsage, count)
	for t := range lr.subproblems {
		s, total := &lr.subproblems[t], 0.0
		for _, col := range s.allowed {
			total += col.timesChosen
		}
		for _, col := range s.allowed {
			for i := 0; col.timesChosen > rare*total && i < len(col.spansOf(problem.Bandwidth)); i++ {
				for row := col.spansOf(problem.Bandwidth)[i].From; row < col.spansOf(problem.Bandwidth)[i].To; row++ {
					if n := len(rows[row]); n == 0 || rows[row][n-1].tourist != t {
						rows[row] = append(rows[row], rowUsage{tourist: t, demand: &s.demand[problem.Bandwidth]})
					}
					u := &rows[row][len(rows[row])-1]
					u.x, u.amount = u.x+col.timesChosen/total, u.amount+col.amountSums[i]/total
				}
			}
		}
	}
	return rows
}
