package solve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/suggest"
)

// FindPOI finds a POI by its id, or by its name regardless of case, accents,
// punctuation and a leading "The". The error, a [*tourkit.InputError], offers the nearest names.
func FindPOI(city *tourkit.City, idOrName string) (tourkit.POI, error) {
	if i := slices.IndexFunc(city.POIs, func(poi tourkit.POI) bool { return poi.ID == idOrName }); i >= 0 {
		return city.POIs[i], nil
	}
	exact := slices.ContainsFunc(city.POIs, func(poi tourkit.POI) bool { return poi.Name == idOrName })
	var found tourkit.POI
	var ids, names []string
	key := nameKey(idOrName)
	for _, poi := range city.POIs {
		names = append(names, poi.Name)
		if poi.Name == idOrName || !exact && key != "" && nameKey(poi.Name) == key {
			found, ids = poi, append(ids, poi.ID)
		}
	}
	switch len(ids) {
	case 0:
		return found, &tourkit.InputError{
			Cause:  fmt.Sprintf("no POI has the id or name %q", idOrName),
			Remedy: suggest.Remedy(idOrName, names, "the pois table lists them all"),
		}
	case 1:
		return found, nil
	default:
		return tourkit.POI{}, &tourkit.InputError{
			Cause:  fmt.Sprintf("%d POIs are named %q", len(ids), idOrName),
			Remedy: "give one of their ids: " + strings.Join(ids, ", "),
		}
	}
}

func nameKey(name string) string {
	return suggest.Key(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "the "))
}

func touristError(t tourkit.Tourist, cause, remedy string) error {
	id := cmp.Or(t.Trip, t.ID)
	return &tourkit.InputError{Place: "tourist " + id, Cause: cause, Remedy: remedy, Tourist: id}
}

// Resolve checks a cohort, and returns a copy with POIs by id and categories as the city spells them.
// Each day of a trip becomes a tourist of its own, and results and [Fronts] are in step with that list.
// A resolved cohort can be resolved again.
func Resolve(city *tourkit.City, tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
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
	r, seen := newResolver(city), map[string]bool{}
	for i := range resolved {
		t := &resolved[i]
		if seen[t.ID] || t.ID == "" {
			return nil, touristError(*t, fmt.Sprintf("the id %q is empty or used twice", t.ID), "give each tourist an id of their own")
		}
		seen[t.ID] = true
		for _, step := range []func(*tourkit.Tourist) error{checkRanges, checkDayRules, resolveHolidays, r.checkHistory, r.resolvePOIs, r.resolveInterests} {
			if err := step(t); err != nil {
				return nil, err
			}
		}
	}
	return splitTrips(resolved)
}

type resolver struct {
	city       *tourkit.City
	categories []string
	// owners gives each valid sequence's user.
	owners map[string]string
	users  map[string]bool
}

func newResolver(city *tourkit.City) *resolver {
	r := &resolver{city: city, owners: make(map[string]string, len(city.Sequences)), users: map[string]bool{}}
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

func checkRanges(t *tourkit.Tourist) error {
	if t.Budget < 0 || t.Budget > tourkit.MaxBudget {
		return touristError(*t, fmt.Sprintf("the budget is %d s", t.Budget), "give one from 0 to 48h")
	}
	if t.Party < 0 || t.Party > tourkit.MaxParty {
		return touristError(*t, fmt.Sprintf("the party is %d people", t.Party), fmt.Sprintf("give from 1 to %d", tourkit.MaxParty))
	}
	if t.Start != nil && (*t.Start < 0 || *t.Start >= 24*3600) {
		return touristError(*t, fmt.Sprintf("the start is %d s after midnight", *t.Start), "give a time from 00:00 to 23:59")
	}
	if _, err := time.Parse(time.DateOnly, t.Date); t.Date != "" && err != nil {
		return touristError(*t, fmt.Sprintf("%q is not a date", t.Date), "write it as YYYY-MM-DD")
	}
	for _, place := range []*geo.Point{t.Origin, t.Destination} {
		if place != nil && !place.Valid() {
			return touristError(*t, fmt.Sprintf("%v,%v is off the globe", place.Lat, place.Lon), "give the latitude first")
		}
	}
	return nil
}

func (r *resolver) checkHistory(t *tourkit.Tourist) error {
	owner, valid := r.owners[t.HoldOut]
	switch {
	case t.User != "" && !r.users[t.User]:
		return touristError(*t, fmt.Sprintf("user %q has no valid sequence in this city", t.User),
			"name a user_id from the user_interests table, or state the interests instead")
	case t.HoldOut != "" && !valid:
		return touristError(*t, fmt.Sprintf("no valid sequence has the id %q, so it cannot be held out", t.HoldOut),
			"name one from the sequences table whose dropped_reason is NULL")
	case t.HoldOut != "" && t.User != "" && owner != t.User:
		return touristError(*t, fmt.Sprintf("sequence %q belongs to user %q, not %q", t.HoldOut, owner, t.User),
			"hold out one of the tourist's own")
	}
	return nil
}

func (r *resolver) resolvePOIs(t *tourkit.Tourist) error {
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
		poi, err := FindPOI(r.city, *name)
		if err != nil {
			return touristError(*t, err.Error(), "")
		}
		*name = poi.ID
	}
	return nil
}

const maxInterest = 1e6

func (r *resolver) resolveInterests(t *tourkit.Tourist) error {
	if len(t.Interests) == 0 {
		return nil
	}
	interests := map[string]float64{}
	for _, name := range slices.Sorted(maps.Keys(t.Interests)) {
		i := slices.Index(r.categories, name)
		if i < 0 {
			i = slices.IndexFunc(r.categories, func(category string) bool { return suggest.Key(category) == suggest.Key(name) })
		}
		if i < 0 {
			return touristError(*t, fmt.Sprintf("no POI has the category %q", name),
				suggest.Remedy(name, r.categories, "the categories are "+strings.Join(r.categories, ", ")))
		}
		weight := t.Interests[name]
		if _, twice := interests[r.categories[i]]; twice || !within(weight, 0, maxInterest) {
			return touristError(*t, fmt.Sprintf("the interest in %s is %v, or is given twice", name, weight), "give each category one weight, of 0 or more")
		}
		interests[r.categories[i]] = weight
	}
	t.Interests = interests
	return nil
}
