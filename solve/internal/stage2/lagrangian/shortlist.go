package lagrangian

import (
	"cmp"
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

// MostChosen rounds the relaxation: it gives each tourist the candidate that most often solved their subproblem.
func (lr *Relaxation) MostChosen() []*problem.Candidate {
	chosen := make([]*problem.Candidate, len(lr.subproblems))
	for t := range chosen {
		col, _ := lr.subproblems[t].mostChosen()
		chosen[t] = col.Candidate
	}
	return chosen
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
