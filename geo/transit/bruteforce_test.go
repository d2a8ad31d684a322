package transit_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/geo"
	"tourkit/geo/transit"
)

func (t town) walk(from, to int32) int {
	if from == to {
		return 0
	}
	for _, path := range t.footpaths {
		if path.From == int(from) && path.To == int(to) {
			return path.Seconds
		}
	}
	return transit.Never
}

// changeTime is the least time between leaving one vehicle and boarding another.
func (t town) changeTime(off, on event) int {
	// fit is negative where a rule's end is not the event's, and else higher for a narrower one.
	fit := func(e event, stop, route, trip string) (rank int) {
		at := t.feed.Stops[e.Stop]
		if (stop != at.ID && stop != at.Station) || (route != "" && route != t.feed.Routes[e.trip.Route].ID) || (trip != "" && trip != e.trip.ID) {
			return -100
		}
		for weight, holds := range map[int]bool{1: stop == at.ID, 3: route != "", 9: trip != ""} {
			if holds {
				rank += weight
			}
		}
		return rank
	}
	walk, best := t.walk(off.Stop, on.Stop), -1
	seconds := walk + t.options.Slack
	for _, rule := range t.feed.Transfers {
		if rank := fit(off, rule.FromStop, rule.FromRoute, rule.FromTrip) + fit(on, rule.ToStop, rule.ToRoute, rule.ToTrip); rank > best {
			straight := int(math.Round(geo.Distance(t.feed.Stops[off.Stop].Location, t.feed.Stops[on.Stop].Location) / 1.07))
			if best, seconds = rank, max(min(walk, max(straight, rule.Seconds))+t.options.Slack, rule.Seconds); rule.Forbidden {
				seconds = transit.Never
			}
		}
	}
	return seconds
}

// fewestRides gives, for each event, the fewest rides with which one can alight there, or 0. It tries every change from every event.
func (t town) fewestRides(events []event, from int32, depart int) []int {
	rides := make([]int, len(events))
	var last []event
	for round := 1; round == 1 || len(last) > 0; round++ {
		var reached []event
		aboard := -1
		for i, e := range events {
			if e.run == aboard && !e.NoDropOff && rides[i] == 0 {
				rides[i], reached = round, append(reached, e)
			}
			catches := func(off event) bool {
				return off.Arrive <= e.Depart && int(off.Arrive)+t.changeTime(off, e) <= int(e.Depart)
			}
			first := round == 1 && depart+t.walk(from, e.Stop)+t.options.Slack <= int(e.Depart)
			if e.run != aboard && !e.NoPickup && (first || slices.ContainsFunc(last, catches)) {
				aboard = e.run
			}
		}
		last = reached
	}
	return rides
}

// checkJourney holds each ride to the events, and each change to its rule. It counts the rides.
func (t town) checkJourney(test *testing.T, events []event, journey transit.Journey, from, to int32) (rides int) {
	var last event
	for _, part := range journey.Parts {
		if part.Mode == transit.Walk {
			continue
		}
		on := slices.IndexFunc(events, func(e event) bool {
			return e.trip.ID == part.TripID && e.date == part.ServiceDate && e.number == part.FromCall && int(e.Depart) == part.Depart && !e.NoPickup
		})
		off := on + part.ToCall - part.FromCall
		if on < 0 || off <= on || off >= len(events) || events[off].run != events[on].run || events[off].NoDropOff || int(events[off].Arrive) != part.Arrive ||
			t.feed.Stops[events[on].Stop].ID != part.FromStopID || t.feed.Stops[events[off].Stop].ID != part.ToStopID {
			test.Fatalf("the timetable has no ride %+v", part)
		}
		ready := journey.Depart + t.walk(from, events[on].Stop) + t.options.Slack
		if rides++; rides > 1 {
			ready = int(last.Arrive) + t.changeTime(last, events[on])
		}
		if frequencies := events[on].trip.Frequencies; ready > part.Depart || (part.Headway > 0) != (frequencies != nil && !frequencies[0].Exact) {
			test.Fatalf("ready at %d for %+v", ready, part)
		}
		last = events[off]
	}
	if int(last.Arrive)+t.walk(last.Stop, to) != journey.Arrive {
		test.Fatalf("the last walk of %+v is wrong", journey)
	}
	return rides
}

func (t town) router(test *testing.T) *transit.Router {
	timetable, err := transit.NewTimetable(t.feed)
	if err != nil {
		test.Fatal(err)
	}
	network, err := timetable.JoinBy(t.footpaths)
	if err != nil {
		test.Fatal(err)
	}
	router, err := network.On(t.date, t.options)
	if err != nil {
		test.Fatal(err)
	}
	return router
}

func TestJourneysAgreeWithBruteForce(t *testing.T) {
	byRides := map[int]int{}
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 24))
		town := randomTown(random)
		router, events := town.router(t), town.events()
		for range 3 {
			from, depart := random.Int32N(randomStops), town.options.From+60*random.IntN(90)
			fewest, arrivals := town.fewestRides(events, from, depart), router.Arrivals(router.Stop(int(from)), depart)
			for to := range int32(randomStops) {
				onFoot := []int{transit.Never, 2 * hour}[random.IntN(2)]
				earliest, best := transit.Never, depart+onFoot
				for i, e := range events {
					if arrive := int(e.Arrive) + town.walk(e.Stop, to); fewest[i] > 0 && arrive <= town.options.Until {
						if best = min(best, arrive+fewest[i]*town.options.Saving); e.Stop == to {
							earliest = min(earliest, arrive)
						}
					}
				}
				got, rides := depart+onFoot, 0
				if journey, found := router.Journey(router.Stop(int(from)), router.Stop(int(to)), depart, onFoot); found {
					rides = town.checkJourney(t, events, journey, from, to)
					got = journey.Arrive + rides*town.options.Saving
				}
				if byRides[rides]++; got != best || int(arrivals[to]) != earliest {
					t.Fatalf("seed %d, from %d to %d at %d: got %d and %d, want %d and %d", seed, from, to, depart, got, arrivals[to], best, earliest)
				}
			}
		}
	}
	if byRides[1] < 1000 || byRides[2] < 500 || byRides[3] < 50 {
		t.Errorf("the towns are too poor to tell: journeys by rides are %v", byRides)
	}
}

func TestMatricesSumUpEveryDeparture(t *testing.T) {
	quicker := 0
	for seed := range uint64(60) {
		town := randomTown(rand.New(rand.NewPCG(seed, 25)))
		// With whole minutes everywhere, the best moment to leave is a whole minute too.
		for i := range town.footpaths {
			town.footpaths[i].Seconds -= town.footpaths[i].Seconds % 60
		}
		town.options.Saving = 0
		router, from, until := town.router(t), town.options.From, town.options.From+2*hour
		var places []*transit.Place
		var onFoot [][]int32
		for stop := range randomStops {
			places, onFoot = append(places, router.Stop(stop)), append(onFoot, slices.Repeat([]int32{hour}, randomStops))
			onFoot[stop][stop] = 0
		}
		matrices, err := router.Matrices(t.Context(), places, onFoot, from, until)
		if err != nil {
			t.Fatal(err)
		}
		for pair := range randomStops * randomStops {
			a, b := pair/randomStops, pair%randomStops
			least := onFoot[a][b]
			for depart := from; depart <= until; depart += 60 {
				if journey, found := router.Journey(places[a], places[b], depart, int(onFoot[a][b])); found {
					least = min(least, int32(journey.Arrive-depart))
				}
			}
			if typical := matrices.Typical[a][b]; matrices.Least[a][b] != least || typical < least || typical > onFoot[a][b] {
				t.Fatalf("seed %d, from %d to %d: least %d and typical %d, want a least of %d", seed, a, b, matrices.Least[a][b], typical, least)
			} else if typical < onFoot[a][b] {
				quicker++
			}
		}
	}
	if quicker < 100 {
		t.Errorf("only %d pairs typically ride", quicker)
	}
}
