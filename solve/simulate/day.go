package simulate

// day is one replay.
type day struct {
	*crowd
	draws    draws
	patience *int
	agenda   agenda
	// parties is in step with the tourists, and doors with the POIs.
	parties []party
	doors   []door
	// visits is in the order in which they began.
	visits []visit
}

// party is a tourist on their way.
type party struct {
	*route
	// at is the stop last reached, or none.
	at     int
	rested bool
	// queuing is true while they wait at that stop, which they have done since joined.
	queuing bool
	joined  int
}

// door is a POI's entrance. Its line still lists those who gave up, until they come to the front.
type door struct {
	inside, waiting int
	line            []event
	tally
}

type visit struct {
	party int
	*stop
	from, to int
	// made is below 1 where the visit was cut short.
	made float64
}

// replay plays a day on which some share of the crowd stray.
func (c *crowd) replay(draws draws, stray float64, patience *int) *day {
	d := &day{
		crowd: c, draws: draws, patience: patience,
		parties: make([]party, len(c.tourists)), doors: make([]door, len(c.places)), visits: make([]visit, 0, c.stays),
	}
	for i := range c.tourists {
		t := &c.tourists[i]
		setOut := t.setOut
		if d.parties[i] = (party{route: &t.planned, at: none}); draws.strays(t.trip, stray) {
			d.parties[i].route, setOut = &t.own, t.ownSetOut
		}
		d.moveOn(int32(i), setOut)
	}
	for len(d.agenda) > 0 {
		switch e := d.agenda.pop(); e.kind {
		case arriving:
			d.arrive(e)
		case leaving:
			d.leave(e)
		case givingUp:
			d.giveUp(e)
		}
	}
	return d
}

// moveOn sends a party to the first of their remaining stops that can still be made, were it to have no queue.
func (d *day) moveOn(who int32, now int) {
	p := &d.parties[who]
	for next := p.at + 1; next < len(p.stops); next++ {
		leaves, rests := now, !p.rested && p.restsBefore(p.at, next, now)
		if rests {
			leaves = max(now, p.rest.Open) + p.rest.Length
		}
		s, reached := &p.stops[next], leaves+p.legBetween(p.at, next, leaves)
		if at := max(reached, s.opens); at <= s.lastEntry() {
			p.rested = p.rested || rests
			d.agenda.push(event{at: at, since: reached, kind: arriving, party: who, stop: int32(next)})
			return
		}
	}
}

func (d *day) arrive(e event) {
	p, people := &d.parties[e.party], d.tourists[e.party].people
	p.at = int(e.stop)
	s := &p.stops[p.at]
	door := &d.doors[s.poi]
	if door.arrivals++; people > d.places[s.poi] {
		door.gaveUp++ // they could never get in, and would hold up all behind them
		d.moveOn(e.party, e.at)
		return
	}
	p.queuing, p.joined = true, e.at
	door.line, door.waiting = append(door.line, e), door.waiting+people
	if d.admit(s.poi, e.at); p.queuing {
		door.longest = max(door.longest, door.waiting)
		until := s.lastEntry()
		if d.patience != nil {
			until = min(until, e.at+*d.patience)
		}
		d.agenda.push(event{at: until, kind: givingUp, party: e.party, stop: e.stop})
	}
}

// admit lets parties in from the front of the line, up to the first that does not fit.
func (d *day) admit(poi, now int) {
	door := &d.doors[poi]
	for ; len(door.line) > 0; door.line = door.line[1:] {
		first := door.line[0]
		if !d.stillQueues(first) {
			continue
		}
		people := d.tourists[first.party].people
		if people > d.places[poi]-door.inside {
			return
		}
		door.inside += people
		d.beginVisit(first, d.leaveLine(first.party, now), now)
	}
}

func (d *day) stillQueues(e event) bool {
	p := &d.parties[e.party]
	return p.queuing && p.at == int(e.stop)
}

// leaveLine gives the stop that a party was queuing for.
func (d *day) leaveLine(who int32, now int) *stop {
	p := &d.parties[who]
	s := &p.stops[p.at]
	door := &d.doors[s.poi]
	p.queuing, door.waiting, door.seconds = false, door.waiting-d.tourists[who].people, door.seconds+now-p.joined
	return s
}

func (d *day) beginVisit(e event, s *stop, now int) {
	wanted := d.draws.stay(s)
	v := visit{party: int(e.party), stop: s, from: now, to: min(now+wanted, s.leaveBy), made: 1}
	if enough := min(wanted, s.stay); v.to-now < enough {
		v.made = float64(v.to-now) / float64(enough)
	}
	d.visits = append(d.visits, v)
	d.agenda.push(event{at: v.to, kind: leaving, party: e.party, stop: e.stop})
}

func (d *day) leave(e event) {
	poi := d.parties[e.party].stops[e.stop].poi
	d.doors[poi].inside -= d.tourists[e.party].people
	d.admit(poi, e.at)
	d.moveOn(e.party, e.at)
}

func (d *day) giveUp(e event) {
	if d.stillQueues(e) {
		poi := d.leaveLine(e.party, e.at).poi
		d.doors[poi].gaveUp++
		d.admit(poi, e.at)
		d.moveOn(e.party, e.at)
	}
}
