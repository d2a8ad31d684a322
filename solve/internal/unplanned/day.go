package unplanned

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

// Day is a tourist's day for which a search found no itinerary.
type Day struct {
	Tourist  tourkit.Tourist
	Instance *stage1.Instance
	// Proven is true where the search showed that there is none.
	Proven bool
}

// LeastBudget is the smallest budget that would do for a single day.
func (e Explainer) LeastBudget(ctx context.Context, t tourkit.Tourist) Least {
	t.Budget = tourkit.MaxBudget
	front := stage1.Quickest(ctx, e.instance(t), e.LabelCap)
	least := Least{Proven: front.Complete}
	if len(front.Itineraries) > 0 {
		least.Itinerary, least.Seconds = e.City.IDs(front.Itineraries[0].POIs), front.Itineraries[0].Duration
	}
	return least
}

// WhyNoDay words what leaves a day with no itinerary, and what would help.
func (e Explainer) WhyNoDay(ctx context.Context, day Day) string {
	return e.whyNoDay(ctx, day) + e.blameAssumedHours(ctx, day.Tourist)
}

func (e Explainer) whyNoDay(ctx context.Context, day Day) string {
	if obstacle := e.plainObstacle(day); obstacle != "" {
		return obstacle
	}
	budget, least := units.SpellDuration(day.Tourist.Budget), e.LeastBudget(ctx, day.Tourist)
	if closedAllDay(day.Instance) {
		reason := "no POI is open for a whole visit within the budget of " + budget
		if least.Itinerary != nil {
			reason += ": with the wait, a day takes " + units.SpellDuration(least.Seconds)
		}
		return reason
	}
	if obstacle := e.blameRules(ctx, day.Tourist, day.Proven, least); obstacle != "" {
		return obstacle
	}
	if obstacle := e.blameRulesAndBudget(ctx, day.Tourist, day.Proven, least); obstacle != "" {
		return obstacle
	}
	switch {
	case least.Itinerary == nil && least.Proven:
		return "no itinerary meets the constraints even in 48 hours: a leg has no route, a POI is closed, or the stays and legs are too long"
	case least.Itinerary == nil && day.Proven:
		return "no itinerary fits the budget of " + budget
	case least.Itinerary == nil:
		return "the search stopped before it found an itinerary that meets the constraints"
	case least.Seconds <= day.Tourist.Budget:
		return "the search missed an itinerary that fits the budget of " + budget
	case least.Proven:
		return fmt.Sprintf("no itinerary fits the budget of %s: the shortest takes %s", budget, units.SpellDuration(least.Seconds))
	case day.Proven:
		return fmt.Sprintf("no itinerary fits the budget of %s: the shortest found takes %s", budget, units.SpellDuration(least.Seconds))
	default:
		return fmt.Sprintf("no itinerary was found within the budget of %s: the shortest found takes %s", budget, units.SpellDuration(least.Seconds))
	}
}

// plainObstacle is a reason for an empty front that takes no search to see, or empty.
func (e Explainer) plainObstacle(day Day) string {
	in := day.Instance
	if !slices.ContainsFunc(e.City.POIs, func(poi tourkit.POI) bool { return !slices.Contains(day.Tourist.Avoid, poi.ID) }) {
		return "every POI is avoided"
	}
	for i, place := range []*geo.Point{day.Tourist.Origin, day.Tourist.Destination} {
		if place == nil || day.Tourist.Transit && served(in, i) {
			continue
		}
		if metres, tooFar := e.City.Legs.TooFar(*place, tourkit.MaxBudget); tooFar {
			return fmt.Sprintf("the %s is %.0f km from the nearest POI; check that its latitude comes first", []string{"origin", "destination"}[i], metres/1000)
		}
		if e.City.Legs.CutOff(*place) {
			return fmt.Sprintf("no street joins the %s to any POI, as on an island", []string{"origin", "destination"}[i])
		}
	}
	for _, id := range model.Required(day.Tourist) {
		poi := e.City.Number(id)
		if in.Stay[poi] > tourkit.MaxBudget {
			return fmt.Sprintf("the stay at %s takes %s, which is more than any budget", e.Label(id), units.SpellDuration(in.Stay[poi]))
		}
		if in.Stay[poi] <= in.Budget && in.Begin(poi, 0)+in.Stay[poi] > in.Budget {
			return fmt.Sprintf("%s (%s) is not open for a visit of %s within the budget of %s",
				e.Label(id), e.City.POIs[poi].OpeningHours, units.SpellDuration(in.Stay[poi]), units.SpellDuration(in.Budget))
		}
	}
	return ""
}

// served reports whether any leg joins a POI to the origin, which is end 0, or to the destination.
func served(in *stage1.Instance, end int) bool {
	return slices.Min([][]int{in.FromStart, in.ToEnd}[end]) <= tourkit.MaxBudget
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
