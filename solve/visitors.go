package solve

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/words"
	"tourkit/solve/internal/stage2"
)

// Full is where and when a tourist's best itinerary first has no room for them.
type Full struct {
	POI string `json:"poi"`
	// At is in seconds on the tourist's clock.
	At int `json:"at_s"`
}

// VisitorLimit is the most people that a POI holds in any slot, or nil where there is no limit.
func (s Scenario) VisitorLimit(poi tourkit.POI) *int {
	if people, ok := s.POIVisitors[poi.ID]; ok {
		return &people
	}
	if poi.Visitors != nil {
		return poi.Visitors
	}
	return s.Visitors
}

func (s Scenario) limitsVisitors(pois []tourkit.POI) bool {
	return slices.ContainsFunc(pois, func(poi tourkit.POI) bool { return s.VisitorLimit(poi) != nil })
}

func (s Scenario) visitorFault(city *tourkit.City) (cause, remedy string) {
	remedy = fmt.Sprintf("give a whole number from 0 to %d", tourkit.MaxVisitors)
	outside := func(people *int) bool { return people != nil && (*people < 0 || *people > tourkit.MaxVisitors) }
	if outside(s.Visitors) {
		return fmt.Sprintf("visitors is %d", *s.Visitors), remedy
	}
	for _, poi := range city.POIs {
		if people := s.VisitorLimit(poi); outside(people) {
			return fmt.Sprintf("the visitor limit at %s is %d", poi.Label(), *people), remedy
		}
	}
	return "", ""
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

// explainTurnedAway gives the reason to each of a group's tourists for whom there is no room.
func (f *Fronts) explainTurnedAway(plans []Plan, g *group, scenario Scenario) {
	if g.solution.TurnedAway == 0 {
		return
	}
	occupancy := stage2.NewOccupancy(g.problem, g.solution.Plan)
	for t, i := range g.members {
		if g.solution.Choices[t].Candidate != stage2.Nowhere {
			continue
		}
		best, s := g.problem.Tourists[t].Candidates[0], f.slotter(f.searches[i], g, scenario)
		stop, slot, _ := occupancy.FirstFull(t, best)
		s.fill(best.POIs(), &stage2.Candidate{})
		poi := f.model.POIs[best.Stops[stop].POI]
		at := s.start() + max(s.begins[stop], s.slots.Start(slot)-s.setOut)
		plans[i].Full = &Full{POI: poi.ID, At: at}
		plans[i].Unplanned = new(noRoom(f.tourists[i], poi, *scenario.VisitorLimit(poi), at))
	}
}

func noRoom(t tourkit.Tourist, poi tourkit.POI, limit, at int) string {
	when, whom := "at "+words.Clock(at), ""
	if t.Start == nil {
		when = words.Duration(at) + " into the day"
	}
	if t.People() > 1 {
		whom = fmt.Sprintf(" for a party of %d", t.People())
	}
	return fmt.Sprintf("no room was found%s: their best itinerary finds %s, which holds %d, full %s", whom, poi.Label(), limit, when)
}
