package hours

import "slices"

// rule opens or closes a place at some times of some days.
type rule struct {
	days selector
	// times count from the day's midnight, and may end on the next day. Without any, the rule is for the whole day.
	times  []Period
	closed bool
	// adds is true where the rule leaves earlier ones standing on its days.
	adds bool
	// bySun is true where a time stands in for sunrise or the like.
	bySun bool
	// unread is true for what stands in for a rule that cannot be read. It opens only days that no other names.
	unread bool
}

var wholeDay = []Period{{0, day}}

// wipes reports whether earlier rules count for nothing on the rule's days.
func (r *rule) wipes() bool {
	if r.closed {
		return r.times == nil
	}
	return !r.adds
}

// apply changes one date's open periods by the rule's times, moved by some seconds.
func (r *rule) apply(open []Period, shift int) []Period {
	times := r.times
	if times == nil {
		times = wholeDay
	}
	for _, p := range times {
		switch p = (Period{max(0, p.Open+shift), min(day, p.Close+shift)}); {
		case p.Open >= p.Close:
		case r.closed:
			open = without(open, p)
		default:
			open = with(open, p)
		}
	}
	return open
}

// selector picks the days that are in each of its lists, of those that it has.
// Weekdays and holidays together are one list, unless withinHolidays.
type selector struct {
	years, weeks []numberRange
	dates        []dateRange
	weekdays     []weekdayRange
	// holidays holds distances, in days, from a public holiday.
	holidays []int
	// school holidays never come, since no calendar of them is at hand.
	school         bool
	withinHolidays bool
}

func (s *selector) hasHolidays() bool { return s.holidays != nil || s.school }
func (s *selector) hasWeekdays() bool { return s.weekdays != nil || s.hasHolidays() }
func (s *selector) hasSeason() bool   { return s.years != nil || s.weeks != nil || s.dates != nil }
func (s *selector) empty() bool       { return !s.hasSeason() && !s.hasWeekdays() }

// weekly reports whether, holidays apart, every week is alike.
func (s *selector) weekly() bool {
	return !s.hasSeason() && !slices.ContainsFunc(s.weekdays, func(w weekdayRange) bool { return w.nth != nil })
}

func (s *selector) nameYear() bool {
	return s.years != nil || slices.ContainsFunc(s.dates, func(r dateRange) bool { return r.from.year != 0 || r.to.year != 0 })
}

// schoolOnly reports whether no day but a school holiday can match.
func (s *selector) schoolOnly() bool {
	return s.school && s.holidays == nil && (s.weekdays == nil || s.withinHolidays)
}

func (s *selector) match(d calendarDay) bool {
	return s.matchWeekday(d) &&
		unsetOrAny(s.years, func(r numberRange) bool { return r.contains(d.year) }) &&
		unsetOrAny(s.weeks, func(r numberRange) bool { return r.contains(d.week) }) &&
		unsetOrAny(s.dates, func(r dateRange) bool { return r.contains(d) })
}

func (s *selector) matchWeekday(d calendarDay) bool {
	weekday := slices.ContainsFunc(s.weekdays, func(w weekdayRange) bool { return w.contains(d.date) })
	holiday := slices.ContainsFunc(s.holidays, func(after int) bool { return slices.Contains(d.holidays, d.date-date(after)) })
	if s.withinHolidays {
		return weekday && holiday
	}
	return weekday || holiday || !s.hasWeekdays()
}

func unsetOrAny[Item any](list []Item, matches func(Item) bool) bool {
	return list == nil || slices.ContainsFunc(list, matches)
}
