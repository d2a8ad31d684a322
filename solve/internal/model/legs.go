package model

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/internal/legs"
	"tourkit/solve/internal/stage1"
)

// Day is a tourist's legs.
func (c *City) Day(t tourkit.Tourist) *legs.Day { return c.Legs.Day(t, c.poll) }

// HasTimedLegs reports whether a tourist's instance may be [stage1.Timed].
func (c *City) HasTimedLegs(t tourkit.Tourist) bool {
	return t.Transit || t.MaxWalk != nil && !c.Legs.For(t).KeepsPace()
}

// legSet puts a tourist's legs, and the limits on them, in stage 1's terms.
func (c *City) legSet(t tourkit.Tourist) stage1.LegSet {
	day := c.Day(t)
	var travel *int
	if t.MaxTravel != nil {
		travel = new(min(*t.MaxTravel, tourkit.MaxBudget)) // a trip adds up its days' limits
	}
	// walking is the limit on travel, for legs that are all walked at one pace.
	walking := func(pace int) *int {
		if t.MaxWalk == nil {
			return travel
		}
		return new(min(walkLimit(t)/pace, *cmp.Or(travel, new(tourkit.MaxBudget))))
	}
	fixed := func(set legs.Set, limit *int) stage1.LegSet {
		return stage1.LegSet{Legs: set.Between, FromStart: c.pin(set.FromStart, t.FirstPOI), ToEnd: c.pin(set.ToEnd, t.LastPOI), MaxTravel: limit}
	}
	if !c.HasTimedLegs(t) {
		return fixed(day.Walks(), walking(legs.Pace))
	}
	set := fixed(day.Least, travel)
	timed := &stage1.Timed{Ways: day, Relaxations: []stage1.LegSet{set}, Guesses: []stage1.LegSet{fixed(day.Typical, travel)}}
	if t.MaxWalk != nil {
		walks, pace := day.LeastWalks()
		timed.MaxWalk, timed.Relaxations = new(walkLimit(t)), append(timed.Relaxations, fixed(walks, walking(pace)))
		timed.Guesses = append(timed.Guesses, fixed(day.Typical, walking(legs.Pace)), fixed(day.LikelyWalks(), walking(legs.Pace)))
	}
	if t.Transit {
		t.Transit = false
		timed.OnFoot = new(c.legSet(t))
	}
	set.Timed = timed
	return set
}

// walkLimit is in centimetres. None is so long that a leg with no route would be within it.
func walkLimit(t tourkit.Tourist) int { return 100 * min(*t.MaxWalk, stage1.Never/100-1) }

// pin leaves only the leg between one end of the day and the POI that must be next to it, if any.
func (c *City) pin(seconds []int, pinned string) []int {
	if pinned == "" {
		return seconds
	}
	only := slices.Repeat([]int{stage1.Never}, len(seconds))
	if poi, ok := c.number[pinned]; ok {
		only[poi] = seconds[poi]
	}
	return only
}

// shutTo reports whether a POI is marked as one that a tourist cannot get into.
func shutTo(t tourkit.Tourist, poi *tourkit.POI) bool {
	return t.StepFree && poi.Details != nil && poi.Details.Wheelchair == "no"
}
