package solve

import (
	"context"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/solver/model"
	"tourkit/internal/solver/stage1"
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

// LeastBudget finds the smallest budget that would do for the cohort's tourist at some index.
func (f *Fronts) LeastBudget(ctx context.Context, index int) Least {
	return f.leastBudget(ctx, f.searches[index])
}

func (f *Fronts) leastBudget(ctx context.Context, s *search) Least {
	if s.instance == nil {
		return Least{Proven: true}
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
	in, budget := s.instance, spell(s.tourist.Budget)
	for _, id := range model.Required(s.tourist) {
		if poi := f.model.Number(id); in.Stay[poi] <= in.Budget && in.Begin(poi, 0)+in.Stay[poi] > in.Budget {
			return fmt.Sprintf("%s (%s) is not open for a visit of %s within the budget of %s",
				f.label(id), f.model.POIs[poi].OpeningHours, spell(in.Stay[poi]), budget)
		}
	}
	switch least := f.leastBudget(ctx, s); {
	case !slices.ContainsFunc(in.Stay, func(stay int) bool { return stay < stage1.Never }):
		return "every POI is avoided"
	case least.Itinerary == nil && least.Proven:
		return "no itinerary meets the constraints with any budget: a leg has no route, or opening hours or distances rule it out"
	case least.Itinerary == nil:
		return "the search stopped before it found an itinerary that meets the constraints"
	case least.Seconds <= s.tourist.Budget:
		return fmt.Sprintf("the search missed an itinerary that fits the budget of %s", budget)
	case least.Proven:
		return fmt.Sprintf("no itinerary fits the budget of %s: the shortest takes %s", budget, spell(least.Seconds))
	default:
		return fmt.Sprintf("no itinerary was found within the budget of %s: the shortest found takes %s", budget, spell(least.Seconds))
	}
}

// spell writes seconds exactly, in a form that a budget accepts: 1h5m, 38m20s.
func spell(seconds int) string {
	text := (time.Duration(seconds) * time.Second).String()
	for _, zero := range []string{"m0s", "h0m"} {
		if len(text) > 3 && text[len(text)-3:] == zero {
			text = text[:len(text)-2]
		}
	}
	return text
}
