package solve_test

import (
	"errors"
	"math"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func TestAHugeLimitOnTravelIsNoLimit(t *testing.T) {
	tourist := tourkit.Tourist{ID: "a", Budget: 3 * 3600, Days: 3}
	want := *solvetest.MustSolve(t, solvetest.Avenue(tourist), nil).Tourists[0].TripProfitBound
	for _, limit := range []int{math.MaxInt, math.MaxInt / 2} {
		tourist.MaxTravel = &limit
		if got := *solvetest.MustSolve(t, solvetest.Avenue(tourist), nil).Tourists[0].TripProfitBound; math.Abs(got-want) > 1e-9 {
			t.Errorf("with a limit of %d the bound is %v, want %v", limit, got, want)
		}
	}
}

func TestBadArgumentsGiveTypedErrors(t *testing.T) {
	p := solvetest.Avenue(solvetest.Luncher())
	for name, change := range map[string]func(*solve.Request){
		"alpha": func(r *solve.Request) { r.Options.Alpha = 2 },
		"model": func(r *solve.Request) { r.Options.Model = "other" },
		"draw":  func(r *solve.Request) { r.Cohort = solve.Cohort{Draw: &solve.Draw{}} },
	} {
		request := solve.Request{City: p.City, Cohort: solve.Cohort{Tourists: p.Tourists}, Scenario: p.Scenario, Options: solve.DefaultOptions()}
		change(&request)
		if _, err := solve.NewRun(t.Context(), request); !errors.As(err, new(*tourkit.SettingError)) {
			t.Errorf("a bad %s gives %v", name, err)
		}
	}
	_, run := solve.NewRun(t.Context(), solve.Request{})
	_, find := solve.FindPOI(nil, "1")
	_, resolve := solve.Resolve(nil, p.Tourists)
	for i, err := range []error{run, find, resolve, p.Scenario.Validate(nil), solve.Check(p, solve.DefaultOptions(), nil)} {
		if !errors.As(err, new(*tourkit.InputError)) {
			t.Errorf("call %d with nil gives %v", i, err)
		}
	}
}
