package stage2

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// mostChosen is the column that most often solved the subproblem, and the fraction of the times
// that it did. That fraction estimates the column's value in the linear relaxation.
func (s *subproblem) mostChosen() (best *column, fraction float64) {
	best = s.active[0]
	total := 0.0
	for _, col := range s.allowed {
		if total += col.timesChosen; col.timesChosen > best.timesChosen {
			best = col
		}
	}
	if total == 0 {
		return slices.MaxFunc(s.active, func(a, b *column) int { return cmp.Compare(a.value, b.value) }), 1
	}
	return best, best.timesChosen / total
}

var diveSchedule = schedule{rounds: 3, first: 0.01, last: 0.005}

// Each step of a dive fixes a part of the fractional tourists, and a few more, so that the steps
// are about as many for any size of cohort.
const nearlyIntegral, partOfFractional, partOfAll = 0.95, 6, 250

// dive fixes the fractional tourists who are nearest to integral, updates the prices, and repeats
// until none is fractional. The fixings stay in the relaxation.
func (lr *lagrangian) dive(ctx context.Context) []*Candidate {
	type fixing struct {
		tourist  int
		column   *column
		fraction float64
	}
	chosen := make([]*Candidate, len(lr.subproblems))
	for {
		var fractional []fixing
		for t := range lr.subproblems {
			col, fraction := lr.subproblems[t].mostChosen()
			if chosen[t] = col.Candidate; fraction < nearlyIntegral {
				fractional = append(fractional, fixing{t, col, fraction})
			}
		}
		if len(fractional) == 0 || ctx.Err() != nil {
			return chosen
		}
		slices.SortStableFunc(fractional, func(a, b fixing) int { return cmp.Compare(b.fraction, a.fraction) })
		for _, f := range fractional[:min(len(fractional), 1+len(lr.subproblems)/partOfAll+len(fractional)/partOfFractional)] {
			lr.subproblems[f.tourist].allowed = []*column{f.column}
		}
		lr.minimise(ctx, diveSchedule, math.Inf(-1))
	}
}

// bestActive lists a few active columns, by falling value.
func (s *subproblem) bestActive(most int) []*column {
	columns := slices.SortedStableFunc(slices.Values(s.active), func(a, b *column) int { return cmp.Compare(b.value, a.value) })
	return columns[:min(most, len(columns))]
}

// shortlist is the problem with each tourist's best few candidates at the present
// prices, none further than margin from their best. [Nowhere] stays last.
func (lr *lagrangian) shortlist(p *Problem, margin float64, most int) *Problem {
	lr.evaluate(margin)
	return p.withCandidates(func(t int) []*Candidate {
		all := p.Tourists[t].Candidates
		var candidates []*Candidate
		for _, col := range lr.subproblems[t].bestActive(most) {
			if col.Candidate != Nowhere {
				candidates = append(candidates, col.Candidate)
			}
		}
		if last := len(all) - 1; all[last] == Nowhere {
			if len(candidates) == 0 {
				return all
			}
			candidates = append(candidates, Nowhere)
		}
		return candidates
	})
}
