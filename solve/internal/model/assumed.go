package model

import (
	"context"
	"encoding/json"
	"slices"
	"sync"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
)

func assumes(t tourkit.Tourist) bool { return t.AssumeHours == nil || *t.AssumeHours }

// startOfAssumed takes a day with no date for a Thursday, so that no guess makes a date necessary.
func startOfAssumed(t tourkit.Tourist) hours.Start {
	if t.Date == "" {
		return hours.NewStart("2024-05-16", *t.Start, nil)
	}
	return hours.NewStart(t.Date, *t.Start, t.Holidays)
}

// timed reports whether hours apply on any of a tourist's days.
func timed(t tourkit.Tourist) bool {
	return t.Start != nil || slices.ContainsFunc(t.TripDays, func(day tourkit.TripDay) bool { return day.Start != nil })
}

// AssumesHours reports whether any assumed hours apply to a tourist.
func (c *City) AssumesHours(t tourkit.Tourist) bool {
	return timed(t) && assumes(t) && anyOf(c.calendar.assumed)
}

// AssumedVisit says how a visit, in seconds from the tourist's start, lies to a POI's assumed hours.
// Both are false where none apply.
func (c *City) AssumedVisit(t tourkit.Tourist, poi, begin, end int) (inside, outside bool) {
	schedule := c.calendar.assumed[poi]
	if schedule == nil || t.Start == nil || !assumes(t) {
		return false, false
	}
	inside = slices.ContainsFunc(schedule.Periods(startOfAssumed(t), end), func(p hours.Period) bool { return p.Open <= begin && end <= p.Close })
	return inside, !inside
}

// Waivable lists the required POIs that have assumed hours. Where there are any, what is open depends on the budget.
func (c *City) Waivable(t tourkit.Tourist) (pois []int) {
	for _, id := range Required(t) {
		if poi, ok := c.number[id]; ok && c.calendar.assumed[poi] != nil && timed(t) && assumes(t) {
			pois = append(pois, poi)
		}
	}
	return pois
}

// Waived lists the required POIs that count as always open, since nothing fits their assumed hours.
// It is the same for all the days of a trip, and none of its POIs could be done without.
func (c *City) Waived(t tourkit.Tourist, s Scoring) []int {
	waivable := c.Waivable(t)
	if waivable == nil {
		return nil
	}
	if t.Day > 0 {
		t = resolve.WholeTrip(t)
	}
	t.ID, t.Apps, t.Party = "", nil, 0
	wishes, _ := json.Marshal(t) // a resolved tourist has no NaN
	return c.calendar.waivers.get(waiverKey{string(wishes), s}, func() []int {
		if c.fitsWaiving(t, s, nil) {
			return nil
		}
		waived := waivable
		for _, poi := range waivable {
			fewer := slices.DeleteFunc(slices.Clone(waived), func(other int) bool { return other == poi })
			if len(fewer) > 0 && c.fitsWaiving(t, s, fewer) {
				waived = fewer
			}
		}
		return waived
	})
}

func (c *City) fitsWaiving(t tourkit.Tourist, s Scoring, waived []int) bool {
	if t.Days > 1 {
		return len(stage1.AnyTrip(context.Background(), c.TripWaiving(t, s, waived)).Days) > 0
	}
	if t.Days == 1 {
		t = resolve.DayOfTrip(t, 1)
	}
	var required []int
	for _, id := range Required(t) {
		required = append(required, c.number[id])
	}
	in := c.InstanceWaiving(t, s, waived)
	return stage1.Fits(in.RestrictedTo(required)) || stage1.Fits(in)
}

type waiverKey struct {
	wishes  string
	scoring Scoring
}

// waivers is safe for concurrent use, and forgets all once it holds mostWaivers.
type waivers struct {
	sync.Mutex
	known map[waiverKey][]int
}

const mostWaivers = tourkit.MaxTourists

// get shares no call of find, since the poll that abandons it is one caller's alone.
func (w *waivers) get(key waiverKey, find func() []int) []int {
	w.Lock()
	waived, known := w.known[key]
	w.Unlock()
	if known {
		return waived
	}
	waived = find()
	w.Lock()
	defer w.Unlock()
	if w.known == nil || len(w.known) > mostWaivers {
		w.known = map[waiverKey][]int{}
	}
	w.known[key] = waived
	return waived
}
