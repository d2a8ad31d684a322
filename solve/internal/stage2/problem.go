package stage2

import (
	"math"
	"slices"
)

// Amount is billionths of a Mbps or of a core, so that sums are exact.
type Amount = int64

const unit = 1e9

// AmountOf converts Mbps or cores.
func AmountOf(x float64) Amount { return Amount(math.Round(x * unit)) }

// Units converts back to Mbps or cores.
func Units(a Amount) float64 { return float64(a) / unit }

// Demand is the least and most of a resource that each of a tourist's stops takes.
type Demand struct{ Min, Max Amount }

// Problem is the tourists who share one timeline.
type Problem struct {
	Tourists []Tourist
	// Bandwidth is each POI's capacity, and Hosts each host's cores.
	Bandwidth, Hosts []Amount
}

// Tourist has at least one candidate.
type Tourist struct {
	Bandwidth, Cores Demand
	Candidates       []*Candidate
}

// Candidate is an itinerary that a tourist may be given.
type Candidate struct {
	// Share is its profit over the best on the tourist's front.
	Share float64
	Stops []Stop
}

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
	Degraded  int
}

// Beats orders plans by fewer degraded stops, then by objective.
func (p *Plan) Beats(other *Plan) bool {
	if p.Degraded != other.Degraded {
		return p.Degraded < other.Degraded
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

// pooled is the relaxation in which all cores are on one host.
func (p *Problem) pooled() *Problem {
	pooled := *p
	if len(p.Hosts) > 1 {
		var total Amount
		for _, cores := range p.Hosts {
			total += cores
		}
		pooled.Hosts = []Amount{total}
	}
	return &pooled
}

// minimumsOnly is the problem in which nobody wants more than their minimums, so that allocation costs little.
func (p *Problem) minimumsOnly() *Problem {
	minimal := *p
	minimal.Tourists = slices.Clone(p.Tourists)
	for t := range minimal.Tourists {
		tourist := &minimal.Tourists[t]
		tourist.Bandwidth.Max, tourist.Cores.Max = tourist.Bandwidth.Min, tourist.Cores.Min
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
