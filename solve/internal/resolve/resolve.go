// Package resolve checks a cohort against a city, and puts it in the one form that the solver
// and the checker read.
package resolve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/suggest"
)

// TouristError is an input error that names a tourist, or the trip that they are a day of.
func TouristError(t tourkit.Tourist, cause, remedy string) error {
	id := cmp.Or(t.Trip, t.ID)
	return &tourkit.InputError{Place: "tourist " + id, Cause: cause, Remedy: remedy, Tourist: id}
}

// Cohort checks tourists, and returns a copy with POIs by id, categories as the city spells them,
// and an entry for each day of a trip. It can be given its own result.
func Cohort(city *tourkit.City, tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
	return NewResolver(city).Cohort(tourists, nil)
}

// Cohort is the function [Cohort], for the resolver's city.
func (r *Resolver) Cohort(tourists []tourkit.Tourist, poll parallel.Poll) ([]tourkit.Tourist, error) {
	if len(tourists) == 0 || len(tourists) > tourkit.MaxTourists {
		return nil, &tourkit.InputError{
			Cause:  fmt.Sprintf("the cohort has %d tourists", len(tourists)),
			Remedy: fmt.Sprintf("give from 1 to %d", tourkit.MaxTourists),
		}
	}
	resolved, err := joinTrips(tourists)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{}
	for i := range resolved {
		poll.Check()
		t := &resolved[i]
		if seen[t.ID] || t.ID == "" {
			return nil, TouristError(*t, fmt.Sprintf("the id %q is empty or used twice", t.ID), "give each tourist an id of their own")
		}
		seen[t.ID] = true
		for _, step := range []func(*tourkit.Tourist) error{
			resolveDays, resolveHolidays, resolveLang, r.checkHistory, r.resolvePOIs, r.resolveInterests, r.resolveCaps,
		} {
			if err := step(t); err != nil {
				return nil, err
			}
		}
	}
	return splitTrips(resolved)
}

// Resolver resolves cohorts in one city. It is safe for concurrent use.
type Resolver struct {
	city       *tourkit.City
	categories []string
	// owners gives each valid sequence's user.
	owners map[string]string
	users  map[string]bool
}

// NewResolver indexes a city.
func NewResolver(city *tourkit.City) *Resolver {
	r := &Resolver{city: city, owners: make(map[string]string, len(city.Sequences)), users: map[string]bool{}}
	for _, s := range city.Sequences {
		r.owners[s.ID], r.users[s.UserID] = s.UserID, true
	}
	for _, poi := range city.POIs {
		if poi.Category != "" {
			r.categories = append(r.categories, poi.Category)
		}
	}
	slices.Sort(r.categories)
	r.categories = slices.Compact(r.categories)
	return r
}

func (r *Resolver) checkHistory(t *tourkit.Tourist) error {
	owner, valid := r.owners[t.HoldOut]
	switch {
	case t.User != "" && !r.users[t.User]:
		return TouristError(*t, fmt.Sprintf("user %q has no valid sequence in this city", t.User),
			"name a user_id from the user_interests table, or state the interests instead")
	case t.HoldOut != "" && !valid:
		return TouristError(*t, fmt.Sprintf("no valid sequence has the id %q, so it cannot be held out", t.HoldOut),
			"name one from the sequences table whose dropped_reason is NULL")
	case t.HoldOut != "" && t.User != "" && owner != t.User:
		return TouristError(*t, fmt.Sprintf("sequence %q belongs to user %q, not %q", t.HoldOut, owner, t.User),
			"hold out one of the tourist's own")
	}
	return nil
}

func (r *Resolver) resolvePOIs(t *tourkit.Tourist) error {
	t.MustVisit, t.Avoid = slices.Clone(t.MustVisit), slices.Clone(t.Avoid)
	var names []*string
	for _, pinned := range []*string{&t.FirstPOI, &t.LastPOI} {
		if *pinned != "" {
			names = append(names, pinned)
		}
	}
	for _, list := range [][]string{t.MustVisit, t.Avoid} {
		for i := range list {
			names = append(names, &list[i])
		}
	}
	for _, name := range names {
		poi, err := POI(r.city, *name)
		if err != nil {
			return TouristError(*t, err.Error(), "")
		}
		*name = poi.ID
	}
	return nil
}

const maxInterest = 1e6

func (r *Resolver) resolveInterests(t *tourkit.Tourist) error {
	if len(t.Interests) == 0 {
		return nil
	}
	interests := map[string]float64{}
	for _, name := range slices.Sorted(maps.Keys(t.Interests)) {
		category, err := r.category(t, name)
		if err != nil {
			return err
		}
		weight := t.Interests[name]
		if _, twice := interests[category]; twice || !(weight >= 0 && weight <= maxInterest) {
			return TouristError(*t, fmt.Sprintf("the interest in %s is %v, or is given twice", name, weight), "give each category one weight, of 0 or more")
		}
		interests[category] = weight
	}
	t.Interests = interests
	return nil
}

// category spells one as the city does.
func (r *Resolver) category(t *tourkit.Tourist, name string) (string, error) {
	i := slices.Index(r.categories, name)
	if i < 0 {
		i = slices.IndexFunc(r.categories, func(category string) bool { return suggest.Key(category) == suggest.Key(name) })
	}
	if i < 0 {
		return "", TouristError(*t, fmt.Sprintf("no POI has the category %q", name),
			suggest.Remedy(name, r.categories, "the categories are "+strings.Join(r.categories, ", ")))
	}
	return r.categories[i], nil
}

func (r *Resolver) resolveCaps(t *tourkit.Tourist) (err error) {
	if len(t.MaxPerCategory) == 0 {
		return nil
	}
	caps := map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(t.MaxPerCategory)) {
		category, most := name, t.MaxPerCategory[name]
		if name != tourkit.EveryCategory {
			if category, err = r.category(t, name); err != nil {
				return err
			}
		}
		if _, twice := caps[category]; twice || most < 0 || most > tourkit.MaxPOIs {
			return TouristError(*t, fmt.Sprintf("the most stops of %s is %d, or is given twice", name, most),
				fmt.Sprintf("give each category one number, from 0 to %d", tourkit.MaxPOIs))
		}
		caps[category] = most
	}
	t.MaxPerCategory = caps
	return nil
}
