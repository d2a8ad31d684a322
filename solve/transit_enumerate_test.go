package solve_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// outcome is a time, and the metres walked by then.
type outcome struct {
	time   int
	meters float64
}

// enumerator tries every order of POIs, with every journey that no other beats on both time and walking.
// It reads the feed of a [solvetest.RidingCity] directly.
type enumerator struct {
	tourkit.Tourist
	city   *tourkit.City
	scores map[string]solve.Score
	best   float64
}

func (e *enumerator) keep(all []outcome, o outcome) (_ []outcome, kept bool) {
	covers := func(a, b outcome) bool { return a.time <= b.time && (e.MaxWalk == nil || a.meters <= b.meters) }
	if o.time > *e.Start+e.Budget || slices.ContainsFunc(all, func(other outcome) bool { return covers(other, o) }) {
		return all, false
	}
	return append(slices.DeleteFunc(slices.Clone(all), func(other outcome) bool { return covers(o, other) }), o), true
}

func (o outcome) walking(from, to geo.Point, round func(float64) float64) outcome {
	seconds := geo.Distance(from, to) / tourkit.WalkingSpeed
	return outcome{o.time + int(math.Round(seconds)), o.meters + round(seconds)}
}

func (e *enumerator) journeys(from, to *geo.Point, left outcome) []outcome {
	if from == nil || to == nil {
		return []outcome{left}
	}
	all := []outcome{left.walking(*from, *to, func(seconds float64) float64 { return math.Round(seconds) * streets.Speed })}
	toStop := func(seconds float64) float64 { return math.Round(seconds * streets.Speed) }
	feed := e.city.Transit.Feeds()[0]
	usable := func(call transit.Call) bool {
		return !e.StepFree || feed.Stops[call.Stop].Access != transit.Inaccessible
	}
	alighted := make([][]outcome, len(feed.Stops))
	var board func(at geo.Point, now outcome, within float64)
	board = func(at geo.Point, now outcome, within float64) {
		for stop, place := range feed.Stops {
			if geo.Distance(at, place.Location) > within {
				continue
			}
			ready := now.walking(at, place.Location, toStop)
			for i := range feed.Trips {
				calls := feed.Trips[i].Calls
				if int(calls[0].Depart) > ready.time+3600 || int(calls[len(calls)-1].Depart) < ready.time {
					continue // a line's vehicles are under an hour apart
				}
				on := slices.IndexFunc(calls, func(c transit.Call) bool { return int(c.Stop) == stop && int(c.Depart) >= ready.time+60 && usable(c) })
				for off := on + 1; on >= 0 && off < len(calls); off++ {
					var kept bool
					call := calls[off]
					there, arrival := feed.Stops[call.Stop].Location, outcome{int(call.Arrive), ready.meters}
					if alighted[call.Stop], kept = e.keep(alighted[call.Stop], arrival); !kept || !usable(call) {
						continue
					}
					if geo.Distance(there, *to) <= transit.AccessMeters {
						all, _ = e.keep(all, arrival.walking(there, *to, toStop))
					}
					board(there, arrival, transit.ChangeMeters)
				}
			}
		}
	}
	if e.Transit {
		board(*from, left, transit.AccessMeters)
	}
	return all
}

func (e *enumerator) extend(at *geo.Point, visited []string, now outcome, travel int, profit float64, rested bool) {
	allowed := func(o outcome) bool {
		return o.time <= *e.Start+e.Budget && (e.MaxWalk == nil || o.meters <= float64(*e.MaxWalk)) && (e.MaxTravel == nil || travel+o.time-now.time <= *e.MaxTravel)
	}
	if profit > e.best && slices.ContainsFunc(e.journeys(at, e.Destination, now), func(o outcome) bool { return allowed(o) && (rested || o.time <= e.Break.From) }) {
		e.best = profit
	}
	for _, poi := range e.city.POIs {
		score := e.scores[poi.ID]
		if slices.Contains(visited, poi.ID) || e.StepFree && poi.Details.Wheelchair == "no" || now.time+score.Stay > *e.Start+e.Budget {
			continue
		}
		open := map[string][2]int{"": {0, 24}, "10:00-12:00": {10, 12}, "11:00-18:00": {11, 18}}[poi.OpeningHours]
		for _, o := range e.journeys(at, &poi.Location, now) {
			end := max(o.time, 3600*open[0]) + score.Stay
			if !allowed(o) || end > min(3600*open[1], *e.Start+e.Budget) {
				continue
			}
			goOn := func(time int, rested bool) {
				e.extend(&poi.Location, append(visited, poi.ID), outcome{time, o.meters}, travel+o.time-now.time, profit+score.Profit, rested)
			}
			if goOn(end, rested); !rested && max(end, e.Break.From)+e.Break.Length <= e.Break.To {
				goOn(max(end, e.Break.From)+e.Break.Length, true)
			}
		}
	}
}

func bestOnTimetable(city *tourkit.City, t tourkit.Tourist, scores map[string]solve.Score) *enumerator {
	e := &enumerator{Tourist: t, city: city, scores: scores}
	e.extend(t.Origin, nil, outcome{time: *t.Start}, 0, 0, t.Break == nil)
	return e
}

func randomRider(r *rand.Rand) tourkit.Tourist {
	t := tourkit.Tourist{ID: "ann", Date: solvetest.RidingDate, Start: new(9*3600 + r.IntN(3600)), Budget: 7200 + r.IntN(7200), Transit: true, StepFree: r.IntN(4) == 0}
	if hotel := (&geo.Point{Lat: 50 + r.Float64()/28, Lon: 8 + r.Float64()/18}); r.IntN(2) == 0 {
		t.Origin, t.Destination = hotel, hotel
	}
	if r.IntN(4) == 0 {
		t.MaxTravel = new(1800 + r.IntN(3600))
	}
	if r.IntN(3) == 0 {
		t.MaxWalk = new(1000 + r.IntN(4000))
	}
	if r.IntN(4) == 0 {
		t.Break = &tourkit.Break{Length: 1200, From: 11 * 3600, To: 13 * 3600}
	}
	return t
}

var ridingSeeds = flag.Int("riding-seeds", 40, "how many cities TestRiddenDaysAreNearTheBestOnTheTimetable draws")

func TestRiddenDaysAreNearTheBestOnTheTimetable(t *testing.T) {
	seeds := *ridingSeeds
	lost, worst, gained, proven, planned := 0.0, 0.0, 0, 0, 0
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 24))
		city, rider := solvetest.RidingCity(r, 7), randomRider(r)
		walker := rider
		walker.ID, walker.Transit = "bob", false
		problem := solvetest.Avenue(rider, walker)
		problem.City = city
		fronts, err := solve.FindFronts(t.Context(), city, problem.Tourists, solve.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		result, err := fronts.Allocate(t.Context(), problem.Scenario, solve.DefaultOptions())
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		ridden, walked := result.Tourists[0], result.Tourists[1]
		e, onFoot := bestOnTimetable(city, rider, fronts.Scores(0)), bestOnTimetable(city, walker, fronts.Scores(1))
		if math.Abs(walked.Profit-onFoot.best) > 1e-9 || !walked.FrontComplete {
			t.Errorf("seed %d: on foot the profit is %v, and %v by enumeration, or it is not proven", seed, walked.Profit, onFoot.best)
		}
		if ridden.ProfitBound < e.best-1e-9 || ridden.Profit < walked.Profit-1e-9 || ridden.FrontComplete && ridden.Profit < e.best-1e-9 {
			t.Errorf("seed %d: the profit is %v under a bound of %v, with %v on foot and %v by enumeration", seed, ridden.Profit, ridden.ProfitBound, walked.Profit, e.best)
		}
		if e.best == 0 {
			continue
		}
		loss := max(0, 1-ridden.Profit/e.best)
		if lost, worst, planned = lost+loss, max(worst, loss), planned+1; ridden.Profit > walked.Profit+1e-9 {
			gained++
		}
		if ridden.ProfitBound == ridden.Profit {
			proven++
		}
	}
	t.Logf("of %d days, %d gain on walking and %d are proven; they lose %.3f%% on average and %.1f%% at worst", planned, gained, proven, 100*lost/float64(planned), 100*worst)
	if lost/float64(planned) > 0.005 || gained < seeds/4 {
		t.Error("the days are over 0.5% from the best, or too few gain by riding for that to tell")
	}
}
