package stage2

import (
	"cmp"
	"slices"
)

// Problem is the tourists who share one timeline.
type Problem struct {
	Tourists []Tourist
	// Capacity is by host for Cores, and by POI for the rest. It is nil for Places where there is no limit.
	Capacity [Resources][]Amount
}

// Tourist has at least one itinerary. One who demands Places has [Nowhere] as their last candidate.
type Tourist struct {
	Demand     [Resources]Demand
	Candidates []*Candidate
}

// Itineraries is the candidates without [Nowhere].
func (t *Tourist) Itineraries() []*Candidate {
	if last := len(t.Candidates) - 1; t.Candidates[last] == Nowhere {
		return t.Candidates[:last]
	}
	return t.Candidates
}

// Competes reports whether the tourist demands anything.
func (t *Tourist) Competes() bool { return t.Demand != [Resources]Demand{} }

// Candidate is an itinerary that a tourist may be given.
type Candidate struct {
	// Share is its profit over the best on the tourist's front.
	Share float64
	Stops []Stop
}

// Nowhere is the candidate of a tourist who is turned away. It adds nothing to the objective.
var Nowhere = &Candidate{}

// Stop occupies a POI from slot From up to, not including, slot To.
type Stop struct{ POI, From, To int32 }

// Weight is what one resource, fully served at one stop, adds to the objective.
func (c *Candidate) Weight() float64 { return 0.5 / float64(len(c.Stops)) }

// POIs lists the stops' POIs.
func (c *Candidate) POIs() []int {
	pois := make([]int, len(c.Stops))
	for i, stop := range c.Stops {
		pois[i] = int(stop.POI)
	}
	return pois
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

// fallsShort reports whether the plan degrades a stop or turns a tourist away.
func (p *Plan) fallsShort() bool { return p.Degraded+p.TurnedAway > 0 }

// compareShortfall orders plans by tourists turned away, then by degraded stops.
func (p *Plan) compareShortfall(other *Plan) int {
	return cmp.Or(cmp.Compare(p.TurnedAway, other.TurnedAway), cmp.Compare(p.Degraded, other.Degraded))
}

// Beats orders plans by a smaller shortfall, then by objective.
func (p *Plan) Beats(other *Plan) bool {
	if order := p.compareShortfall(other); order != 0 {
		return order < 0
	}
	return p.Objective > other.Objective+tolerance
}

// tolerance is a change in the objective that rounding alone could cause.
const tolerance = 1e-9

func (p *Plan) candidates() []*Candidate {
	candidates := make([]*Candidate, len(p.Choices))
	for t, choice := range p.Choices {
		candidates[t] = choice.Candidate
	}
	return candidates
}

// competitors counts the tourists who demand anything.
func (p *Problem) competitors() (count int) {
	for t := range p.Tourists {
		if p.Tourists[t].Competes() {
			count++
		}
	}
	return count
}

// unsharedValue is the objective if every tourist had their best candidate, fully served.
func (p *Problem) unsharedValue() (value float64) {
	for t := range p.Tourists {
		value += 1 + slices.MaxFunc(p.Tourists[t].Candidates, func(a, b *Candidate) int { return cmp.Compare(a.Share, b.Share) }).Share
	}
	return value
}

// pooled is the relaxation in which all cores are on one host.
func (p *Problem) pooled() *Problem {
	pooled := *p
	if len(p.Capacity[Cores]) > 1 {
		var total Amount
		for _, cores := range p.Capacity[Cores] {
			total += cores
		}
		pooled.Capacity[Cores] = []Amount{total}
	}
	return &pooled
}

// minimumsOnly is the problem in which nobody wants more than their minimums, so that allocation costs little.
func (p *Problem) minimumsOnly() *Problem {
	minimal := *p
	minimal.Tourists = slices.Clone(p.Tourists)
	for t := range minimal.Tourists {
		for r, demand := range minimal.Tourists[t].Demand {
			minimal.Tourists[t].Demand[r].Max = demand.Min
		}
	}
	return &minimal
}

// withCandidates is the same problem with other candidates.
func (p *Problem) withCandidates(candidates func(tourist int) []*Candidate) *Problem {
	other := *p
	other.Tourists = slices.Clone(p.Tourists)
	for t := range other.Tourists {
		other.Tourists[t].Candidates = candidates(t)
	}
	return &other
}

// clone is the same problem, to which candidates may be added.
func (p *Problem) clone() *Problem {
	return p.withCandidates(func(t int) []*Candidate { return p.Tourists[t].Candidates })
}

// including adds a plan's candidates, where the problem lacks them.
func (p *Problem) including(plan *Plan) *Problem {
	return p.withCandidates(func(t int) []*Candidate {
		candidates, chosen := p.Tourists[t].Candidates, plan.Choices[t].Candidate
		if slices.Contains(candidates, chosen) {
			return candidates
		}
		return append(slices.Clone(candidates), chosen)
	})
}

// fixedTo is the problem of allocation alone.
func (p *Problem) fixedTo(chosen []*Candidate) *Problem {
	return p.withCandidates(func(t int) []*Candidate { return chosen[t : t+1] })
}
