package hours

import (
	"cmp"
	"slices"
	"time"
)

// lastYear ends a range that has no end.
const lastYear = 9999

// numberRange is every step-th year or week. One that ends before it begins runs over New Year.
type numberRange struct{ from, to, step int }

func (r numberRange) contains(n int) bool {
	if r.to < r.from {
		return n >= r.from && (n-r.from)%r.step == 0 || n <= r.to && (r.to-n)%r.step == 0
	}
	return r.from <= n && n <= r.to && (n-r.from)%r.step == 0
}

// weekdayRange is such as "Mo-Fr", "Sa[1,3]" or "Su[-1] -1 day".
type weekdayRange struct {
	from, to time.Weekday
	nth      []int
	offset   int
}

func (w weekdayRange) contains(d date) bool {
	d -= date(w.offset)
	if daysFrom(w.from, d.weekday()) > daysFrom(w.from, w.to) {
		return false
	}
	if w.nth == nil {
		return true
	}
	year, month, _ := d.time().Date()
	return slices.ContainsFunc(w.nth, func(n int) bool { return nthWeekday(year, month, d.weekday(), n) == d })
}

// dateBound is one end of a range: a month, a day of it, its nth weekday, or Easter.
type dateBound struct {
	// year is 0 for every year.
	year   int
	month  time.Month
	day    int
	nth    int
	easter bool
	// weekday goes with nth, or else with toward: +1 or -1 moves on or back to the nearest such day.
	weekday time.Weekday
	toward  int
	// offset is in days.
	offset int
}

func (b dateBound) wholeMonth() bool { return b.day == 0 && b.nth == 0 && !b.easter }

// first is the date on which a range from b begins in some year.
func (b dateBound) first(year int) date {
	switch {
	case b.easter:
		return b.moved(easterSunday(year))
	case b.nth != 0:
		return b.moved(nthWeekday(year, b.month, b.weekday, b.nth))
	default:
		return b.moved(min(dateOf(year, b.month, max(1, b.day)), dateOf(year, b.month+1, 1)))
	}
}

// last is the date on which a range to b ends. A day that the month lacks is its last.
func (b dateBound) last(year int) date {
	if b.easter || b.nth != 0 {
		return b.first(year)
	}
	return b.moved(min(dateOf(year, b.month, cmp.Or(b.day, 31)), dateOf(year, b.month+1, 0)))
}

func (b dateBound) moved(d date) date {
	if b.toward > 0 {
		d += date(daysFrom(d.weekday(), b.weekday))
	} else if b.toward < 0 {
		d -= date(daysFrom(b.weekday, d.weekday()))
	}
	return d + date(b.offset)
}

// dateRange includes both its ends, and may run over New Year.
type dateRange struct{ from, to dateBound }

func (r dateRange) contains(d calendarDay) bool {
	switch {
	case r.from.year != 0 && r.to.year != 0:
		return r.from.first(r.from.year) <= d.date && d.date <= r.to.last(r.to.year)
	case r.from.year != 0:
		return r.containsFrom(r.from.year, d.date)
	case r.to.year != 0:
		return r.containsFrom(r.to.year-r.newYears(r.to.year), d.date)
	default:
		return r.containsFrom(d.year, d.date) || r.containsFrom(d.year-1, d.date) || r.containsFrom(d.year+1, d.date)
	}
}

// containsFrom looks at the range that begins in some year.
func (r dateRange) containsFrom(year int, d date) bool {
	return r.from.first(year) <= d && d <= r.to.last(year+r.newYears(year))
}

// newYears is 1 for a range that ends in the year after it begins, and otherwise 0.
func (r dateRange) newYears(year int) int {
	if max(r.to.first(year), r.to.last(year)) < r.from.first(year) {
		return 1
	}
	return 0
}
