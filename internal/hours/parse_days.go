package hours

import "time"

// days reads the lists that a selector lacks so far, in any order.
func (p *parser) days(s *selector) {
	for s.dates == nil && p.dates(s) || s.years == nil && p.years(s) || s.weeks == nil && p.weeks(s) || !s.hasWeekdays() && p.weekdays(s) {
		// In "Apr-Oct, Mo-Fr 10:00-18:00" the comma stands for a space.
		if !p.take(colon) && !s.hasWeekdays() && endsInSeason(s) && p.sees(comma, weekday) {
			if next := p.ahead(1); next.weekdays(&selector{}) && next.seesTimes() {
				p.at++
			}
		}
	}
}

func endsInSeason(s *selector) bool {
	last := len(s.dates) - 1
	return last >= 0 && s.dates[last].from != s.dates[last].to
}

func (p *parser) seesDays() bool {
	look := p.ahead(0)
	return p.seesAny(weekday, publicHoliday, schoolHoliday, month, easter, week) || p.sees(number, month) || look.years(&selector{})
}

// year takes no number that is likelier to be a time, such as 1800 or 2200.
func (p *parser) year() (int, bool) { return p.value(number, 2001, 2099) }

func (p *parser) years(s *selector) bool {
	return p.list(func() bool {
		from, ok := p.year()
		r := numberRange{from, from, 1}
		if ok && p.take(plus) {
			r.to = lastYear
		} else if ok {
			ok = p.rangeEnd(&r, from, lastYear)
		}
		if ok {
			s.years = append(s.years, r)
		}
		return ok
	}, comma)
}

func (p *parser) weeks(s *selector) bool {
	if !p.sees(week) {
		return false
	}
	return p.list(func() bool {
		if !p.take(week) && !p.ahead(-1).sees(comma) {
			return false
		}
		from, ok := p.value(number, 1, 53)
		r := numberRange{from, from, 1}
		if ok = ok && p.rangeEnd(&r, 1, 53); ok {
			s.weeks = append(s.weeks, r)
		}
		return ok
	}, comma)
}

// rangeEnd reads the "-53/2" of "01-53/2", if it is there.
func (p *parser) rangeEnd(r *numberRange, least, most int) (ok bool) {
	if !p.take(dash) {
		return true
	}
	if r.to, ok = p.value(number, least, most); ok && p.take(slash) {
		r.step, ok = p.value(number, 1, most)
	}
	return ok
}

// weekdays reads holidays too. With no comma after them, they narrow the weekdays that follow: "PH Mo-Fr".
func (p *parser) weekdays(s *selector) bool {
	return p.list(func() bool {
		switch {
		case p.take(publicHoliday):
			s.holidays = append(s.holidays, p.dayOffset())
		case p.take(schoolHoliday):
			s.school = true
		default:
			narrows := s.weekdays == nil && s.hasHolidays() && !p.ahead(-1).seesAny(comma, slash, plus)
			w, ok := p.weekdayRange()
			if ok {
				s.weekdays, s.withinHolidays = append(s.weekdays, w), s.withinHolidays || narrows
			}
			return ok
		}
		return true
	}, comma, slash, plus)
}

func (p *parser) weekday() (time.Weekday, bool) {
	value, ok := p.value(weekday, 0, 6)
	return time.Weekday(value), ok
}

func (p *parser) weekdayRange() (w weekdayRange, ok bool) {
	if w.from, ok = p.weekday(); !ok {
		return w, false
	}
	w.to = w.from
	if p.sees(dash, weekday) {
		p.at++
		w.to, _ = p.weekday()
	}
	if p.sees(bracket) {
		w.nth, ok = p.nth()
		w.offset = p.dayOffset()
	}
	return w, ok
}

// nth reads such as "[1,3]", "[2-4]" or "[-1]".
func (p *parser) nth() (nth []int, ok bool) {
	item := func() bool {
		if p.take(dash) {
			n, ok := p.value(number, 1, 5)
			if ok {
				nth = append(nth, -n)
			}
			return ok
		}
		from, ok := p.value(number, 1, 5)
		r := numberRange{from, from, 1}
		ok = ok && p.rangeEnd(&r, from, 5)
		for n := r.from; ok && n <= r.to; n += r.step {
			nth = append(nth, n)
		}
		return ok
	}
	ok = p.attempt(func() bool { return p.take(bracket) && p.list(item, comma) && p.take(unbracket) })
	return nth, ok
}

// dayOffset reads such as "+1 day" or "-2 days", and is otherwise 0.
func (p *parser) dayOffset() int {
	switch days := p.peek(1).value; {
	case p.take(plus, number, dayUnit):
		return days
	case p.take(dash, number, dayUnit):
		return -days
	default:
		return 0
	}
}
