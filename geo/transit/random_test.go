package transit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"tourkit/geo"
	"tourkit/geo/transit"
)

const (
	hour, day   = 3600, 24 * 3600
	randomStops = 8
)

func date(text string) transit.Date {
	d, err := transit.ParseDate(text)
	if err != nil {
		panic(err)
	}
	return d
}

// town is a seeded feed, with the walks between its stops and a router's settings.
type town struct {
	feed      *transit.Feed
	footpaths []transit.Footpath
	date      transit.Date
	options   transit.Options
}

// randomTown has trips that pass midnight, overtake, loop, run by frequency and skip stops, and rules for changes of
// every kind. Two towns in three lie at a change of the clocks.
func randomTown(random *rand.Rand) town {
	t := town{feed: &transit.Feed{Name: "town", TimeZone: "Europe/Berlin"}}
	t.date = date([]string{"2027-03-28", "2027-10-31", "2027-05-14"}[random.IntN(3)]) - transit.Date(random.IntN(2))
	from := []int{0, 23 * hour, 9 * hour}[random.IntN(3)]
	t.options = transit.Options{From: from, Until: from + 5*hour, Slack: 60 * random.IntN(2), Saving: 300 * random.IntN(2), StepFree: random.IntN(4) == 0}
	access := func() transit.Access { return transit.Access(random.IntN(7) / 3) }
	for i := range randomStops {
		stop := transit.Stop{ID: fmt.Sprint("s", i), Location: geo.Point{Lat: 50 + random.Float64()/200, Lon: 8 + random.Float64()/200}, Access: access()}
		if i < 2 {
			stop.Station = "station"
		}
		t.feed.Stops = append(t.feed.Stops, stop)
		if to := random.IntN(2 * randomStops); to < randomStops && to != i {
			t.footpaths = append(t.footpaths, transit.Footpath{From: i, To: to, Seconds: random.IntN(600)})
		}
	}
	t.feed.Stops = append(t.feed.Stops, transit.Stop{ID: "station", IsStation: true, Location: t.feed.Stops[0].Location})
	everyDay, oneDay := [7]bool{true, true, true, true, true, true, true}, [7]bool{}
	oneDay[(t.date - 1).Weekday()] = true
	t.feed.Services = []transit.Service{
		{ID: "daily", Weekdays: everyDay, First: t.date - 9, Last: t.date + 9},
		{ID: "weekly", Weekdays: oneDay, First: t.date - 9, Last: t.date + 9},
		{ID: "dates only", Added: []transit.Date{t.date, t.date + 1}},
		{ID: "not today", Weekdays: everyDay, First: t.date - 1, Last: t.date + 1, Removed: []transit.Date{t.date}},
	}
	for route := range 5 {
		t.feed.Routes = append(t.feed.Routes, transit.Route{ID: fmt.Sprint("r", route), Type: 3})
		stops := make([]int32, 2+random.IntN(5))
		for i := range stops {
			stops[i] = random.Int32N(randomStops)
		}
		for range 1 + random.IntN(6) {
			trip := randomTrip(random, stops, (from+day*random.IntN(2)+random.IntN(4*hour)+23*hour)%(2*day))
			trip.ID, trip.Route, trip.Access = fmt.Sprint("t", len(t.feed.Trips)), route, access()
			t.feed.Trips = append(t.feed.Trips, trip)
		}
	}
	t.feed.Trips[0].Service = 0
	for range random.IntN(14) {
		t.feed.Transfers = append(t.feed.Transfers, randomRule(random, t.feed))
	}
	return t
}

func randomTrip(random *rand.Rand, stops []int32, start int) transit.Trip {
	trip, now := transit.Trip{Service: random.IntN(4), Shape: -1}, int32(start/60*60)
	if random.IntN(4) == 0 {
		trip.Frequencies, now = []transit.Frequency{{Start: int(now), End: int(now) + 2*hour, Headway: 1200 * (1 + random.IntN(3)), Exact: random.IntN(2) == 0}}, 0
	}
	for _, stop := range stops {
		call := transit.Call{Stop: stop, Arrive: now, Depart: now + 60*random.Int32N(2), NoPickup: random.IntN(12) == 0, NoDropOff: random.IntN(12) == 0}
		trip.Calls, now = append(trip.Calls, call), call.Depart+180*random.Int32N(6)
	}
	return trip
}

func randomRule(random *rand.Rand, feed *transit.Feed) transit.Transfer {
	end := func() (stop, route, trip string) {
		switch stop = feed.Stops[random.IntN(len(feed.Stops))].ID; random.IntN(5) {
		case 0:
			route = feed.Routes[random.IntN(len(feed.Routes))].ID
		case 1:
			trip = feed.Trips[random.IntN(len(feed.Trips))].ID
		}
		return stop, route, trip
	}
	rule := transit.Transfer{Seconds: 300 * random.IntN(5), Forbidden: random.IntN(3) == 0}
	rule.FromStop, rule.FromRoute, rule.FromTrip = end()
	if rule.ToStop, rule.ToRoute, rule.ToTrip = end(); random.IntN(2) == 0 {
		rule.ToStop = rule.FromStop
	}
	return rule
}

// event is one vehicle's call, on the day's clock.
type event struct {
	transit.Call
	trip        *transit.Trip
	date        transit.Date
	run, number int
}

// events lists the calls of every run of the days around, run by run.
func (t town) events() (events []event) {
	zone, _ := time.LoadLocation(t.feed.TimeZone)
	moment := func(d transit.Date, hours int) int {
		return int(time.Date(1970, time.January, 1+int(d), hours, 0, 0, 0, zone).Unix())
	}
	zero, run := moment(t.date, t.options.From/hour)-t.options.From, 0
	for d := t.date - 3; d <= t.date+2; d++ {
		for i := range t.feed.Trips {
			trip, s := &t.feed.Trips[i], t.feed.Services[t.feed.Trips[i].Service]
			weekly := d >= s.First && d <= s.Last && s.Weekdays[time.Unix(int64(d)*day, 0).UTC().Weekday()]
			if !slices.Contains(s.Added, d) && (!weekly || slices.Contains(s.Removed, d)) {
				continue
			}
			starts := []int{0}
			for _, every := range trip.Frequencies {
				for starts = nil; every.Start < every.End; every.Start += every.Headway {
					starts = append(starts, every.Start)
				}
			}
			for _, start := range starts {
				run++
				for number, call := range trip.Calls {
					shift := int32(moment(d, 12) - 12*hour - zero + start)
					call.Arrive, call.Depart = call.Arrive+shift, call.Depart+shift
					if t.options.StepFree && (trip.Access == transit.Inaccessible || t.feed.Stops[call.Stop].Access == transit.Inaccessible) {
						call.NoPickup, call.NoDropOff = true, true
					}
					if int(call.Depart) >= t.options.From && int(call.Arrive) <= t.options.Until {
						events = append(events, event{call, trip, d, run, number})
					}
				}
			}
		}
	}
	return events
}
