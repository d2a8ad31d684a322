package legs

import (
	"errors"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/parallel"
)

// NoPOI stands for a day's origin or destination, in place of a POI.
const NoPOI = -1

// Day is one tourist's legs, whose times may depend on when they set out. It is safe for concurrent use.
type Day struct {
	table               *Table
	start               int
	origin, destination *geo.Point
	limitsWalking       bool
	onFoot              Set
	// Least is no slower than any [Way], and Typical is the median over the day. Without rides both are the walks.
	// They and [Day.Ways] are only for a tourist who rides or limits their walking.
	Least, Typical Set

	// rides is nil for a day on foot.
	rides       *rides
	first, last *place
}

// Set gives every leg of a day one time, in seconds.
type Set struct {
	Between          [][]int32
	FromStart, ToEnd []int
}

func (s *Set) at(from, to int) int {
	switch {
	case from == NoPOI:
		return s.FromStart[to]
	case to == NoPOI:
		return s.ToEnd[from]
	default:
		return int(s.Between[from][to])
	}
}

// Prepare makes the tables and routers that a resolved tourist needs, as other calls would do unasked. poll may abandon it.
func (t *Table) Prepare(tourist tourkit.Tourist, poll parallel.Poll) {
	if tourist.StepFree {
		t = t.withoutSteps(poll)
	}
	if tourist.Transit && t.city.Transit != nil {
		poll.Await(func() { t.ridesIn(windowOf(tourist)) })
	}
}

// Service names the feeds that are idle on the date of a resolved tourist who rides.
// If all are, the error is a [*transit.NoServiceError].
func (t *Table) Service(tourist tourkit.Tourist) (idle []string, err error) {
	if t.city.Transit == nil {
		return nil, errors.New("the city has no timetable to ride by")
	}
	r := t.For(tourist).ridesIn(windowOf(tourist))
	if r.refusal != nil {
		return nil, r.refusal
	}
	return r.usual.Idle(), nil
}

// Day takes a resolved tourist. Where [Table.Service] refuses them, it is on foot. poll may abandon it.
func (t *Table) Day(tourist tourkit.Tourist, poll parallel.Poll) *Day {
	t = t.For(tourist)
	d := &Day{table: t, origin: tourist.Origin, destination: tourist.Destination, limitsWalking: tourist.MaxWalk != nil}
	if !tourist.Transit && !d.limitsWalking {
		return d
	}
	d.onFoot = d.Walks()
	if d.Least, d.Typical = d.onFoot, d.onFoot; !tourist.Transit || t.city.Transit == nil {
		return d
	}
	r := t.ridesIn(windowOf(tourist))
	if r.refusal != nil {
		return d
	}
	d.rides, d.start, d.first, d.last = r, *tourist.Start, r.placeAt(d.origin), r.placeAt(d.destination)
	matrices := r.matrices(poll)
	d.Least.Between, d.Typical.Between = matrices.Least, matrices.Typical
	if d.first != nil {
		typical, least := d.first.leaving()
		d.Typical.FromStart, d.Least.FromStart = lesser(d.onFoot.FromStart, typical), lesser(d.onFoot.FromStart, least)
	}
	if d.last != nil {
		back, _ := d.last.leaving() // the way there is typically as long
		d.Typical.ToEnd, d.Least.ToEnd = lesser(d.onFoot.ToEnd, back), lesser(d.onFoot.ToEnd, d.last.reaching())
	}
	return d
}

// Walks is the legs on foot.
func (d *Day) Walks() Set {
	return Set{d.table.seconds, d.table.EndSeconds(d.origin), d.table.EndSeconds(d.destination)}
}

func lesser(seconds []int, others []int32) []int {
	seconds = slices.Clone(seconds)
	for i := range seconds {
		seconds[i] = min(seconds[i], int(others[i]))
	}
	return seconds
}

// Way is one way to make a leg.
type Way struct {
	// Depart counts from the day's start. Seconds includes the waits at stops.
	Depart, Seconds int
	// Walked is in centimetres.
	Walked int
	Rides  int
	asked  question
}

// Choice says which ways are wanted.
type Choice int

// The choices.
const (
	// Usual is the one way that a traveller would take: a ride where it saves some minutes, and else the walk.
	Usual Choice = iota
	// Every is the walk, and each ride that is quicker or, under a limit on walking, walks less.
	Every
	// Walking is the walk alone.
	Walking
)

// Ways appends the ways from one POI to another, on setting out so many seconds into the day.
func (d *Day) Ways(ways []Way, from, to, depart int, choice Choice) []Way {
	walk := Way{Depart: depart, Seconds: d.onFoot.at(from, to), Walked: d.walked(from, to)}
	q := question{depart: int32(d.start + depart), onFoot: int32(walk.Seconds)}
	if q.from, q.to = d.ends(from, to); q.from != nil && q.to != nil && choice != Walking {
		ride := func(m manner) (way Way) {
			q.manner = m
			c, asked := d.rides.first(q)
			return Way{depart, int(c.arrive - q.depart), 100 * int(c.meters), int(c.rides), asked}
		}
		gain := walk.Seconds - d.Least.at(from, to)
		if gain > transit.DefaultSaving {
			if way := ride(usual); way.Rides > 0 && way.Seconds+way.Rides*transit.DefaultSaving < walk.Seconds {
				if ways = append(ways, way); choice == Usual {
					return ways
				}
			}
		}
		if gain > 0 && choice == Every {
			if way := ride(quickest); way.Rides > 0 && way.Seconds < walk.Seconds {
				ways = append(ways, way)
			}
		}
		if d.limitsWalking && choice == Every && d.LeastWalked(from, to) < walk.Walked {
			for _, m := range []manner{sparing, nearest} {
				if way := ride(m); way.Rides > 0 && way.Walked < walk.Walked {
					ways = append(ways, way)
				}
			}
		}
	}
	if walk.Seconds < Never {
		ways = append(ways, walk)
	}
	return ways
}

// ends gives nil for one from which no ride can be taken.
func (d *Day) ends(from, to int) (a, b *place) {
	if d.rides == nil {
		return nil, nil
	}
	if a, b = d.first, d.last; from != NoPOI {
		a = d.rides.pois[from]
	}
	if to != NoPOI {
		b = d.rides.pois[to]
	}
	return a, b
}

// Legs describes the leg to each of some POIs, and then the final one, by ways that [Day.Ways] gave. With none, all are walks.
func (d *Day) Legs(pois []int, ways []Way) []Leg {
	legs, from := make([]Leg, len(pois)+1), NoPOI
	for i := range legs {
		to, way := NoPOI, Way{}
		if i < len(pois) {
			to = pois[i]
		}
		if ways != nil {
			way = ways[i]
		}
		legs[i], from = d.leg(from, to, way), to
	}
	return legs
}

func (d *Day) leg(from, to int, way Way) Leg {
	if way.Rides == 0 {
		leg := d.walk(from, to)
		if d.limitsWalking && leg.Meters != nil {
			leg.Meters = new(d.walked(from, to) / 100) // rounded down, so that the legs never add up to more than was counted
		}
		return leg
	}
	journey, _ := d.rides.journey(way.asked)
	if walk := &journey.Parts[0]; walk.Mode == transit.Walk {
		walk.Depart, walk.Arrive = d.start+way.Depart, d.start+way.Depart+walk.Arrive-walk.Depart
	}
	leg := Leg{Seconds: way.Seconds, Meters: new(journey.Meters()), Parts: journey.Parts}
	for i, part := range leg.Parts {
		if part.Mode == transit.Walk {
			leg.Estimated = leg.Estimated || part.Estimated
			leg.Parts[i].AccessUnknown = part.AccessUnknown || d.table.stepFree && !d.table.KnowsSteps()
		}
	}
	return leg
}

func (d *Day) walk(from, to int) Leg {
	switch {
	case from == NoPOI:
		return d.table.End(d.origin, to)
	case to == NoPOI:
		return d.table.End(d.destination, from)
	default:
		return d.table.Between(from, to)
	}
}
