package solve

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// day is the planned tourists of one date, who share the network.
type day struct {
	date string
	// members gives each of the problem's tourists' place in the cohort. They are in
	// order of id, so that the order of the cohort's rows changes nothing.
	members  []int
	problem  *stage2.Problem
	solution stage2.Solution
}

func (f *Fronts) days(scenario Scenario, bestOnly bool) []*day {
	var planned []int
	for i, s := range f.searches {
		if len(s.Itineraries) > 0 {
			planned = append(planned, i)
		}
	}
	slices.SortFunc(planned, func(a, b int) int {
		return cmp.Or(cmp.Compare(f.tourists[a].Date, f.tourists[b].Date), tourkit.CompareIDs(f.tourists[a].ID, f.tourists[b].ID))
	})
	var network stage2.Problem
	for _, poi := range f.model.POIs {
		network.Bandwidth = append(network.Bandwidth, stage2.AmountOf(scenario.Bandwidth(poi)))
	}
	for _, host := range scenario.Hosts {
		network.Hosts = append(network.Hosts, stage2.AmountOf(host.Cores))
	}
	var days []*day
	for _, i := range planned {
		if date := f.tourists[i].Date; len(days) == 0 || days[len(days)-1].date != date {
			problem := network
			days = append(days, &day{date: date, problem: &problem})
		}
		d := days[len(days)-1]
		d.members = append(d.members, i)
		d.problem.Tourists = append(d.problem.Tourists, f.competitor(i, scenario, bestOnly))
	}
	return days
}

// competitor is a tourist as stage 2 sees them.
func (f *Fronts) competitor(index int, scenario Scenario, bestOnly bool) stage2.Tourist {
	demand, _ := scenario.Demand(f.tourists[index]) // the scenario has admitted the tourist
	t := stage2.Tourist{
		Bandwidth: stage2.Demand{Min: stage2.AmountOf(demand.MinMbps), Max: stage2.AmountOf(demand.MaxMbps)},
		Cores:     stage2.Demand{Min: stage2.AmountOf(demand.MinCores), Max: stage2.AmountOf(demand.MaxCores)},
	}
	s := f.searches[index]
	offered := s.Itineraries
	// One who uses no resource loses nothing by taking the best.
	if bestOnly || t.Bandwidth.Max+t.Cores.Max == 0 {
		offered = offered[len(offered)-1:]
	}
	slots := s.slotter(scenario.SlotSeconds)
	for _, it := range slices.Backward(offered) {
		candidate := &stage2.Candidate{}
		slots.fill(it.POIs, candidate)
		t.Candidates = append(t.Candidates, candidate)
	}
	return t
}

func (s *search) start() int {
	if s.tourist.Start == nil {
		return 0
	}
	return *s.tourist.Start
}

func (s *search) bestProfit() float64 { return s.Itineraries[len(s.Itineraries)-1].Profit }

// slotter turns one tourist's itineraries into stage 2's candidates.
type slotter struct {
	*search
	slot   int
	begins []int
}

func (s *search) slotter(slot int) *slotter {
	return &slotter{search: s, slot: slot, begins: make([]int, len(s.instance.Stay))}
}

// fill reports false for an itinerary that breaks the budget or opening hours, or
// that beats the front's best, which an incomplete front allows.
func (s *slotter) fill(pois []int, candidate *stage2.Candidate) bool {
	profit, best := s.instance.ProfitOf(pois), s.bestProfit()
	if _, ok := s.instance.Schedule(pois, s.begins); !ok || profit > best+stage1.Tolerance {
		return false
	}
	candidate.Share, candidate.Stops = ratio(profit, best), slices.Grow(candidate.Stops[:0], len(pois))
	for i, poi := range pois {
		arrive := s.start() + s.begins[i]
		from, to := arrive/s.slot, (arrive+s.instance.Stay[poi]+s.slot-1)/s.slot
		candidate.Stops = append(candidate.Stops, stage2.Stop{POI: int32(poi), From: int32(from), To: int32(max(from+1, to))})
	}
	return true
}

// ratio counts as 1 where its divisor is 0.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 1
	}
	return a / b
}
