// Package timeline places tourists' days on one line of time, cut into slots.
// The checker has its own reading, and must not import this one.
package timeline

import (
	"slices"
	"time"
)

// Day is in seconds. A plan's clock has no zone, so every day is as long.
const Day = 24 * 60 * 60

// Between is the seconds from one date's midnight to another's, each written as
// YYYY-MM-DD. It is 0 where both are empty.
func Between(from, to string) int {
	a, _ := time.Parse(time.DateOnly, from)
	b, _ := time.Parse(time.DateOnly, to)
	return int(b.Unix() - a.Unix())
}

// DateAt is the date under which a moment, in seconds on one date's clock, is shown:
// the last of the sorted dates to have begun by then. Those must include the one given.
func DateAt(dates []string, date string, second int) string {
	i, _ := slices.BinarySearch(dates, date)
	for date != "" && i+1 < len(dates) && Between(date, dates[i+1]) <= second {
		i++
	}
	return dates[i]
}

// Slots cuts the seconds after some midnight into slots, numbered from 0.
type Slots struct {
	length int
	// perDay is 0 where midnights do not matter.
	perDay int
}

// SlotsOn gives the slots of a tourist with some date, or none. Dated slots begin
// afresh at each midnight, so that all dates agree on them whatever their length.
func SlotsOn(date string, length int) Slots {
	if date == "" {
		return Slots{length: length}
	}
	return Slots{length, (Day + length - 1) / length}
}

// At is the slot that holds a second.
func (s Slots) At(second int) int {
	if s.perDay == 0 {
		return second / s.length
	}
	return second/Day*s.perDay + second%Day/s.length
}

// Start is a slot's first second.
func (s Slots) Start(slot int) int {
	if s.perDay == 0 {
		return slot * s.length
	}
	return slot/s.perDay*Day + slot%s.perDay*s.length
}

// Held gives the slots that a stop touches, from one up to, not including, another. It holds at least one.
func (s Slots) Held(arrive, depart int) (from, to int) {
	return s.At(arrive), s.At(max(arrive, depart-1)) + 1
}
