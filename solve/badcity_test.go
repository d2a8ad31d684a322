package solve_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/solve/explain"
	"tourkit/solve/internal/solvetest"
)

func TestEveryEntryPointRefusesABadCity(t *testing.T) {
	ctx, options, good := t.Context(), solve.DefaultOptions(), solvetest.Crowded(t, 1, 3)
	cohort := solve.Cohort{Tourists: good.Tourists}
	run, err := solve.NewRun(ctx, solve.Request{City: good.City, Cohort: cohort, Scenario: good.Scenario, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*tourkit.City){
		`mode "walking"): duration_s is -900`: func(c *tourkit.City) { c.Travel[0].Seconds, c.Travel[0].NoRoute = -900, false },
		`pois (id "1"): lat is NaN`:           func(c *tourkit.City) { c.POIs[0].Location.Lat = math.NaN() },
		`pois (id "2"): popularity is +Inf`:   func(c *tourkit.City) { c.POIs[1].Popularity = new(math.Inf(1)) },
		`pois (id "2"): visit_minutes is -1`:  func(c *tourkit.City) { c.POIs[1].VisitMinutes = new(-1.0) },
		`pois (id "2"): bandwidth_mbps is -1`: func(c *tourkit.City) { c.POIs[1].BandwidthMbps = new(-1.0) },
		`pois (id "1"): the id is used twice`: func(c *tourkit.City) { c.POIs[1].ID = "1" },
		`visits (sequence_id "1"`:             func(c *tourkit.City) { c.Sequences[0].Visits[0].ArrivedAt = math.MinInt64 },
		`sequences (id "1"): it has no`:       func(c *tourkit.City) { c.Sequences[0].Visits = nil },
		`last_build: default_visit_s is -1`:   func(c *tourkit.City) { c.DefaultVisit = -1 },
	} {
		p := solvetest.Crowded(t, 1, 3)
		spoil(p.City)
		errs := map[string]error{"Check": solve.Check(p, options, run.Result)}
		_, errs["Solve"] = solve.Solve(ctx, p, options)
		_, errs["FindFronts"] = solve.FindFronts(ctx, p.City, p.Tourists, options)
		_, _, errs["DrawCohort"] = solve.DrawCohort(ctx, p.City, solve.Draw{Tourists: 1}, options)
		_, errs["NewRun"] = solve.NewRun(ctx, solve.Request{City: p.City, Cohort: cohort, Scenario: p.Scenario, Options: options})
		_, errs["evaluate.Run"] = evaluate.Run(ctx, evaluate.Request{City: p.City, Cohort: cohort, Scenarios: []solve.Scenario{p.Scenario}, Options: options})
		_, errs["explain.Ask"] = explain.Ask(ctx, run, p.City, explain.Question{Tourist: p.Tourists[0].ID})
		for call, err := range errs {
			if fault, ok := errors.AsType[*tourkit.InputError](err); !ok || fault.Remedy == "" || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", call, err, want)
			}
		}
	}
}

func TestWhatPlanningPassesOverIsNoFault(t *testing.T) {
	problem := solvetest.Crowded(t, 1, 3)
	city := problem.City
	city.Mode = "driving"
	speed, want := city.Speed(), solvetest.MustSolve(t, problem, nil)
	city.Travel[0].Meters = new(-3.0)
	for seconds := range 100 {
		city.Travel = append(city.Travel, tourkit.Travel{From: "1", To: "gone", Seconds: seconds - 1})
	}
	city.Sequences = append(city.Sequences, tourkit.Sequence{ID: "last", UserID: "nobody", Visits: []tourkit.Visit{{POI: "gone"}}})
	if got := solvetest.MustSolve(t, problem, nil); got.Objective != want.Objective || city.Speed() != speed {
		t.Errorf("got %v at %v m/s, want %v at %v", got.Objective, city.Speed(), want.Objective, speed)
	}
}

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	options := solve.DefaultOptions()
	options.Progress = func(int, int) { panic("out of order") }
	_, err := solve.Solve(t.Context(), solvetest.Crowded(t, 1, 8), options)
	if err == nil || !strings.Contains(err.Error(), "out of order") || !strings.Contains(err.Error(), "badcity_test.go") {
		t.Errorf("got %v, want the panic and its stack", err)
	}
}

func TestAPopularityThatOverflowsIsRefusedOnlyWhereItIsAddedUp(t *testing.T) {
	problem, options := solvetest.Crowded(t, 1, 3), solve.DefaultOptions()
	problem.City.POIs[0].Popularity = new(math.MaxFloat64)
	solvetest.MustSolve(t, problem, nil)
	options.Model = solve.Paper
	if _, err := solve.Solve(t.Context(), problem, options); err == nil || !strings.Contains(err.Error(), `pois (id "1"): popularity`) {
		t.Errorf("got %v", err)
	}
}
