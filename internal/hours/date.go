package hours

import "time"

// date counts days from 1 January 1970.
type date int

// dateOf lets a month or a day overflow, so that day 0 is the last of the month before.
func dateOf(year int, month time.Month, dayOfMonth int) date {
	return date(time.Date(year, month, dayOfMonth, 0, 0, 0, 0, time.UTC).Unix() / day)
}

func parseDate(text string) (date, bool) {
	t, err := time.Parse(time.DateOnly, text)
	return date(t.Unix() / day), err == nil
}

func (d date) time() time.Time       { return time.Unix(int64(d)*day, 0).UTC() }
func (d date) weekday() time.Weekday { return d.time().Weekday() }

// daysFrom counts forwards from one weekday to another.
func daysFrom(from, to time.Weekday) int { return int(to-from+7) % 7 }

// nthWeekday is a month's nth Monday, or the like. A negative n counts from the month's end.
func nthWeekday(year int, month time.Month, weekday time.Weekday, n int) date {
	if n < 0 {
		last := dateOf(year, month+1, 0)
		return last + date(7*(n+1)-daysFrom(weekday, last.weekday()))
	}
	first := dateOf(year, month, 1)
	return first + date(7*(n-1)+daysFrom(first.weekday(), weekday))
}

// easterSunday is the Sunday after the Gregorian calendar's paschal full moon.
func easterSunday(year int) date {
	golden, century := year%19, year/100
	solar, lunar := century-century/4, (8*century+13)/25
	moon := (19*golden + 15 + solar - lunar) % 30 // days after 21 March
	if moon == 29 || moon == 28 && golden > 10 {
		moon--
	}
	dayAfter := dateOf(year, time.March, 22+moon)
	return dayAfter + date(daysFrom(dayAfter.weekday(), time.Sunday))
}

// calendarDay is a date with what selectors ask about it.
type calendarDay struct {
	date date
	// week is ISO 8601's.
	year, week int
	holidays   []date
}

func newCalendarDay(d date, holidays []date) calendarDay {
	_, week := d.time().ISOWeek()
	return calendarDay{date: d, year: d.time().Year(), week: week, holidays: holidays}
}
