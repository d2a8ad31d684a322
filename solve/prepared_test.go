package solve_test

import (
	"errors"
	"reflect"
	"testing"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func mustPrepare(t *testing.T, city *tourkit.City) *solve.Prepared {
	t.Helper()
	prepared, err := solve.Prepare(t.Context(), city)
	if err != nil {
		t.Fatal(err)
	}
	return prepared
}

func TestAPreparedCityPlansAsANewOneDoesOnManyGoroutines(t *testing.T) {
	p := solvetest.Crowded(t, 3, 12)
	prepared := mustPrepare(t, p.City)
	parallel.Each(8, 12, func(i int) {
		request := solve.Request{City: p.City, Cohort: solve.Cohort{Tourists: p.Tourists[i/2 : i/2+3]}, Scenario: p.Scenario, Options: solve.DefaultOptions()}
		request.Options.Model, request.Options.Alpha = []solve.Model{solve.Balanced, solve.Paper, solve.Learned}[i%3], float64(i%4)/3
		want, err := solve.NewRun(t.Context(), request)
		got, other := prepared.NewRun(t.Context(), request)
		if err != nil || other != nil {
			t.Errorf("request %d gives %v and %v", i, err, other)
			return
		}
		if got.Result.Seconds = want.Result.Seconds; !reflect.DeepEqual(got.Result, want.Result) {
			t.Errorf("request %d gives\n%+v, want\n%+v", i, got.Result, want.Result)
		}
	})
}

func TestEachDayOfAFrontIsThePlanForItsLength(t *testing.T) {
	prepared, tourist := mustPrepare(t, solvetest.Avenue().City), solvetest.Luncher()
	tourist.Budget = 8 * 3600
	days, err := prepared.BestDays(t.Context(), tourist, solve.PlanOptions())
	if err != nil || len(days) != 5 {
		t.Fatalf("there are %d days, and the error %v", len(days), err)
	}
	for _, day := range days {
		tourist.Budget = day.Duration
		run, err := prepared.Plan(t.Context(), tourist, solve.PlanOptions())
		if err != nil {
			t.Fatal(err)
		}
		want := run.Result.Tourists[0]
		if want.Front = nil; !reflect.DeepEqual(day, want) {
			t.Errorf("the day is\n%+v, want\n%+v", day, want)
		}
	}
	tourist.Budget = 60
	if _, err := prepared.BestDays(t.Context(), tourist, solve.PlanOptions()); !errors.As(err, new(*solve.NoPlanError)) {
		t.Errorf("a minute gives %v", err)
	}
}

func TestAPreparedCityChecksItsArguments(t *testing.T) {
	ctx, prepared, tourist := t.Context(), mustPrepare(t, solvetest.Avenue().City), solvetest.Luncher()
	_, noCity := solve.Prepare(ctx, nil)
	_, zero := new(solve.Prepared).Plan(ctx, tourist, solve.PlanOptions())
	_, none := (*solve.Prepared)(nil).BestDays(ctx, tourist, solve.PlanOptions())
	for i, err := range []error{noCity, zero, none} {
		if !errors.As(err, new(*tourkit.InputError)) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
	_, otherCity := prepared.NewRun(ctx, solve.Request{City: solvetest.Avenue().City, Options: solve.PlanOptions()})
	_, noOptions := prepared.Plan(ctx, tourist, solve.Options{})
	tourist.Days = 2
	_, trip := prepared.BestDays(ctx, tourist, solve.PlanOptions())
	for i, err := range []error{otherCity, noOptions, trip} {
		if !errors.As(err, new(*tourkit.SettingError)) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
}
