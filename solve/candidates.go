package solve

import (
	"slices"

	"tourkit/internal/timeline"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// slotter turns one tourist's itineraries into stage 2's candidates.
type slotter struct {
	*search
	in    *stage1.Instance
	slots timeline.Slots
	// setOut is the tourist's start, on the group's clock.
	setOut int
	begins []int
	// best is the profit that shares are of, and minShare the least that a candidate may have.
	best, minShare float64
}

func (f *Fronts) slotter(s *search, g *group, scenario Scenario) *slotter {
	in := f.instanceOf(s)
	return &slotter{
		search: s, in: in, slots: timeline.SlotsOn(g.date, scenario.SlotSeconds), best: s.bestProfit(), minShare: g.minShare,
		setOut: timeline.Between(g.date, s.tourist.Date) + s.start(), begins: make([]int, len(in.Stay)),
	}
}

// fill reports false for an itinerary that breaks the budget or opening hours, that has less than
// the minimum share, or that beats the front's best, which an incomplete front allows.
func (s *slotter) fill(pois []int, candidate *stage2.Candidate) bool {
	profit, best := s.in.ProfitOf(pois), s.best
	if profit < s.minShare*best-stage1.Tolerance*min(1, best) {
		return false
	}
	if _, ok := s.in.Schedule(pois, s.begins); !ok || profit > best+stage1.Tolerance {
		return false
	}
	candidate.Share, candidate.Stops = ratio(profit, best), slices.Grow(candidate.Stops[:0], len(pois))
	for i, poi := range pois {
		arrive := s.setOut + s.begins[i]
		from, to := s.slots.Held(arrive, arrive+s.in.Stay[poi])
		candidate.Stops = append(candidate.Stops, stage2.Stop{POI: int32(poi), From: int32(from), To: int32(to)})
	}
	return true
}

// routers lets stage 2 look for itineraries beyond the fronts of a group's tourists.
func (f *Fronts) routers(g *group, scenario Scenario) stage2.Routers {
	return func(t int) stage2.Router {
		s := f.searches[g.members[t]]
		if len(s.departures) > 1 {
			return f.chooser(s, g, scenario)
		}
		return f.slotter(s, g, scenario)
	}
}

// Neighbours offers each candidate that is one move away from another.
func (s *slotter) Neighbours(from *stage2.Candidate, leastShare func() float64, offer func(*stage2.Candidate)) {
	var candidate stage2.Candidate
	stage1.Neighbours(s.in, from.POIs(), func() float64 { return max(leastShare(), s.minShare-stage1.Tolerance) * s.best }, func(pois []int) {
		if visitsAllItMust(s.in, pois) && s.fill(pois, &candidate) {
			offer(&candidate)
		}
	})
}

func visitsAllItMust(in *stage1.Instance, pois []int) bool {
	return !slices.ContainsFunc(in.Must, func(poi int) bool { return !slices.Contains(pois, poi) })
}

// All tries each sequence of POIs whose stays and legs fit the budget, unless there are more than steps.
func (s *slotter) All(steps int) (candidates []*stage2.Candidate, complete bool) {
	in := s.in
	var extend func(pois []int, seconds int)
	extend = func(pois []int, seconds int) {
		for poi, stay := range in.Stay {
			leg := legAfter(in, pois, poi)
			if steps < 0 || seconds+leg+stay > in.Budget || slices.Contains(pois, poi) {
				continue
			}
			steps--
			longer, candidate := slices.Concat(pois, []int{poi}), &stage2.Candidate{}
			if visitsAllItMust(s.in, longer) && s.fill(longer, candidate) {
				candidates = append(candidates, candidate)
			}
			extend(longer, seconds+leg+stay)
		}
	}
	extend(nil, 0)
	return candidates, steps >= 0
}
