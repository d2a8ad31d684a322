package lagrangian

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// mostChosen is the column that most often solved the subproblem, and the fraction of the times
// that it did. That fraction estimates the column's value in the linear relaxation.
func (s *subproblem) mostChosen() (best *Column, fraction float64) {
	best = s.active[0]
	total := 0.0
	for _, col := range s.allowed {
		if total += col.timesChosen; col.timesChosen > best.timesChosen {
			best = col
		}
	}
	if total == 0 {
		return slices.MaxFunc(s.active, func(a, b *Column) int { return cmp.Compare(a.Value, b.Value) }), 1
	}
	return best, best.timesChosen / total
}

var diveSchedule = Schedule{Rounds: 3, First: 0.01, Last: 0.005}

// Each step of a dive fixes a part of the fractional tourists, and a few more, so that the steps
// are about as many for any size of cohort.
const nearlyIntegral, partOfFractional, partOfAll = 0.95, 6, 250

// Dive fixes the fractional tourists who are nearest to integral, updates the prices, and repeats
// until none is fractional. The fixings stay in the relaxation.
func (lr *Relaxation) Dive(ctx context.Context) []*problem.Candidate {
	type fixing struct {
		tourist  int
		column   *Column
		fraction float64
	}
	chosen := make([]*problem.Candidate, len(lr.subproblems))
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
			lr.subproblems[f.tourist].allowed = []*Column{f.column}
		}
		lr.Minimise(ctx, diveSchedule, math.Inf(-1))
	}
}

// A tourist's shortlist holds so many candidates, none further than this from their best.
const (
	ShortlistSize   = 12
	ShortlistMargin = 0.06
)

// BestColumns lists a few of a tourist's active columns, by falling value.
func (lr *Relaxation) BestColumns(t, most int) []*Column {
	columns := slices.SortedStableFunc(slices.Values(lr.subproblems[t].active), func(a, b *Column) int { return cmp.Compare(b.Value, a.Value) })
	return columns[:min(most, len(columns))]
}

// Shortlist is the problem with each tourist's best few candidates at the present
// prices, none further than margin from their best. [problem.Nowhere] stays last.
func (lr *Relaxation) Shortlist(p *problem.Problem, margin float64, most int) *problem.Problem {
	lr.Evaluate(margin)
	return p.WithCandidates(func(t int) []*problem.Candidate {
		all := p.Tourists[t].Candidates
		var candidates []*problem.Candidate
		for _, col := range lr.BestColumns(t, most) {
			if col.Candidate != problem.Nowhere {
				candidates = append(candidates, col.Candidate)
			}
		}
		if last := len(all) - 1; all[last] == problem.Nowhere {
			if len(candidates) == 0 {
				return all
			}
			candidates = append(candidates, problem.Nowhere)
		}
		return candidates
	})
}
