package solve_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func TestDroppingInstancesChangesNoPlan(t *testing.T) {
	problem := solvetest.Crowded(t, 4, 8)
	problem.Scenario.Visitors = new(2)
	for i := range problem.City.POIs {
		problem.City.POIs[i].OpeningHours = ""
	}
	for i := range problem.Tourists {
		tourist := &problem.Tourists[i]
		if tourist.Budget, tourist.Date, tourist.Start = 5400, "2027-05-14", new(10*3600); i%2 == 0 {
			tourist.Days, tourist.MustVisit = 2, []string{"Sight 1"}
		}
		if i < 2 {
			tourist.LatestStart, tourist.Break = new(10*3600+1800), &tourkit.Break{Length: 600, From: 11 * 3600, To: 12 * 3600}
		}
	}
	quick := func(o *solve.Options) { o.Gap = 0.05 }
	kept := solvetest.MustSolve(t, problem, quick)
	solve.DropInstances(t)
	if diff := cmp.Diff(kept.Tourists, solvetest.MustSolve(t, problem, quick).Tourists); diff != "" {
		t.Error(diff)
	}
	if !slices.ContainsFunc(kept.Tourists, func(p solve.Plan) bool { return p.Day > 0 && len(p.Stops) > 0 }) {
		t.Error("no trip is planned")
	}
}

// Solve puts every result through the checker, so here that is the judge.
func TestACrowdUnderLimitsIsSpreadBeyondItsFronts(t *testing.T) {
	problem := solvetest.Crowded(t, 5, 450)
	problem.Scenario.BandwidthMbps, problem.Scenario.Visitors = 400, new(25)
	for i := range problem.Tourists {
		tourist := &problem.Tourists[i]
		tourist.Budget, tourist.Date, tourist.Start, tourist.Party = 4000, "2027-05-14", new(10*3600+20*i), i%3
	}
	result := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap = 0.05 })
	rerouted := slices.ContainsFunc(result.Tourists, func(p solve.Plan) bool { return p.Rerouted })
	if !rerouted || len(result.PlacePrices) == 0 || result.Gap > 0.05 {
		t.Errorf("rerouted is %v, with %d prices of places and a gap of %v", rerouted, len(result.PlacePrices), result.Gap)
	}
}

func TestTouristsWhomNoTimeIsLeftForGetRoughFronts(t *testing.T) {
	problem := solvetest.Crowded(t, 6, 1100)
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	solve.SkipLateSketches(t)
	result, err := solve.Solve(ctx, problem, solve.DefaultOptions())
	if err != nil || !result.Stopped || slices.ContainsFunc(result.Tourists, func(p solve.Plan) bool { return p.Unplanned != nil || p.FrontComplete }) {
		t.Errorf("someone is unplanned or has a complete front, or the error is %v", err)
	}
}
