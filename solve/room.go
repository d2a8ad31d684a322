package solve

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"tourkit"
	"tourkit/solve/internal/model"
)

// tooSmall gives, by id, the visitor limits of the POIs that could never hold a party.
type tooSmall map[string]int

// tooSmallUnder covers each size of party in the cohort.
func (f *Fronts) tooSmallUnder(scenario Scenario) map[int]tooSmall {
	byParty := map[int]tooSmall{}
	for _, t := range f.tourists {
		if byParty[t.People()] != nil {
			continue
		}
		small := tooSmall{}
		for _, poi := range f.model.POIs {
			if limit := scenario.VisitorLimit(poi); limit != nil && *limit < t.People() {
				small[poi.ID] = *limit
			}
		}
		byParty[t.People()] = small
	}
	return byParty
}

// under gives the fronts that suit a scenario. They are searched anew if its limits shut out other POIs.
func (f *Fronts) under(ctx context.Context, scenario Scenario) (*Fronts, error) {
	small := f.tooSmallUnder(scenario)
	if maps.EqualFunc(small, f.tooSmall, maps.Equal) {
		return f, nil
	}
	again := *f
	again.tooSmall, again.searches, again.options.Progress = small, nil, nil
	return again.find(ctx, time.Now())
}

// newSearch has a tourist avoid the POIs that cannot hold their party.
func newSearch(t tourkit.Tourist, small tooSmall) *search {
	s := &search{tourist: t, ownAvoid: t.Avoid, tooSmall: small}
	if len(small) > 0 {
		s.tourist.Avoid = slices.Concat(t.Avoid, slices.Sorted(maps.Keys(small)))
	}
	return s
}

// conflict says why no budget would do for the day or whole trip t of a search, and which POI is too small, if that is why.
func (f *Fronts) conflict(s *search, t tourkit.Tourist) (obstacle, full string) {
	t.Avoid = s.ownAvoid
	if obstacle := f.model.Conflict(t, f.label); obstacle != "" {
		return obstacle, ""
	}
	return f.firstTooSmall(s, model.Required(t), "they must visit")
}

// wantOfRoom says why nothing fits t, where something would but for the POIs that are too small.
func (f *Fronts) wantOfRoom(ctx context.Context, s *search, t tourkit.Tourist) (obstacle, full string) {
	if len(s.tooSmall) == 0 {
		return "", ""
	}
	t.Avoid = s.ownAvoid
	return f.firstTooSmall(s, f.explainer().AnyPlan(ctx, t), "they would have time for")
}

func (f *Fronts) firstTooSmall(s *search, ids []string, wish string) (obstacle, full string) {
	for _, id := range ids {
		if limit, small := s.tooSmall[id]; small {
			return fmt.Sprintf("no room was found for a party of %d: %s %s, which holds %d", s.tourist.People(), wish, f.label(id), limit), id
		}
	}
	return "", ""
}
