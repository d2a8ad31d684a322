package legs

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/memo"
	"tourkit/internal/parallel"
)

// window is some hours of a date. Its ends are round, so that many tourists share its work.
type window struct {
	date               transit.Date
	from, until, slack int
}

// windowOf takes a resolved tourist who rides.
func windowOf(t tourkit.Tourist) window {
	const hour = 3600
	date, _ := transit.ParseDate(t.Date)
	w := window{date: date, from: *t.Start / hour * hour, slack: *cmp.Or(t.Slack, new(transit.DefaultSlack))}
	if w.from >= 6*hour { // before then, the clocks may change
		w.from -= w.from % (3 * hour)
	}
	span, step := *t.Start+t.Budget-w.from, 3*hour
	if span > 15*hour {
		step = 24 * hour
	}
	w.until = w.from + max(1, (span+step-1)/step)*step
	return w
}

// rides holds the journeys of a window among a table's POIs. It is safe for concurrent use.
type rides struct {
	window
	table *Table
	// usual takes a ride only where it saves some minutes, and quickest wherever it saves a second.
	usual    *transit.Router
	quickest func() *transit.Router
	// refusal is why there are no routers.
	refusal error
	pois    []*place
	others  *memo.Cache[geo.Point, *place]

	matrices func(parallel.Poll) *transit.Matrices

	lock  sync.RWMutex
	known map[question]connection
}

// place is an end of journeys.
type place struct {
	// near keeps only the nearest stops of usual.
	usual, quickest, near func() *transit.Place
	// meters is the walk to the nearest stop.
	meters func() int
	// leaving has the typical and the least legs to the POIs, and reaching the least from them.
	leaving  func() (typical, least []int32)
	reaching func() []int32
}

// nearMeters is how much further than the nearest stop another may be, for one who must spare their feet.
const nearMeters = 150

func (t *Table) ridesIn(w window) *rides {
	return t.windows.Get(w, func() *rides {
		r := &rides{window: w, table: t, others: memo.New[geo.Point, *place](mostEndWalks / 8 / max(len(t.places), 1000)), known: map[question]connection{}}
		options := transit.Options{From: w.from, Until: w.until, Slack: w.slack, StepFree: t.stepFree}
		r.quickest = sync.OnceValue(func() *transit.Router {
			router, _ := t.network().On(w.date, options) // it refuses only what usual did
			return router
		})
		r.matrices = parallel.Once(r.profile)
		usual := options
		usual.Saving = transit.DefaultSaving
		r.usual, r.refusal = t.network().On(w.date, usual)
		for _, location := range t.places {
			r.pois = append(r.pois, r.newPlace(location))
		}
		return r
	})
}

func (r *rides) newPlace(location geo.Point) *place {
	p := &place{
		usual:    sync.OnceValue(func() *transit.Place { return r.usual.Place(location) }),
		quickest: sync.OnceValue(func() *transit.Place { return r.quickest().Place(location) }),
	}
	p.meters = sync.OnceValue(func() int { return p.usual().Meters() })
	p.near = sync.OnceValue(func() *transit.Place { return p.usual().Within(p.meters() + nearMeters) })
	p.reaching = sync.OnceValue(func() []int32 { return r.usual.Unwaited(r.poiPlaces(nil), p.usual()) })
	p.leaving = sync.OnceValues(func() (typical, least []int32) {
		n := len(r.pois)
		onFoot := slices.Repeat([][]int32{make([]int32, n+1)}, n+1)
		onFoot[n] = make([]int32, n+1)
		for poi, seconds := range r.table.EndSeconds(&location) {
			onFoot[n][poi] = int32(seconds)
		}
		m, _ := r.usual.Matrices(context.Background(), append(r.poiPlaces(nil), p.usual()), onFoot, r.from, r.until) // all its arguments are sound
		return m.Typical[n], m.Least[n]
	})
	return p
}

// placeAt is nil for no location.
func (r *rides) placeAt(location *geo.Point) *place {
	if location == nil {
		return nil
	}
	return r.others.Get(*location, func() *place { return r.newPlace(*location) })
}

func (r *rides) poiPlaces(poll parallel.Poll) []*transit.Place {
	places := make([]*transit.Place, len(r.pois))
	parallel.Each(0, len(places), func(i int) {
		poll.Check()
		places[i] = r.pois[i].usual()
	})
	return places
}

func (r *rides) profile(poll parallel.Poll) *transit.Matrices {
	if len(r.pois) > mostProfiled {
		return r.unwaited(poll)
	}
	matrices, _ := r.usual.Matrices(polled{context.Background(), poll}, r.poiPlaces(poll), r.table.seconds, r.from, r.until)
	poll.Check() // which is its only error
	return matrices
}

// Past mostProfiled POIs it takes too long to follow every departure. A leg that rides is then guessed to wait usualWait seconds.
const mostProfiled, usualWait = 400, 240

// unwaited bounds each leg by the journey in which nobody waits.
func (r *rides) unwaited(poll parallel.Poll) *transit.Matrices {
	places, m := r.poiPlaces(poll), &transit.Matrices{}
	for _, walks := range r.table.seconds {
		m.Least, m.Typical = append(m.Least, slices.Clone(walks)), append(m.Typical, slices.Clone(walks))
	}
	parallel.Each(0, len(places), func(to int) {
		poll.Check()
		for from, least := range r.usual.Unwaited(places, places[to]) {
			m.Least[from][to], m.Typical[from][to] = min(m.Least[from][to], least), min(m.Typical[from][to], least+usualWait)
		}
	})
	return m
}

// polled is a context whose error is a poll's.
type polled struct {
	context.Context
	poll parallel.Poll
}

func (p polled) Err() error {
	if p.poll == nil {
		return nil
	}
	return p.poll()
}

// manner is a way to choose among the journeys that ride.
type manner uint8

const (
	usual manner = iota
	quickest
	// sparing rides even where walking is quicker, and nearest does so between the nearest stops.
	sparing
	nearest
)

// question asks for a journey that leaves at a time or later. onFoot is the seconds of walking instead.
type question struct {
	from, to       *place
	depart, onFoot int32
	manner         manner
}

// connection sums up a journey. Where there is none it has no rides.
type connection struct {
	// latest is the last moment to set out.
	latest, arrive, meters, rides int32
}

const (
	// A journey is looked for from the last multiple of askEvery seconds, and then from each one missed. So days that
	// differ by seconds ask the same questions.
	askEvery = 300
	// longestDelay is how much longer than the walk a sparing ride may take.
	longestDelay = 30 * 60
	mostKnown    = 1 << 17
)

// first is the connection to take on setting out at q.depart, and the question that found it.
func (r *rides) first(q question) (connection, question) {
	depart := q.depart
	for q.depart -= depart % askEvery; ; {
		c := r.answer(q)
		if c.rides == 0 || c.latest >= depart {
			return c, q
		}
		q.depart = c.latest + 1
	}
}

func (r *rides) answer(q question) connection {
	r.lock.RLock()
	c, known := r.known[q]
	r.lock.RUnlock()
	if known {
		return c
	}
	if journey, found := r.journey(q); found {
		c = connection{arrive: int32(journey.Arrive), meters: int32(journey.Meters())}
		for i, part := range journey.Parts {
			if part.Mode == transit.Walk {
				continue
			}
			if c.rides++; c.rides == 1 {
				c.latest = int32(part.Depart - r.slack - i*(journey.Parts[0].Arrive-journey.Depart)) // i is 1 after a walk
			}
		}
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	if len(r.known) >= mostKnown {
		clear(r.known)
	}
	r.known[q] = c
	return c
}

func (r *rides) journey(q question) (transit.Journey, bool) {
	depart, toBeat := int(q.depart), int(q.onFoot)+askEvery
	switch q.manner {
	case quickest:
		return r.quickest().Journey(q.from.quickest(), q.to.quickest(), depart, toBeat)
	case sparing:
		return r.usual.Journey(q.from.usual(), q.to.usual(), depart, toBeat+longestDelay)
	case nearest:
		return r.usual.Journey(q.from.near(), q.to.near(), depart, toBeat+longestDelay)
	default:
		return r.usual.Journey(q.from.usual(), q.to.usual(), depart, toBeat)
	}
}
