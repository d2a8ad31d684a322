package solve_test

import (
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func TestAPOITooSmallForThePartyIsOutBeforeStage1(t *testing.T) {
	for _, days := range []int{0, 2} {
		p := solvetest.Avenue(tourkit.Tourist{ID: "a", Budget: 3600, Party: 30, Days: days})
		p.Scenario.POIVisitors = map[string]int{"1": 20}
		fronts, err := solve.FindFronts(t.Context(), p.City, p.Tourists, solve.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		staged, err := fronts.Allocate(t.Context(), p.Scenario, solve.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		for _, result := range []*solve.Result{staged, solvetest.MustSolve(t, p, nil)} {
			for _, plan := range result.Tourists {
				if len(plan.Stops) != 1 || plan.Profit != plan.BestProfit || result.Status != solve.Optimal {
					t.Errorf("%d days: %s, with %+v", days, result.Status, plan)
				}
			}
		}
	}
}

func TestAMustVisitTooSmallForThePartyIsRefused(t *testing.T) {
	for _, days := range []int{0, 2} {
		p := solvetest.Avenue(tourkit.Tourist{ID: "a", Budget: 3600, Days: days, MustVisit: []string{"1"}})
		p.City.POIs[0].Visitors = new(0)
		result := solvetest.MustSolve(t, p, nil)
		for _, plan := range result.Tourists {
			if result.Status != solve.NoPlan || plan.Full == nil || !strings.Contains(*plan.Unplanned, "must visit Sight 1, which holds 0") {
				t.Errorf("%d days: %s, with %+v", days, result.Status, plan)
			}
		}
	}
}

func TestLearnedFrontsWithOneMorePOIPassTheCheck(t *testing.T) {
	options := solve.DefaultOptions()
	options.Model = solve.Learned
	for _, days := range []int{0, 2} {
		p := solvetest.Avenue(tourkit.Tourist{ID: "a", Budget: 4 * 3600, Days: days})
		p.City.POIs[0].Visitors = new(500)
		fronts, err := solve.FindFronts(t.Context(), p.City, p.Tourists, options)
		if err == nil {
			fronts, err = fronts.Including(t.Context(), 0, "5")
		}
		if err == nil {
			_, err = fronts.Allocate(t.Context(), p.Scenario, options)
		}
		if err != nil {
			t.Errorf("%d days: %v", days, err)
		}
	}
}
