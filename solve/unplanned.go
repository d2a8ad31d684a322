package solve

import (
	"context"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/units"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/stage1"
)

// Least is the smallest budget with which a tourist can be planned.
type Least struct {
	// Itinerary is the quickest that meets the constraints. It is nil where none
	// was found within [tourkit.MaxBudget].
	Itinerary []string
	Seconds   int
	// Proven is true where no smaller budget can do.
	Proven bool
}

// LeastBudget finds the smallest budget that would do for the resolved cohort's tourist at some
// index. For a day of a trip it is the trip's, with that day's itinerary.
func (f *Fronts) LeastBudget(ctx context.Context, index int) Least {
	return f.leastBudget(ctx, f.searches[index])
}

func (f *Fronts) leastBudget(ctx context.Context, s *search) Least {
	if s.instance == nil && s.dropped == nil {
		return Least{Proven: true}
	}
	if s.trip != nil {
		return f.leastTripBudget(ctx, s.trip.tourist, s.tourist.Day)
	}
	t := s.tourist
	t.Budget = tourkit.MaxBudget
	front := stage1.Quickest(ctx, f.model.Instance(t, f.options.scoring()), f.options.LabelCap)
	least := Least{Proven: front.Complete}
	if len(front.Itineraries) > 0 {
		least.Itinerary, least.Seconds = f.ids(front.Itineraries[0].POIs), front.Itineraries[0].Duration
	}
	return least
}

func (f *Fronts) ids(pois []int) []string {
	ids := make([]string, len(pois))
	for i, poi := range pois {
		ids[i] = f.model.POIs[poi].ID
	}
	return ids
}

func (f *Fronts) whyNothingFits(ctx context.Context, s *search) string {
	if obstacle := f.plainObstacle(s); obstacle != "" {
		return obstacle
	}
	budget, least := units.SpellDuration(s.tourist.Budget), f.leastBudget(ctx, s)
	if closedAllDay(s.instance) {
		reason := "no POI is open for a whole visit within the budget of " + budget
		if least.Itinerary != nil {
			reason += ": with the wait, a day takes " + units.SpellDuration(least.Seconds)
		}
		return reason
	}
	if obstacle := f.blameRules(ctx, s.tourist, s.Complete, least); obstacle != "" {
		return obstacle
	}
	if obstacle := f.blameRulesAndBudget(ctx, s.tourist, s.Complete, least); obstacle != "" {
		return obstacle
	}
	switch {
	case least.Itinerary == nil && least.Proven:
		return "no itinerary meets the constraints even in 48 hours: a leg has no route, a POI is closed, or the stays and legs are too long"
	case least.Itinerary == nil && s.Complete:
		return "no itinerary fits the budget of " + budget
	case least.Itinerary == nil:
		return "the search stopped before it found an itinerary that meets the constraints"
	case least.Seconds <= s.tourist.Budget:
		return "the search missed an itinerary that fits the budget of " + budget
	case least.Proven:
		return fmt.Sprintf("no itinerary fits the budget of %s: the shortest takes %s", budget, units.SpellDuration(least.Seconds))
	case s.Complete:
		return fmt.Sprintf("no itinerary fits the budget of %s: the shortest found takes %s", budget, units.SpellDuration(least.Seconds))
	default:
		return fmt.Sprintf("no itinerary was found within the budget of %s: the shortest found takes %s", budget, units.SpellDuration(least.Seconds))
	}
}

// plainObstacle is a reason for an empty front that takes no search to see, or empty.
func (f *Fronts) plainObstacle(s *search) string {
	in := s.instance
	if !slices.ContainsFunc(f.model.POIs, func(poi tourkit.POI) bool { return !slices.Contains(s.tourist.Avoid, poi.ID) }) {
		return "every POI is avoided"
	}
	for i, place := range []*geo.Point{s.tourist.Origin, s.tourist.Destination} {
		if place == nil {
			continue
		}
		if metres, tooFar := f.model.Legs.TooFar(*place, tourkit.MaxBudget); tooFar {
			return fmt.Sprintf("the %s is %.0f km from the nearest POI; check that its latitude comes first", []string{"origin", "destination"}[i], metres/1000)
		}
		if f.model.Legs.CutOff(*place) {
			return fmt.Sprintf("no street joins the %s to any POI, as on an island", []string{"origin", "destination"}[i])
		}
	}
	for _, id := range model.Required(s.tourist) {
		poi := f.model.Number(id)
		if in.Stay[poi] > tourkit.MaxBudget {
			return fmt.Sprintf("the stay at %s takes %s, which is more than any budget", f.label(id), units.SpellDuration(in.Stay[poi]))
		}
		if in.Stay[poi] <= in.Budget && in.Begin(poi, 0)+in.Stay[poi] > in.Budget {
			return fmt.Sprintf("%s (%s) is not open for a visit of %s within the budget of %s",
				f.label(id), f.model.POIs[poi].OpeningHours, units.SpellDuration(in.Stay[poi]), units.SpellDuration(in.Budget))
		}
	}
	return ""
}

// closedAllDay reports whether some visits would fit the budget but for opening hours, and none does with them.
func closedAllDay(in *stage1.Instance) (closed bool) {
	for poi, stay := range in.Stay {
		if in.Begin(poi, 0)+stay <= in.Budget {
			return false
		}
		closed = closed || stay <= in.Budget
	}
	return closed
}
