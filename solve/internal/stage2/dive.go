package stage2

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// favourite is the option that a shopper took most often, and its part of all their choices.
func (s *shopper) favourite() (best *option, clarity float64) {
	best = s.active[0]
	total := 0.0
	for _, o := range s.allowed {
		if total += o.taken; o.taken > best.taken {
			best = o
		}
	}
	if total == 0 {
		return slices.MaxFunc(s.active, func(a, b *option) int { return cmp.Compare(a.value, b.value) }), 1
	}
	return best, best.taken / total
}

var diveSchedule = schedule{rounds: 3, first: 0.01, last: 0.005}

// Each step of a dive fixes a part of the tourists who are torn between options, and
// a few more, so that the steps are about as many for any size of cohort.
const clearEnough, partOfTorn, partOfAll = 0.95, 6, 250

// dive fixes the tourists whose choice is clearest, lets the prices settle, and
// repeats until all are fixed. It uses the market up.
func (m *market) dive(ctx context.Context) []*Candidate {
	type leaning struct {
		tourist int
		option  *option
		clarity float64
	}
	chosen := make([]*Candidate, len(m.shoppers))
	for {
		var torn []leaning
		for t := range m.shoppers {
			o, clarity := m.shoppers[t].favourite()
			if chosen[t] = o.Candidate; clarity < clearEnough {
				torn = append(torn, leaning{t, o, clarity})
			}
		}
		if len(torn) == 0 || ctx.Err() != nil {
			return chosen
		}
		slices.SortStableFunc(torn, func(a, b leaning) int { return cmp.Compare(b.clarity, a.clarity) })
		for _, l := range torn[:min(len(torn), 1+len(m.shoppers)/partOfAll+len(torn)/partOfTorn)] {
			m.shoppers[l.tourist].allowed = []*option{l.option}
		}
		m.tune(ctx, diveSchedule, math.Inf(-1))
	}
}

// shortlist is the problem with each tourist's best few candidates at the present
// prices, none further than margin from their best.
func (m *market) shortlist(p *Problem, margin float64, most int) *Problem {
	m.survey(margin)
	return p.offering(func(t int) []*Candidate {
		options := slices.Clone(m.shoppers[t].active)
		slices.SortStableFunc(options, func(a, b *option) int { return cmp.Compare(b.value, a.value) })
		var candidates []*Candidate
		for _, o := range options[:min(most, len(options))] {
			candidates = append(candidates, o.Candidate)
		}
		return candidates
	})
}
