package model

import (
	"cmp"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/hours"
	"tourkit/internal/legs"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
)

// Stage 1 reads the table of legs as it is, so this compiles only if both mark no route alike.
var _ [stage1.Never - legs.Never]struct{} = [0]struct{}{}

// Instance is a tourist's stage 1. The tourist's POIs must be given by id, and
// free of any [City.Conflict].
func (c *City) Instance(t tourkit.Tourist, s Scoring) *stage1.Instance {
	return c.InstanceWaiving(t, s, c.Waived(t, s))
}

// InstanceWaiving is [City.Instance] with some POIs always open, in place of [City.Waived].
func (c *City) InstanceWaiving(t tourkit.Tourist, s Scoring, waived []int) *stage1.Instance {
	c.poll.Check()
	set := c.legSet(t)
	in := &stage1.Instance{
		Legs: set.Legs, FromStart: set.FromStart, ToEnd: set.ToEnd, MaxTravel: set.MaxTravel, Timed: set.Timed,
		Budget: t.Budget, Open: c.calendar.periods(t),
		MinStops: t.Stops, MaxStops: cmp.Or(t.Stops, t.MaxStops), Quotas: c.quotas(t.MaxPerCategory), Poll: c.poll,
	}
	for _, poi := range waived {
		if in.Open != nil {
			in.Open[poi] = []hours.Period{{Close: t.Budget}}
		}
	}
	if b := t.Break; b != nil {
		in.Break = stage1.Break{Length: b.Length, Open: b.From - *t.Start, Close: b.To - *t.Start}
	}
	in.Profit, in.Stay = c.Scores(t, s)
	for _, id := range t.Avoid {
		if poi, ok := c.number[id]; ok {
			in.Stay[poi] = stage1.Never
		}
	}
	for poi := 0; t.StepFree && poi < len(c.POIs); poi++ {
		if shutTo(t, &c.POIs[poi]) {
			in.Stay[poi] = stage1.Never
		}
	}
	for _, id := range t.MustVisit {
		if poi := c.number[id]; id != t.FirstPOI && id != t.LastPOI && !slices.Contains(in.Must, poi) {
			in.Must = append(in.Must, poi)
		}
	}
	return in
}

// quotas has a kind for each category that has more POIs than its limit.
func (c *City) quotas(limits map[string]int) (q stage1.Quotas) {
	if len(limits) == 0 {
		return q
	}
	members, kinds := map[string]int{}, map[string]int{}
	for _, poi := range c.POIs {
		members[poi.Category]++
	}
	for _, poi := range c.POIs {
		most, limited := Quota(limits, poi.Category)
		kind, known := kinds[poi.Category]
		if !limited || members[poi.Category] <= most {
			kind = stage1.NoKind
		} else if !known {
			kind, kinds[poi.Category] = len(q.Most), len(q.Most)
			q.Most = append(q.Most, most)
		}
		q.Kind = append(q.Kind, kind)
	}
	return q
}

// Quota is the most stops of a category under [tourkit.Tourist.MaxPerCategory]. POIs with no category have no limit.
func Quota(limits map[string]int, category string) (most int, limited bool) {
	if most, limited = limits[category]; !limited {
		most, limited = limits[tourkit.EveryCategory]
	}
	return most, limited && category != ""
}

// neighbourMeters is how close two POIs are for a visitor to expect them on the same day.
const neighbourMeters = 100

// Trip puts a tourist's days in stage 1's terms.
func (c *City) Trip(t tourkit.Tourist, s Scoring) stage1.Trip {
	return c.TripWaiving(t, s, c.Waived(t, s))
}

// TripWaiving is [City.Trip] with some POIs always open, in place of [City.Waived].
func (c *City) TripWaiving(t tourkit.Tourist, s Scoring, waived []int) stage1.Trip {
	var days stage1.Trip
	for day := range t.Days {
		days.Days = append(days.Days, c.InstanceWaiving(resolve.DayOfTrip(t, day+1), s, waived))
	}
	if (&tourkit.City{POIs: c.POIs}).Guided() {
		days.Neighbours = func(a, b int) bool { return geo.Distance(c.POIs[a].Location, c.POIs[b].Location) <= neighbourMeters }
	}
	for _, id := range slices.Compact([]string{t.FirstPOI, t.LastPOI}) {
		if id != "" {
			days.Pinned = append(days.Pinned, c.Number(id))
		}
	}
	return days
}

// Leg is the seconds between two POIs, by id. It is stage1.Never where there is no route.
func (c *City) Leg(from, to string) int { return int(c.Legs.Seconds()[c.number[from]][c.number[to]]) }

// Required lists the POIs, by id, that every itinerary of the tourist's includes.
func Required(t tourkit.Tourist) []string {
	var ids []string
	for _, id := range slices.Concat([]string{t.FirstPOI}, t.MustVisit, []string{t.LastPOI}) {
		if id != "" && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Conflict says why a tourist's constraints cannot be met with any budget, where
// that is plain without a search. Otherwise it is empty.
func (c *City) Conflict(t tourkit.Tourist, label func(id string) string) string {
	required := Required(t)
	for _, id := range required {
		if _, ok := c.number[id]; !ok {
			return fmt.Sprintf("%s has no valid visit and no stated visit length, so it cannot be planned", label(id))
		}
		if slices.Contains(t.Avoid, id) {
			return fmt.Sprintf("%s is both required and avoided", label(id))
		}
		if shutTo(t, &c.POIs[c.number[id]]) {
			return fmt.Sprintf("%s is required, but is marked as shut to wheelchairs, which step-free rules out", label(id))
		}
	}
	if t.FirstPOI != "" && t.FirstPOI == t.LastPOI && len(required) > 1 {
		return fmt.Sprintf("%s is both the first and the last stop, which leaves no place for %s", label(t.FirstPOI), label(required[1]))
	}
	if t.FirstPOI != "" && t.FirstPOI == t.LastPOI && t.Stops > 1 {
		return fmt.Sprintf("%s is both the first and the last stop, which makes a day of 1 stop and not %d", label(t.FirstPOI), t.Stops)
	}
	return c.tooFewPOIs(t)
}

// tooFewPOIs says where an exact number of stops takes more POIs than a tourist may visit. Only pinned ends repeat.
func (c *City) tooFewPOIs(t tourkit.Tourist) string {
	if t.Stops <= 1 {
		return ""
	}
	days, pinned, members := max(1, t.Days), 0, map[string]int{}
	for _, poi := range c.POIs {
		if poi.ID == t.FirstPOI || poi.ID == t.LastPOI {
			pinned++
		} else if !slices.Contains(t.Avoid, poi.ID) {
			members[poi.Category]++
		}
	}
	needed, allowed, limits := pinned+days*(t.Stops-pinned), pinned, ""
	for category, count := range members {
		if most, limited := Quota(t.MaxPerCategory, category); limited && days*most < count {
			count, limits = days*most, " within max-per-category"
		}
		allowed += count
	}
	switch {
	case needed <= allowed:
		return ""
	case days == 1:
		return fmt.Sprintf("no itinerary fits: it must have exactly %d stops, but only %d of the POIs can be visited%s", t.Stops, allowed, limits)
	default:
		return fmt.Sprintf("no trip fits: %d days of exactly %d stops take %d POIs, but only %d can be visited%s; ask for fewer days or stops",
			days, t.Stops, needed, allowed, limits)
	}
}

// Number is a plannable POI's place in [City.POIs].
func (c *City) Number(id string) int { return c.number[id] }

// Find is [City.Number] for any id.
func (c *City) Find(id string) (number int, plannable bool) {
	number, plannable = c.number[id]
	return number, plannable
}

// IDs names some POIs that are given by number.
func (c *City) IDs(pois []int) []string {
	ids := make([]string, len(pois))
	for i, poi := range pois {
		ids[i] = c.POIs[poi].ID
	}
	return ids
}
