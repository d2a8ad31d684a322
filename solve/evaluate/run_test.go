package evaluate

import (
	"context"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// parkLover has time for one stop. Her profits are 0.5 at the popular museum and
// 0.5 + 0.5·1/4 at the park, and the sequence held out went to the park and the pier.
func parkLover() (*tourkit.City, []tourkit.Tourist, []solve.Scenario) {
	poi := func(id, category string, lat, popularity float64) tourkit.POI {
		return tourkit.POI{ID: id, Category: category, Location: geo.Point{Lat: lat}, Popularity: &popularity, VisitMinutes: new(30.0)}
	}
	city := &tourkit.City{
		POIs: []tourkit.POI{poi("1", "Museum", 1, 4), poi("2", "Park", 1.01, 1), poi("3", "Pier", 1.02, 1)},
		Sequences: []tourkit.Sequence{{ID: "s", UserID: "ann", Visits: []tourkit.Visit{
			{POI: "2", DepartedAt: 600}, {POI: "3", ArrivedAt: 1200, DepartedAt: 1800},
		}}},
	}
	ann := tourkit.Tourist{ID: "ann", Budget: 1800, User: "ann", HoldOut: "s", Interests: map[string]float64{"Park": 1}, Apps: []string{"MVS"}}
	scenario, _ := solve.NamedScenario("high")
	scenario.BandwidthMbps = 12.5
	return city, []tourkit.Tourist{ann}, []solve.Scenario{scenario}
}

func TestEveryMethodIsScoredByTheTouristsOwnProfit(t *testing.T) {
	city, tourists, scenarios := parkLover()
	e, err := Run(t.Context(), Request{City: city, Cohort: solve.Cohort{Tourists: tourists}, Scenarios: scenarios, Options: solve.DefaultOptions()})
	if err != nil {
		t.Fatal(err)
	}
	park := Score{Tourist: "ann", HeldOut: 2, Stops: 1, Recall: new(0.5), Precision: new(1.0), FScore: new(2.0 / 3), ProfitShare: 1, AE: new(0.75), UE: new(0.75)}
	museum := Score{Tourist: "ann", HeldOut: 2, Stops: 1, Recall: new(0.0), Precision: new(0.0), FScore: new(0.0), ProfitShare: 0.8, AE: new(0.75), UE: new(0.6)}
	want := []Trial{
		{Cohort: 1, Scenario: "high", Method: PlusTour, Objective: 1.75, Scores: []Score{park}},
		{Cohort: 1, Scenario: "high", Method: RAPersTour, Objective: 1.75, Scores: []Score{park}},
		{Cohort: 1, Scenario: "high", Method: Popularity, Objective: 1.55, Scores: []Score{museum}},
	}
	if diff := cmp.Diff(want, e.Trials, cmpopts.EquateApprox(0, 1e-9), cmpopts.IgnoreFields(Trial{}, "Status", "Gap", "Seconds")); diff != "" {
		t.Error(diff)
	}
}

func TestAnInterruptedTrialDoesNotCount(t *testing.T) {
	city, tourists, scenarios := parkLover()
	e := Evaluation{Protocol: Protocol{Options: solve.DefaultOptions()}}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := e.add(ctx, city, tourists, scenarios, func(*solve.Result) { cancel() }); !errors.Is(err, context.Canceled) || len(e.Trials) != 1 {
		t.Errorf("got %d trials and error %v", len(e.Trials), err)
	}
}
