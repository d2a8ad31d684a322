package problem

import (
	"cmp"
	"slices"
)

// AddUp works out a new plan's totals from its amounts. A stop that got its minimums after all is not degraded.
func (p *Plan) AddUp(of *Problem) {
	for t, choice := range p.Choices {
		tourist := &of.Tourists[t]
		for i, grant := range choice.Grants {
			if grant.Bandwidth < tourist.Demand[Bandwidth].Min || grant.Cores < tourist.Demand[Cores].Min {
				choice.Grants[i].Degraded = true
				p.Degraded++
			}
		}
		if choice.Candidate == Nowhere {
			p.TurnedAway++
		}
		p.Objective += choice.Candidate.Share + tourist.Efficiency(choice.Grants)
	}
}

// Efficiency is AE: the mean, over stops and the two resources, of the share of
// the maximum that is granted. With no stops it is 0.
func (t *Tourist) Efficiency(grants []Grant) float64 {
	total := 0.0
	for _, grant := range grants {
		total += t.Demand[Bandwidth].Share(grant.Bandwidth) + t.Demand[Cores].Share(grant.Cores)
	}
	return total / float64(2*max(1, len(grants)))
}

// NoHost is the host of a stop that needs no cores, or can get none.
const NoHost = -1

// Choice is one tourist's itinerary, with a grant for each of its stops.
type Choice struct {
	Candidate *Candidate
	Grants    []Grant
}

// Grant is what one stop is given.
type Grant struct {
	Bandwidth, Cores Amount
	Host             int
	// Degraded is true where the stop's minimums are waived.
	Degraded bool
}

// Plan is a choice for each tourist.
type Plan struct {
	Choices   []Choice
	Objective float64
	// Degraded counts stops, and TurnedAway the tourists who are given [Nowhere].
	Degraded, TurnedAway int
}

// FallsShort reports whether the plan degrades a stop or turns a tourist away.
func (p *Plan) FallsShort() bool { return p.Degraded+p.TurnedAway > 0 }

// CompareShortfall orders plans by tourists turned away, then by degraded stops.
func (p *Plan) CompareShortfall(other *Plan) int {
	return cmp.Or(cmp.Compare(p.TurnedAway, other.TurnedAway), cmp.Compare(p.Degraded, other.Degraded))
}

// Beats orders plans by a smaller shortfall, then by objective.
func (p *Plan) Beats(other *Plan) bool {
	if order := p.CompareShortfall(other); order != 0 {
		return order < 0
	}
	return p.Objective > other.Objective+Tolerance
}

// Tolerance is a change in the objective that rounding alone could cause.
const Tolerance = 1e-9

// Candidates lists each tourist's itinerary.
func (p *Plan) Candidates() []*Candidate {
	candidates := make([]*Candidate, len(p.Choices))
	for t, choice := range p.Choices {
		candidates[t] = choice.Candidate
	}
	return candidates
}

// DegradedCost outweighs any change in the objective that one move can make.
const DegradedCost = 1000

// TurnedAwayCost outweighs any change in degraded stops that one move can make.
const TurnedAwayCost = 1_000_000

// Unserved is a choice whose hosts and amounts are still to be found.
func Unserved(candidate *Candidate) Choice {
	return Choice{candidate, slices.Repeat([]Grant{{Host: NoHost}}, len(candidate.Stops))}
}
