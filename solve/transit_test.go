package solve_test

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// crossing is a synthetic day from one POI to another, 4.5 km away, by two buses that meet half way. They leave at these times.
func crossing(t *testing.T, zone, date string, first, second int32, change func(*transit.Feed)) solve.Problem {
	t.Helper()
	day, _ := transit.ParseDate(date)
	places := []geo.Point{{Lat: 50, Lon: 8}, {Lat: 50.02, Lon: 8}, {Lat: 50.04, Lon: 8}}
	feed := &transit.Feed{Name: "town", TimeZone: zone, Routes: []transit.Route{{ID: "r", Name: "7", Type: 3}}, Services: []transit.Service{{Added: []transit.Date{day}}}}
	for i, at := range places {
		feed.Stops = append(feed.Stops, transit.Stop{ID: "abc"[i : i+1], Location: geo.Point{Lat: at.Lat, Lon: at.Lon + 0.001}})
	}
	for i, at := range []int32{first, second} {
		feed.Trips = append(feed.Trips, transit.Trip{ID: "xy"[i : i+1], Shape: -1, Calls: []transit.Call{{Stop: int32(i), Arrive: at, Depart: at}, {Stop: int32(i + 1), Arrive: at + 300, Depart: at + 300}}})
	}
	if change != nil {
		change(feed)
	}
	timetable, err := transit.NewTimetable(feed)
	if err != nil {
		t.Fatal(err)
	}
	problem := solvetest.Avenue(tourkit.Tourist{ID: "ann", Date: date, Start: new(9 * 3600), Budget: 2 * 3600, Transit: true, FirstPOI: "1", LastPOI: "2"})
	problem.City = &tourkit.City{Transit: timetable, POIs: []tourkit.POI{
		{ID: "1", Location: places[0], VisitMinutes: new(30.0)}, {ID: "2", Location: places[2], VisitMinutes: new(30.0)},
	}}
	return problem
}

const firstBus, secondBus = 9*3600 + 2100, 9*3600 + 2520

func TestTheCheckerReadsEachRideInTheFeed(t *testing.T) {
	problem := crossing(t, "UTC", solvetest.RidingDate, firstBus, secondBus, nil)
	result := solvetest.MustSolve(t, problem, nil)
	if plan := result.Tourists[0]; len(plan.Rides()) != 2 || plan.Stops[1].Arrive != secondBus+300+67 {
		t.Fatalf("the plan is %s", solvetest.AsJSON(t, plan))
	}
	for want, change := range map[string]func(*transit.Feed){
		"has no trip":      func(f *transit.Feed) { f.Trips[1].ID = "z" },
		"does not go from": func(f *transit.Feed) { f.Trips[0].Calls[1].Arrive-- },
		"does not run on":  func(f *transit.Feed) { f.Services[0].Added[0]++ },
		"lets nobody on":   func(f *transit.Feed) { f.Trips[0].Calls[0].NoPickup = true },
		"other stops":      func(f *transit.Feed) { f.Stops[2].ID = "d" },
		"another line":     func(f *transit.Feed) { f.Routes[0].Name = "8" },
		"forbidden":        func(f *transit.Feed) { f.Transfers = []transit.Transfer{{FromStop: "b", ToStop: "b", Forbidden: true}} },
		"too quick":        func(f *transit.Feed) { f.Transfers = []transit.Transfer{{FromStop: "b", ToStop: "b", Seconds: 121}} },
	} {
		if err := solve.Check(crossing(t, "UTC", solvetest.RidingDate, firstBus, secondBus, change), solve.DefaultOptions(), result); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the check gives %v, not %q", err, want)
		}
	}
	for want, change := range map[string]func(*tourkit.Tourist, []transit.Part){
		"less than 121 s":      func(t *tourkit.Tourist, _ []transit.Part) { t.Slack = new(121) },
		"goes on foot":         func(t *tourkit.Tourist, _ []transit.Part) { t.Transit = false },
		"over the limit of 99": func(t *tourkit.Tourist, _ []transit.Part) { t.MaxWalk = new(99) },
		"the legs take":        func(t *tourkit.Tourist, _ []transit.Part) { t.MaxTravel = new(1000) },
		"not known to take":    func(t *tourkit.Tourist, _ []transit.Part) { t.StepFree = true },
		"a walk of 9 m":        func(_ *tourkit.Tourist, parts []transit.Part) { parts[0].Meters = 9 },
		"does not set out":     func(_ *tourkit.Tourist, parts []transit.Part) { parts[0].Depart-- },
	} {
		other, edited := problem, &solve.Result{}
		other.Tourists = slices.Clone(problem.Tourists)
		if err := json.Unmarshal([]byte(solvetest.AsJSON(t, result)), edited); err != nil {
			t.Fatal(err)
		}
		change(&other.Tourists[0], edited.Tourists[0].Stops[1].Parts())
		if err := solve.Check(other, solve.DefaultOptions(), edited); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the check gives %v, not %q", err, want)
		}
	}
}

func TestALargeCityRidesToo(t *testing.T) {
	problem := crossing(t, "UTC", solvetest.RidingDate, firstBus, secondBus, nil)
	for i := range 400 {
		problem.City.POIs = append(problem.City.POIs, tourkit.POI{ID: strconv.Itoa(i + 3), Location: geo.Point{Lat: 51, Lon: 8}, VisitMinutes: new(30.0)})
	}
	if plan := solvetest.MustSolve(t, problem, nil).Tourists[0]; len(plan.Rides()) != 2 || plan.ProfitBound != plan.Profit {
		t.Errorf("the plan is %s", solvetest.AsJSON(t, plan))
	}
}

func TestRidesPastMidnightAndWhenTheClocksChange(t *testing.T) {
	for _, c := range []struct {
		date, rideOn  string
		start, depart int
		listed        int32
	}{
		{"2027-05-14", "2027-05-14", 23*3600 + 1800, 24*3600 + 300, 24*3600 + 300},
		{"2027-05-14", "2027-05-15", 0, 2100, 24*3600 + 2100},
		// Noon less 12 hours is 23:00 of the day before, and the clocks go forward at 02:00.
		{"2027-03-28", "2027-03-28", 0, 2100, 3600 + 2100},
		{"2027-03-28", "2027-03-28", 3600, 3600 + 2100, 2*3600 + 2100},
		{"2027-03-28", "2027-03-28", 3 * 3600, 3*3600 + 2100, 3*3600 + 2100},
	} {
		problem := crossing(t, "Europe/Berlin", c.date, c.listed, c.listed+420, nil)
		problem.Tourists[0].Date, problem.Tourists[0].Start = c.rideOn, &c.start
		plan := solvetest.MustSolve(t, problem, nil).Tourists[0]
		if rides := plan.Rides(); len(rides) != 2 || rides[0].Depart != c.depart || (plan.Cautions != nil) != (c.start == 3600) {
			t.Errorf("%+v gives %s", c, solvetest.AsJSON(t, plan))
		}
	}
}

func TestWhatCannotRideIsRefused(t *testing.T) {
	for want, change := range map[string]func(*tourkit.City, *tourkit.Tourist){
		"no service on 2027-05-15; it runs from 2027-05-14 to 2027-05-14": func(_ *tourkit.City, t *tourkit.Tourist) { t.Days = 2 },
		"needs a date and a start":                                        func(_ *tourkit.City, t *tourkit.Tourist) { t.Start = nil },
		"the slack is -1 s":                                               func(_ *tourkit.City, t *tourkit.Tourist) { t.Slack = new(-1) },
		"limit on walking is -1 m":                                        func(_ *tourkit.City, t *tourkit.Tourist) { t.MaxWalk = new(-1) },
		"has no timetable":                                                func(c *tourkit.City, _ *tourkit.Tourist) { c.Transit = nil },
		"are for driving":                                                 func(c *tourkit.City, _ *tourkit.Tourist) { c.Mode = "driving" },
	} {
		problem := crossing(t, "UTC", solvetest.RidingDate, firstBus, secondBus, nil)
		change(problem.City, &problem.Tourists[0])
		if _, err := solve.Solve(t.Context(), problem, solve.DefaultOptions()); !errors.As(err, new(*tourkit.InputError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, not %q", err, want)
		}
	}
}

// The cities are too large for every order to be tried, so this is the local search.
func TestRidingIsNeverWorseAtAnyLength(t *testing.T) {
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 25))
		prepared, err := solve.Prepare(t.Context(), solvetest.RidingCity(r, 18))
		if err != nil {
			t.Fatal(err)
		}
		rider := randomRider(r)
		walker := rider
		walker.Transit = false
		ridden, err := prepared.BestDays(t.Context(), rider, solve.PlanOptions())
		if err != nil {
			t.Fatal(err)
		}
		walked, _ := prepared.BestDays(t.Context(), walker, solve.PlanOptions()) // nothing may fit
		for _, day := range walked {
			if !slices.ContainsFunc(ridden, func(other solve.Plan) bool { return other.Duration <= day.Duration && other.Profit >= day.Profit-1e-9 }) {
				t.Errorf("seed %d: no day that may ride has %v within %d s", seed, day.Profit, day.Duration)
			}
		}
		rider.Days, walker.Days = 2, 2
		profits := map[bool]float64{}
		for _, tourist := range []tourkit.Tourist{rider, walker} {
			run, err := prepared.Plan(t.Context(), tourist, solve.PlanOptions())
			if run == nil {
				t.Fatal(err)
			}
			profits[tourist.Transit] = run.Result.Tourists[0].Profit + run.Result.Tourists[1].Profit
		}
		if profits[true] < profits[false]-1e-9 {
			t.Errorf("seed %d: a trip has %v with rides, and %v on foot", seed, profits[true], profits[false])
		}
	}
}

// The avenue's legs are 800 m in ten minutes, which is not the pace of the streets.
func TestMaxWalkCountsStoredDistances(t *testing.T) {
	for limit, stops := range map[int]int{0: 1, 1599: 2, 1600: 3} {
		plan := solvetest.MustSolve(t, solvetest.Avenue(tourkit.Tourist{ID: "ann", Budget: 8 * 3600, MaxWalk: &limit}), nil).Tourists[0]
		if len(plan.Stops) != stops || plan.ProfitBound != plan.Profit {
			t.Errorf("%d m give %d stops, and a profit of %v under a bound of %v", limit, len(plan.Stops), plan.Profit, plan.ProfitBound)
		}
	}
	plan := solvetest.MustSolve(t, solvetest.Avenue(tourkit.Tourist{ID: "ann", Budget: 8 * 3600, MaxWalk: new(500), Stops: 2}), nil).Tourists[0]
	if want := "no itinerary fits: the limit on walking (max-walk 500m) is in the way, and 800m would do"; plan.Unplanned == nil || !strings.HasPrefix(*plan.Unplanned, want) {
		t.Errorf("the plan is %s", solvetest.AsJSON(t, plan))
	}
}

func TestStepFreeGoesRoundTheSteps(t *testing.T) {
	corners := []geo.Point{{Lat: 50, Lon: 8}, {Lat: 50.004, Lon: 8}, {Lat: 50.004, Lon: 8.01}, {Lat: 50, Lon: 8.01}}
	problem := solvetest.Avenue(
		tourkit.Tourist{ID: "ann", Budget: 3 * 3600, StepFree: true},
		tourkit.Tourist{ID: "bob", Budget: 3 * 3600, StepFree: true, Stops: 2, MaxWalk: new(1000)},
		tourkit.Tourist{ID: "cal", Budget: 3 * 3600, StepFree: true, MustVisit: []string{"Tower"}},
	)
	problem.City = &tourkit.City{
		DefaultVisit: 600, Travel: []tourkit.Travel{{From: "1", To: "2", Seconds: 340}},
		Streets: streets.New([]streets.Way{{Nodes: []int32{0, 1}, Stairs: true}, {Nodes: []int32{1, 2, 3, 0}}}, func(node int32) geo.Point { return corners[node] }, nil),
		POIs: []tourkit.POI{
			{ID: "1", Name: "Quay", Location: corners[0]}, {ID: "2", Name: "Hill", Location: corners[1], Details: &tourkit.Details{Wheelchair: "limited"}},
			{ID: "3", Name: "Tower", Location: corners[2], Details: &tourkit.Details{Wheelchair: "no"}},
		},
	}
	plans := solvetest.MustSolve(t, problem, nil).Tourists
	cautions := []string{"Wheelchair access is limited at Hill.", "Wheelchair access is unknown at Quay."}
	if ann := plans[0]; len(ann.Stops) != 2 || *ann.Stops[1].LegMeters < 1800 || !ann.FrontComplete || !slices.Equal(ann.Cautions, cautions) {
		t.Errorf("the plan is %s", solvetest.AsJSON(t, ann))
	}
	for i, want := range []string{"and 1.9km would do; or step-free access is in the way", "Tower is required, but is marked as shut to wheelchairs"} {
		if plan := plans[i+1]; plan.Unplanned == nil || !strings.Contains(*plan.Unplanned, want) {
			t.Errorf("the plan is %s", solvetest.AsJSON(t, plan))
		}
	}
}
