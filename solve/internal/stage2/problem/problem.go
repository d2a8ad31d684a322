// Package problem holds stage 2's nouns: the tourists and their candidates, the capacities and those
// of their rows that can bind, and a plan. It searches for nothing.
package problem

import (
	"cmp"
	"slices"

	"tourkit/internal/parallel"
)

// Problem is the tourists who share one timeline.
type Problem struct {
	Tourists []Tourist
	// Capacity is by host for Cores, and by POI for the rest. It is nil for Places where there is no limit.
	Capacity [Resources][]Amount
	// Poll may abandon the steps that a context cannot cut short, since no plan can be made without them.
	Poll parallel.Poll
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

// Competitors counts the tourists who demand anything.
func (p *Problem) Competitors() (count int) {
	for t := range p.Tourists {
		if p.Tourists[t].Competes() {
			count++
		}
	}
	return count
}

// UnsharedValue is the objective if every tourist had their best candidate, fully served.
func (p *Problem) UnsharedValue() (value float64) {
	for t := range p.Tourists {
		value += 1 + slices.MaxFunc(p.Tourists[t].Candidates, func(a, b *Candidate) int { return cmp.Compare(a.Share, b.Share) }).Share
	}
	return value
}

// Pooled is the relaxation in which all cores are on one host.
func (p *Problem) Pooled() *Problem {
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

// WithCandidates is the same problem with other candidates.
func (p *Problem) WithCandidates(candidates func(tourist int) []*Candidate) *Problem {
	other := *p
	other.Tourists = slices.Clone(p.Tourists)
	for t := range other.Tourists {
		p.Poll.Check()
		other.Tourists[t].Candidates = candidates(t)
	}
	return &other
}

// Clone is the same problem, to which candidates may be added.
func (p *Problem) Clone() *Problem {
	return p.WithCandidates(func(t int) []*Candidate { return p.Tourists[t].Candidates })
}

// Including adds a plan's candidates, where the problem lacks them.
func (p *Problem) Including(plan *Plan) *Problem {
	return p.WithCandidates(func(t int) []*Candidate {
		candidates, chosen := p.Tourists[t].Candidates, plan.Choices[t].Candidate
		if slices.Contains(candidates, chosen) {
			return candidates
		}
		return append(slices.Clone(candidates), chosen)
	})
}

// FixedTo is the problem of allocation alone.
func (p *Problem) FixedTo(chosen []*Candidate) *Problem {
	return p.WithCandidates(func(t int) []*Candidate { return chosen[t : t+1] })
}

// largestSmallCohort is the most competitors for whom it pays to judge each move exactly.
const largestSmallCohort = 400

// IsCrowd reports whether the problem is too large for the method of small cohorts.
func (p *Problem) IsCrowd() bool { return p.Competitors() > largestSmallCohort }

// AddCandidate adds one, or returns the equal one that the tourist has already.
func (t *Tourist) AddCandidate(candidate *Candidate) *Candidate {
	if i := slices.IndexFunc(t.Candidates, candidate.Equals); i >= 0 {
		return t.Candidates[i]
	}
	t.Candidates = slices.Insert(slices.Clip(t.Candidates), len(t.Itineraries()), candidate)
	return candidate
}

// Clone copies the candidate and its stops.
func (c *Candidate) Clone() *Candidate { return &Candidate{c.Share, slices.Clone(c.Stops)} }

// Equals reports whether two candidates have the same stops.
func (c *Candidate) Equals(other *Candidate) bool { return slices.Equal(c.Stops, other.Stops) }

// BaseValue is what a candidate earns with no resource: its share, and half of AE for each
// resource that the tourist does not demand.
func (t *Tourist) BaseValue(candidate *Candidate) float64 {
	if candidate == Nowhere {
		return 0
	}
	value := candidate.Share
	if t.Demand[Bandwidth].Max == 0 {
		value += 0.5
	}
	if t.Demand[Cores].Max == 0 {
		value += 0.5
	}
	return value
}

// LimitsBind reports whether the candidates could bring more people to a POI than it holds.
func (p *Problem) LimitsBind() bool {
	if p.Capacity[Places] == nil {
		return false
	}
	for poi, peak := range p.peakDemands(Places, len(p.Capacity[Places])) {
		if len(peak.timeline(p.Capacity[Places][poi]).Slots) > 0 {
			return true
		}
	}
	return false
}

// NeverFits counts a candidate's stops at POIs that are too small for the tourist's party even when empty.
func (p *Problem) NeverFits(t int, candidate *Candidate) (stops int) {
	if party := p.Tourists[t].Demand[Places].Min; party > 0 {
		for _, stop := range candidate.Stops {
			if party > p.Capacity[Places][stop.POI] {
				stops++
			}
		}
	}
	return stops
}
