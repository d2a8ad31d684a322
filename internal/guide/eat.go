package guide

import (
	"cmp"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/hours"
	"tourkit/solve"
)

// EatingReach is how far from a break a place to eat may be, in metres in a straight line.
const EatingReach = 400

const mostEateries = 3

// Eatery is a place to eat near a break.
type Eatery struct {
	tourkit.Eatery
	Meters int
	// Open is true where its hours cover the whole break. Otherwise they do not tell.
	Open bool
	// Hours is in words.
	Hours string
}

// EateriesNear picks the nearest few places that are open throughout a break. Those whose hours do not tell fill any room left.
func EateriesNear(all []tourkit.Eatery, at geo.Point, pause solve.Pause, t tourkit.Tourist) []Eatery {
	var near []Eatery
	for _, place := range all {
		meters := geo.Distance(at, place.Location)
		if meters > EatingReach || place.Name == "" {
			continue
		}
		found := Eatery{Eatery: place, Meters: int(meters), Hours: "Hours not known"}
		if place.OpeningHours != "" {
			open, plain := periodsOn(place.OpeningHours, t, pause.Start)
			found.Open = slices.ContainsFunc(open, func(p hours.Period) bool { return p.Open <= pause.Start && pause.End <= p.Close })
			if plain && !found.Open || !plain && shutThroughout(place.OpeningHours, t, pause) {
				continue
			}
			found.Hours = statedHours(place.OpeningHours, t, pause.Start)
		}
		near = append(near, found)
	}
	rank := func(e Eatery) int {
		if e.Open {
			return e.Meters
		}
		return e.Meters + EatingReach + 1
	}
	slices.SortFunc(near, func(a, b Eatery) int { return cmp.Or(rank(a)-rank(b), strings.Compare(a.Name, b.Name)) })
	var picked []Eatery
	for _, e := range near {
		if len(picked) < mostEateries && !slices.ContainsFunc(picked, func(other Eatery) bool { return other.Name == e.Name }) {
			picked = append(picked, e)
		}
	}
	return picked
}

// shutThroughout reports whether even a rough reading of some hours, such as "18:00+", misses a break.
func shutThroughout(text string, t tourkit.Tourist, pause solve.Pause) bool {
	schedule, _ := hours.Parse(text) // what is not read counts as open
	return (t.Date != "" || !schedule.NeedsDate(false)) && !slices.ContainsFunc(schedule.Periods(hours.NewStart(t.Date, 0, t.Holidays), pause.End),
		func(p hours.Period) bool { return p.Open < pause.End && pause.Start < p.Close })
}

var eateryKinds = map[string]string{
	"restaurant": "Restaurant", "cafe": "Café", "fast_food": "Fast food", "food_court": "Food court", "pub": "Pub", "biergarten": "Beer garden",
}

// Description is such as "Restaurant (Italian, Pizza)".
func (e Eatery) Description() string {
	const mostCuisines = 2
	cuisines := strings.FieldsFunc(strings.ReplaceAll(e.Cuisine, "_", " "), func(r rune) bool { return r == ';' || r == ',' })
	kind := cmp.Or(eateryKinds[e.Kind], "Place to eat")
	if len(cuisines) == 0 {
		return kind
	}
	for i, cuisine := range cuisines {
		cuisines[i] = capitalised(strings.TrimSpace(cuisine))
	}
	return kind + " (" + strings.Join(cuisines[:min(len(cuisines), mostCuisines)], ", ") + ")"
}
