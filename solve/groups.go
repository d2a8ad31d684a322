package solve

import (
	"cmp"
	"maps"
	"slices"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/stage2"
)

// group is the planned tourists who may compete for the network and for places: those
// with no date, or those of a run of dates whose days reach into one another.
type group struct {
	// date is the first, from whose midnight the problem's slots count.
	date string
	// members gives each of the problem's tourists' place in the cohort. They are in
	// order of date and id, so that the order of the cohort's rows changes nothing.
	members  []int
	problem  *stage2.Problem
	solution stage2.Solution
	minShare float64
}

func (f *Fronts) groups(scenario Scenario, options Options) []*group {
	network := stage2.Problem{Capacity: scenario.capacities(f.model.POIs), Poll: f.poll}
	var groups []*group
	var g *group
	lastSlot := 0 // that a member of g could hold
	for _, members := range f.plannedByDate() {
		date := f.tourists[members[0]].Date
		slots := timeline.SlotsOn(date, scenario.SlotSeconds)
		from, to := f.span(members)
		if g == nil || g.date == "" || slots.At(timeline.Between(g.date, date)+from) > lastSlot {
			g, lastSlot = &group{date: date, problem: new(network), minShare: options.MinShare}, 0
			groups = append(groups, g)
		}
		lastSlot = max(lastSlot, slots.At(timeline.Between(g.date, date)+to))
		g.members = append(g.members, members...)
	}
	for _, g := range groups {
		g.problem.Tourists = make([]stage2.Tourist, len(g.members))
		each := f.offeredEach(g)
		parallel.Each(f.options.Workers, len(g.members), func(t int) {
			g.problem.Tourists[t] = f.competitor(g.members[t], g, scenario, options.BestOnly, each)
		})
	}
	return groups
}

// plannedByDate lists the planned tourists' places in the cohort, for each date in order.
func (f *Fronts) plannedByDate() (lists [][]int) {
	byDate := map[string][]int{}
	for i, s := range f.searches {
		if date := f.tourists[i].Date; len(s.Itineraries) > 0 {
			byDate[date] = append(byDate[date], i)
		}
	}
	for _, date := range slices.Sorted(maps.Keys(byDate)) {
		slices.SortFunc(byDate[date], func(a, b int) int {
			f.poll.Check()
			return tourkit.CompareIDs(f.tourists[a].ID, f.tourists[b].ID)
		})
		lists = append(lists, byDate[date])
	}
	return lists
}

// span is the earliest start and the latest end that some tourists' budgets allow, on their date's clock.
func (f *Fronts) span(members []int) (from, to int) {
	from = timeline.Day
	for _, i := range members {
		starts := f.searches[i].starts()
		from, to = min(from, starts[0].at), max(to, starts[len(starts)-1].at+f.tourists[i].Budget)
	}
	return from, to
}

// competitor is a tourist as stage 2 sees them. Each of their other starts offers so many itineraries.
func (f *Fronts) competitor(index int, g *group, scenario Scenario, bestOnly bool, each int) stage2.Tourist {
	f.poll.Check()
	demand, _ := scenario.Demand(f.tourists[index]) // the scenario has admitted the tourist
	t := stage2.Tourist{Demand: [stage2.Resources]stage2.Demand{
		stage2.Bandwidth: {Min: stage2.AmountOf(demand.MinMbps), Max: stage2.AmountOf(demand.MaxMbps)},
		stage2.Cores:     {Min: stage2.AmountOf(demand.MinCores), Max: stage2.AmountOf(demand.MaxCores)},
	}}
	limited := g.problem.Capacity[stage2.Places] != nil
	if limited {
		party := stage2.AmountOf(float64(f.tourists[index].People()))
		t.Demand[stage2.Places] = stage2.Demand{Min: party, Max: party}
	}
	s := f.searches[index]
	offered := s.Itineraries
	// One who uses no resource loses nothing by taking the best.
	if bestOnly = bestOnly || !t.Competes(); bestOnly {
		offered = offered[len(offered)-1:]
	}
	slots := f.slotter(s, g, scenario)
	stops := 0
	for _, it := range offered {
		stops += len(it.POIs)
	}
	candidates, storage := make([]stage2.Candidate, len(offered)), make([]stage2.Stop, stops)
	t.Candidates = make([]*stage2.Candidate, 0, len(offered)+1)
	for i, it := range slices.Backward(offered) {
		candidate := &candidates[i]
		candidate.Stops, storage = storage[:0:len(it.POIs)], storage[len(it.POIs):]
		if slots.fill(it.POIs, candidate) {
			t.Candidates = append(t.Candidates, candidate)
		}
	}
	if !bestOnly && len(s.departures) > 1 {
		t.Candidates = append(t.Candidates, f.chooser(s, g, scenario).fromOtherStarts(each)...)
		slices.SortStableFunc(t.Candidates[1:], func(a, b *stage2.Candidate) int { return cmp.Compare(b.Share, a.Share) })
	}
	if limited {
		t.Candidates = append(t.Candidates, stage2.Nowhere)
	}
	return t
}

// ratio counts as 1 where its divisor is 0.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 1
	}
	return a / b
}

// places is stage 2's capacity for people at each POI, or nil where no POI has a limit.
func (s Scenario) places(pois []tourkit.POI) (capacity []stage2.Amount) {
	if !s.limitsVisitors(pois) {
		return nil
	}
	capacity = slices.Repeat([]stage2.Amount{stage2.Unlimited}, len(pois))
	for i, poi := range pois {
		if people := s.VisitorLimit(poi); people != nil {
			capacity[i] = stage2.AmountOf(float64(*people))
		}
	}
	return capacity
}
