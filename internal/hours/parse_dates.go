package hours

import "time"

// dates reads such as "Nov-Mar", "Dec 24-26,31", "2027 May 01+" or "easter -2 days-Oct Su[-1]".
func (p *parser) dates(s *selector) bool {
	return p.list(func() bool {
		var previous dateBound
		if s.dates != nil {
			previous = s.dates[len(s.dates)-1].to
		}
		r, ok := p.dateRange(previous)
		if ok {
			s.dates = append(s.dates, r)
		}
		return ok
	}, comma)
}

func (p *parser) dateRange(previous dateBound) (r dateRange, ok bool) {
	if r.from, ok = p.dateBound(previous); !ok && previous.day != 0 && p.ahead(-1).sees(comma) {
		r.from, ok = p.laterDay(previous)
	}
	if r.from.wholeMonth() && previous.wholeMonth() && r.from.year == 0 {
		r.from.year = previous.year // "2027 Jul,Aug"
	}
	r.to = r.from
	switch {
	case !ok:
	case p.take(plus):
		r.to = dateBound{month: time.December}
		if r.from.year != 0 {
			r.to.year = lastYear
		}
	case p.sees(dash) && !p.sees(dash, clock):
		p.at++
		if r.to, ok = p.dateBound(r.from); !ok {
			r.to, ok = p.laterDay(r.from)
			if r.to.day < r.from.day {
				r.to.month++ // "Dec 24-02"
			}
		}
	}
	return r, ok
}

// laterDay reads a bare day in the month of the date before it.
func (p *parser) laterDay(previous dateBound) (b dateBound, ok bool) {
	if previous.day == 0 {
		return b, false
	}
	b = dateBound{year: previous.year, month: previous.month}
	b.day, ok = p.dayOfMonth()
	return b, ok
}

// dayOfMonth leaves a number that begins a time, as in "Dec 9-17:30" or "Dec 9am-5pm".
func (p *parser) dayOfMonth() (int, bool) {
	if p.sees(number, meridiem) || p.sees(number, dash, clock) || p.sees(number, dash, number, meridiem) {
		return 0, false
	}
	return p.value(number, 1, 31)
}

func (p *parser) dateBound(previous dateBound) (b dateBound, ok bool) {
	ok = p.attempt(func() bool {
		b.year, _ = p.year()
		if b.easter = p.take(easter); !b.easter && !p.monthAndDay(&b) {
			return false
		}
		if b.wholeMonth() {
			p.nthOfMonth(&b, previous)
		}
		if !b.wholeMonth() {
			p.dateOffset(&b)
		}
		return true
	})
	return b, ok
}

func (p *parser) monthAndDay(b *dateBound) bool {
	dayFirst := p.sees(number, month)
	if dayFirst {
		b.day, _ = p.dayOfMonth()
	}
	value, ok := p.value(month, 1, 12)
	if b.month = time.Month(value); ok && !dayFirst {
		b.day, _ = p.dayOfMonth()
	}
	return ok
}

// nthOfMonth reads the "Su[-1]" of "Oct Su[-1]" where it is one date among others.
// In "Apr-Oct Su[1]" it is a weekday of each month instead.
func (p *parser) nthOfMonth(b *dateBound, previous dateBound) {
	p.attempt(func() bool {
		w, ok := p.weekdayRange()
		if !ok || len(w.nth) != 1 || w.from != w.to {
			return false
		}
		next := p.ahead(1)
		next.year()
		if previous.wholeMonth() && (!p.seesAny(dash, comma) || !next.seesAny(month, easter)) {
			return false
		}
		b.weekday, b.nth, b.offset = w.from, w.nth[0], w.offset
		return true
	})
}

// dateOffset reads such as "-Su", "+1 day" or both.
func (p *parser) dateOffset(b *dateBound) {
	if b.nth != 0 {
		return
	}
	switch named := time.Weekday(p.peek(1).value); {
	case p.take(plus, weekday):
		b.weekday, b.toward = named, 1
	case p.take(dash, weekday):
		b.weekday, b.toward = named, -1
	}
	b.offset = p.dayOffset()
}
