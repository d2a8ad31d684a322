package check_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func TestTheCheckerNamesEachViolation(t *testing.T) {
	sound := solvetest.Crowded(t, 5, 12)
	result := solvetest.MustSolve(t, sound, nil)
	i := slices.IndexFunc(result.Tourists, func(p solve.Plan) bool { return len(p.Stops) > 2 && p.Stops[0].Host != nil })
	first, second := result.Tourists[i].Stops[0].POI, result.Tourists[i].Stops[1].POI
	type subject struct {
		solve.Problem
		solve.Result
	}
	stored, err := json.Marshal(struct {
		P solve.Problem
		R *solve.Result
	}{sound, result})
	if err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(c *subject, wish *tourkit.Tourist, plan *solve.Plan){
		"":                 func(*subject, *tourkit.Tourist, *solve.Plan) {},
		"has a budget of":  func(_ *subject, w *tourkit.Tourist, p *solve.Plan) { w.Budget, p.Budget = p.Duration-1, p.Duration-1 },
		"the times are":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[1].Depart-- },
		"visited twice":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[2].POI = first },
		"is to be avoided": func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.Avoid = []string{second} },
		"must be first":    func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.FirstPOI = second },
		"must be last":     func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.LastPOI = second },
		"must be visited": func(_ *subject, w *tourkit.Tourist, p *solve.Plan) {
			w.MustVisit, p.Stops = []string{first}, p.Stops[1:]
		},
		"the duration is": func(c *subject, w *tourkit.Tourist, _ *solve.Plan) {
			w.Origin = &c.City.POIs[0].Location
			w.Destination = &c.City.POIs[1].Location
		},
		"the profit is":          func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Profit -= 0.001 },
		"outside the demand":     func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Cores = 1.01 },
		"not marked degraded":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Mbps = 0.5 },
		"on no host":             func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Host = nil },
		"AE is":                  func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.AE -= 0.001 },
		"dominates the other":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Front = append(p.Front[:1:1], p.Front...) },
		"one of the front's":     func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Rerouted = true },
		"over its capacity of 3": func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Scenario.BandwidthMbps = 39.9 },
		"host a: slot":           func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Scenario.Hosts[0].Cores -= 0.1 },
		"the objective is":       func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Objective -= 0.001 },
		"below the objective":    func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Bound = c.Objective - 1 },
		"the status is":          func(c *subject, _ *tourkit.Tourist, p *solve.Plan) { c.Status, p.FrontComplete = solve.Optimal, false },
		"there is no route": func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) {
			c.City.Travel = append(c.City.Travel, tourkit.Travel{From: first, To: second, NoRoute: true})
		},
		"not open for the visit": func(c *subject, w *tourkit.Tourist, _ *solve.Plan) {
			w.Start = new(0)
			for k := range c.City.POIs {
				c.City.POIs[k].OpeningHours = "10:00-10:04"
			}
		},
	} {
		var c subject
		if err := json.Unmarshal(stored, &struct {
			P *solve.Problem
			R *solve.Result
		}{&c.Problem, &c.Result}); err != nil {
			t.Fatal(err)
		}
		spoil(&c, &c.Problem.Tourists[i], &c.Result.Tourists[i])
		if err := solve.Check(c.Problem, solve.DefaultOptions(), &c.Result); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const hour = 3600

func TestTheCheckerNamesEachBreachOfATrip(t *testing.T) {
	tourist := solvetest.Luncher()
	tourist.Days = 2
	result := solvetest.MustSolve(t, solvetest.Avenue(tourist), nil)
	if got, want := result.Tourists[1].Break, (solve.Pause{AfterStop: 1, Start: 12 * hour, End: 12*hour + 1800}); got == nil || *got != want {
		t.Fatalf("the break is %+v, want %+v", got, want)
	}
	for want, spoil := range map[string]func(wish *tourkit.Tourist, days []solve.Plan){
		"":                          func(*tourkit.Tourist, []solve.Plan) {},
		"the break is {AfterStop:0": func(_ *tourkit.Tourist, d []solve.Plan) { d[0].Break = nil },
		"the break is {AfterStop:1": func(_ *tourkit.Tourist, d []solve.Plan) { d[0].Break.End-- },
		"the break fits after none": func(w *tourkit.Tourist, _ []solve.Plan) { w.Break.From, w.Break.To = 11*hour, 12*hour },
		"works out as 7800 s":       func(w *tourkit.Tourist, _ []solve.Plan) { w.Break = nil },
		"over the limit of 599 s":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MaxTravel = new(599) },
		"2 stops, over the limit":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MaxStops = 1 },
		"must have exactly 3":       func(w *tourkit.Tourist, _ []solve.Plan) { w.Stops = 3 },
		"is on day 1 and on day 2":  func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Stops, d[1].Profit = d[0].Stops, d[0].Profit },
		"must be visited on some":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MustVisit = []string{"5"} },
		"tourist ana-day2, front point 1": func(w *tourkit.Tourist, d []solve.Plan) {
			w.Date, d[0].Date, d[1].Date = "2027-05-16", "2027-05-16", "2027-05-17"
		},
		"trip or day is not":         func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Day = 1 },
		"below its days' best":       func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].TripProfitBound -= 0.1 },
		"another bound or proof":     func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].TripProven, *d[1].TripProven = false, false },
		"leg 2 is 900 m":             func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].Stops[1].LegMeters += 100 },
		"and some have none":         func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Stops, d[1].Front, d[1].Unplanned = nil, nil, new("no") },
		"2 tourists, and the proble": func(w *tourkit.Tourist, _ []solve.Plan) { w.Days = 3 },
	} {
		var spoilt solve.Result
		if err := json.Unmarshal([]byte(solvetest.AsJSON(t, result)), &spoilt); err != nil {
			t.Fatal(err)
		}
		wish := solvetest.Luncher()
		wish.Days = 2
		spoil(&wish, spoilt.Tourists)
		if err := solve.Check(solvetest.Avenue(wish), solve.DefaultOptions(), &spoilt); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
