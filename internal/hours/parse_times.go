package hours

// shortestOpenEnd is how long "22:00+" is taken to last, where midnight comes sooner.
const shortestOpenEnd = 4 * hour

// moment is a time of day as it was written.
type moment struct {
	seconds int
	// bare is true for a mere hour, which may have oneDigit, and twelveHour where "am" or "pm" follows.
	bare, oneDigit, twelveHour, bySun bool
}

func (p *parser) seesTimes() bool { return p.ahead(0).times(&rule{}) }

func (p *parser) times(r *rule) bool {
	return p.list(func() bool {
		period, bySun, ok := p.period()
		if ok {
			r.times, r.bySun = append(r.times, period), r.bySun || bySun
		}
		return ok
	}, comma, slash, plus)
}

// period reads such as "10:00-18:00", "22:00-02:00", "18:00+" or "9am-sunset".
func (p *parser) period() (period Period, bySun, ok bool) {
	from, ok := p.moment()
	if !ok || from.seconds > day {
		return period, false, false
	}
	if !from.bare && (p.take(plus) || p.ahead(1).seesAny(end, semicolon, comma) && p.take(dash)) {
		return Period{from.seconds, max(day, from.seconds+shortestOpenEnd)}, from.bySun, true
	}
	if !p.take(dash) {
		return period, false, false
	}
	to, ok := p.moment()
	if !ok || p.seesAny(dayUnit, dash) || to.bare && p.sees(month) {
		return period, false, false
	}
	p.take(plus) // only the part before an open end is sure
	if !p.ahead(1).seesPeriodStart() && !p.take(slash, clock) {
		p.take(slash, number) // an interval between tours, which is no matter here
	}
	period = between(from, to)
	return period, from.bySun || to.bySun, period.Close <= 2*day
}

func (p *parser) seesPeriodStart() bool {
	look := p.ahead(0)
	_, ok := look.moment()
	return ok && look.seesAny(dash, plus)
}

func between(from, to moment) Period {
	const noon = 12 * hour
	period := Period{from.seconds, to.seconds}
	switch {
	case to.twelveHour && !from.twelveHour && !from.bySun && period.Open+noon < period.Close: // "2-5pm"
		period.Open += noon
	case from.bare && to.oneDigit && 0 < period.Close && period.Close < period.Open && period.Open <= noon: // "9-5"
		period.Close += noon
	case period.Close <= period.Open && from.bySun != to.bySun && period.Open-period.Close < noon/2:
		period.Close = period.Open // "19:00-sunset" is no whole night
	case period.Close <= period.Open:
		period.Close += day
	}
	return period
}

func (p *parser) moment() (m moment, ok bool) {
	switch t := p.peek(0); {
	case p.take(sun):
		return moment{seconds: t.value, bySun: true}, true
	case p.sees(paren, sun, plus, clock, unparen), p.sees(paren, sun, dash, clock, unparen):
		offset := p.peek(3).value
		if p.peek(2).kind == dash {
			offset = -offset
		}
		m = moment{seconds: max(0, p.peek(1).value+offset), bySun: true}
		p.at += 5
		return m, true
	case p.take(clock):
		m.seconds = t.value
	case t.value <= 24 && t.to-t.from <= 2 && p.take(number):
		m = moment{seconds: t.value * hour, bare: true, oneDigit: t.to-t.from == 1}
	case t.value <= 2400 && t.value%100 < 60 && t.to-t.from > 2 && p.take(number): // "0930"
		m.seconds = t.value/100*hour + t.value%100*minute
	default:
		return m, false
	}
	if half := p.peek(0).value; p.take(meridiem) && m.seconds < 13*hour {
		m = moment{seconds: m.seconds%(12*hour) + half, twelveHour: true}
	}
	return m, true
}
