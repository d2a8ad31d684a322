// Package hours reads OpenStreetMap's opening_hours, and says when a place is open.
//
// It is written by hand because a planner needs what a validator does not give:
// the readable rules of a faulty value, and holidays that the user names.
package hours

import (
	"slices"
	"time"
)

// Schedule is a place's opening hours. The zero value is never open.
type Schedule struct {
	rules []rule
	// unread holds the parts of the text that no rule stands for.
	unread []string
}

// Start is the moment from which open periods are counted.
type Start struct {
	date     date
	clock    int
	holidays []date
}

// anyDate stands in where there is no date, which suits only hours that need none.
var anyDate = dateOf(2024, time.January, 1)

// NewStart takes dates as YYYY-MM-DD, and a clock in seconds after midnight. The
// date may be empty unless [Schedule.NeedsDate], and then no day is a holiday.
func NewStart(day string, clock int, holidays []string) Start {
	first, dated := parseDate(day)
	if !dated {
		return Start{date: anyDate, clock: clock}
	}
	start := Start{date: first, clock: clock}
	for _, text := range holidays {
		if holiday, ok := parseDate(text); ok {
			start.holidays = append(start.holidays, holiday)
		}
	}
	return start
}

// Periods lists, in order and in seconds from the start, the times of being open on
// each date that the next so many seconds touch. Periods that meet are joined.
func (s Schedule) Periods(start Start, seconds int) []Period {
	var open []Period
	yesterday := s.rulesOn(start.date-1, start.holidays)
	for i := range (start.clock+seconds)/day + 1 {
		today := s.rulesOn(start.date+date(i), start.holidays)
		for _, p := range s.openOn(yesterday, today) {
			open = with(open, p.shifted(i*day-start.clock))
		}
		yesterday = today
	}
	return open
}

// dayRules are the rules that hold on one date, by their places in the schedule.
type dayRules struct {
	holding []int
	// first is the last rule to wipe the date clean, before which none counts.
	first int
}

func (s Schedule) rulesOn(d date, holidays []date) dayRules {
	var found dayRules
	on := newCalendarDay(d, holidays)
	for i := range s.rules {
		if r := &s.rules[i]; r.days.match(on) && (!r.unread || found.holding == nil) {
			if r.wipes() {
				found = dayRules{first: i}
			}
			found.holding = append(found.holding, i)
		}
	}
	return found
}

// openOn gives one date's periods, with those that run on from the night before.
func (s Schedule) openOn(yesterday, today dayRules) []Period {
	var open []Period
	for i := today.first; i < len(s.rules); i++ {
		if _, holds := slices.BinarySearch(today.holding, i); holds {
			open = s.rules[i].apply(open, 0)
		}
		if _, held := slices.BinarySearch(yesterday.holding, i); held {
			open = s.rules[i].apply(open, -day)
		}
	}
	return open
}

// Weekly reports whether the weekday is all that the hours ask of a date, holidays apart.
func (s Schedule) Weekly() bool {
	return !slices.ContainsFunc(s.rules, func(r rule) bool { return !r.days.weekly() })
}

// NeedsDate reports whether the hours differ from one date to another, in a
// calendar with or without public holidays.
func (s Schedule) NeedsDate(withHolidays bool) bool {
	if slices.ContainsFunc(s.rules, func(r rule) bool { return r.days.nameYear() || withHolidays && r.days.holidays != nil }) {
		return true
	}
	days := 7
	if !s.Weekly() {
		days = 28 * 366 // after which dates fall on the same weekdays again
	}
	yesterday := s.rulesOn(anyDate, nil)
	usual := s.openOn(s.rulesOn(anyDate-1, nil), yesterday)
	for i := range date(days) {
		today := s.rulesOn(anyDate+1+i, nil)
		if !slices.Equal(s.openOn(yesterday, today), usual) {
			return true
		}
		yesterday = today
	}
	return false
}
