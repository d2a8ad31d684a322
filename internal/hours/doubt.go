package hours

import (
	"slices"

	"tourkit"
)

// Visitors come by day or in the evening, and need more than a moment.
const (
	earliestVisit = 7 * hour
	latestVisit   = 23 * hour
	shortestVisit = 15 * minute
)

// Doubt says why stated hours cannot be right for a sight, such as "open only at night". It is
// empty for hours that may be right, that say the place is closed, or that are not understood.
func Doubt(text string) string {
	s, err := Parse(text)
	if text == "" || err != nil {
		return ""
	}
	days := 366
	if s.Weekly() {
		days = 7
	}
	opens, byDay := false, false
	for d := anyDate; d < anyDate+date(days); d++ {
		for _, p := range s.Periods(Start{date: d}, 0) {
			usable := min(p.Close, latestVisit) - max(p.Open, earliestVisit)
			if opens, byDay = true, byDay || usable > 0; usable >= shortestVisit {
				return ""
			}
		}
	}
	switch {
	case !opens || slices.ContainsFunc(s.rules, func(r rule) bool { return r.days.nameYear() }):
		return ""
	case byDay:
		return "never open by day for a quarter of an hour"
	default:
		return "open only at night"
	}
}

// Doubts is one line on the opening hours that cannot be right. It is empty if there are none.
func Doubts(pois []tourkit.POI) string {
	var examples []string
	for _, poi := range pois {
		if doubt := Doubt(poi.OpeningHours); doubt != "" {
			examples = append(examples, example(poi, poi.OpeningHours)+" is "+doubt)
		}
	}
	if examples == nil {
		return ""
	}
	return "some opening hours look wrong, and will keep their POIs out of most plans: " + listSome(examples)
}
