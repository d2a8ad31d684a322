package unplanned

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"tourkit"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// rule is one of a tourist's limits that may leave them no itinerary.
type rule struct {
	name string
	lift func(t *tourkit.Tourist)
	// remedy words the nearest value with which something fits, or is empty. fits tries the tourist with a change.
	remedy func(fits trial) string
}

type trial func(change func(t *tourkit.Tourist)) bool

// rulesOf lists the break and the limits on travel, walking, steps, stops and categories that a tourist has.
func rulesOf(t tourkit.Tourist) (rules []rule) {
	if t.MaxTravel != nil {
		rules = append(rules, travelRule(*t.MaxTravel, longestBudget(t)))
	}
	if t.MaxWalk != nil {
		rules = append(rules, walkRule(*t.MaxWalk))
	}
	if t.StepFree {
		rules = append(rules, rule{name: "step-free access", lift: func(t *tourkit.Tourist) { t.StepFree = false }, remedy: func(trial) string { return "" }})
	}
	if t.Stops > 0 {
		rules = append(rules, stopsRule(t.Stops))
	} else if t.MaxStops > 0 {
		rules = append(rules, maxStopsRule(t.MaxStops))
	}
	for _, category := range slices.Sorted(maps.Keys(t.MaxPerCategory)) {
		rules = append(rules, categoryRule(category, t.MaxPerCategory[category]))
	}
	if t.Break != nil {
		return append(rules, breakRule(*t.Break))
	}
	for i, day := range t.TripDays {
		if day.Break != nil {
			rules = append(rules, dayBreakRule(i, *day.Break))
		}
	}
	return rules
}

func travelRule(limit, budget int) rule {
	return rule{
		name: "the limit on travel (max-travel " + units.SpellDuration(limit) + ")",
		lift: func(t *tourkit.Tourist) { t.MaxTravel = nil },
		remedy: func(fits trial) string {
			return units.SpellDuration(nearest(limit, budget, func(n int) bool { return fits(func(t *tourkit.Tourist) { t.MaxTravel = &n }) }))
		},
	}
}

func walkRule(limit int) rule {
	const unit, longest = 100, 1_000_000 // metres
	return rule{
		name: "the limit on walking (max-walk " + units.SpellDistance(limit) + ")",
		lift: func(t *tourkit.Tourist) { t.MaxWalk = nil },
		remedy: func(fits trial) string {
			walking := func(n int) bool { return fits(func(t *tourkit.Tourist) { t.MaxWalk = new(n * unit) }) }
			return units.SpellDistance(unit * nearest(min(limit, longest)/unit, longest/unit, walking))
		},
	}
}

func fewestStops(tooFew int, fits trial) int {
	return nearest(tooFew, tourkit.MaxPOIs, func(n int) bool { return fits(func(t *tourkit.Tourist) { t.Stops, t.MaxStops = 0, n }) })
}

func maxStopsRule(limit int) rule {
	return rule{
		name:   fmt.Sprintf("the limit on stops (max-stops %d)", limit),
		lift:   func(t *tourkit.Tourist) { t.MaxStops = 0 },
		remedy: func(fits trial) string { return words.Plural(fewestStops(limit, fits), "stop") },
	}
}

func stopsRule(stops int) rule {
	return rule{
		name: fmt.Sprintf("the number of stops (exactly %d)", stops),
		lift: func(t *tourkit.Tourist) { t.Stops, t.MaxStops = 0, 0 },
		remedy: func(fits trial) string {
			exactly := func(n int) bool { return fits(func(t *tourkit.Tourist) { t.Stops, t.MaxStops = n, 0 }) }
			count := fewestStops(0, fits)
			if !exactly(count) {
				return "" // a trip's days may need different numbers
			}
			if count < stops {
				count = nearest(stops, count, exactly)
			}
			return words.Plural(count, "stop")
		},
	}
}

func categoryRule(category string, limit int) rule {
	allowing := func(stops int) func(*tourkit.Tourist) {
		return func(t *tourkit.Tourist) {
			t.MaxPerCategory = maps.Clone(t.MaxPerCategory)
			t.MaxPerCategory[category] = stops
		}
	}
	name := fmt.Sprintf("the limit on a category (max-per-category %s=%d)", category, limit)
	if category == tourkit.EveryCategory {
		name = fmt.Sprintf("the limit on each category (max-per-category %d)", limit)
	}
	return rule{
		name: name,
		lift: allowing(tourkit.MaxPOIs),
		remedy: func(fits trial) string {
			return strconv.Itoa(nearest(limit, tourkit.MaxPOIs, func(n int) bool { return fits(allowing(n)) }))
		},
	}
}

func breakRule(b tourkit.Break) rule {
	return ruleOfBreak("the break", b, func(t *tourkit.Tourist, b *tourkit.Break) { t.Break = b })
}

// dayBreakRule is for a day, by index, of a trip whose days differ.
func dayBreakRule(day int, b tourkit.Break) rule {
	return ruleOfBreak(fmt.Sprintf("the break of day %d", day+1), b, func(t *tourkit.Tourist, b *tourkit.Break) {
		t.TripDays = slices.Clone(t.TripDays)
		t.TripDays[day].Break = b
	})
}

func ruleOfBreak(name string, b tourkit.Break, set func(*tourkit.Tourist, *tourkit.Break)) rule {
	return rule{
		name: name + " (" + units.SpellBreak(b) + ")",
		lift: func(t *tourkit.Tourist) { set(t, nil) },
		remedy: func(fits trial) string {
			lasting := func(minutes int) bool {
				return fits(func(t *tourkit.Tourist) { set(t, &tourkit.Break{Length: 60 * minutes, From: b.From, To: b.To}) })
			}
			if !lasting(1) {
				return "another window or no break"
			}
			return "one of " + units.SpellDuration(60*nearest((b.Length+59)/60, 1, lasting))
		},
	}
}

// nearest finds the value closest to bad at which fits holds, given that it does at good. It strides
// out from bad before it halves, since tight values are the quickest to try.
func nearest(bad, good int, fits func(int) bool) int {
	for stride := max(1, bad/2); ; stride *= 2 {
		next := bad + min(stride, (good-bad)/2)
		if good < bad {
			next = good + (bad-good+1)/2
		}
		switch {
		case next == bad || next == good:
			return good
		case fits(next):
			good = next
		default:
			bad = next
		}
		stride = min(stride, tourkit.MaxBudget)
	}
}
