package evaluate

import (
	"math"
	"testing"

	"tourkit/solve"
)

// Popularity alone would pick the museum and the pier, worth 0.5 + 0.25 to her. She can have 0.625 + 0.5.
func TestATripIsScoredAsAWhole(t *testing.T) {
	city, tourists, scenarios := parkLover()
	*city.POIs[2].Popularity, tourists[0].Days = 2, 2
	e, err := Run(t.Context(), Request{City: city, Cohort: solve.Cohort{Tourists: tourists}, Scenarios: scenarios, Options: solve.DefaultOptions()})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{1, 1, 0.75 / 1.125} {
		days := e.Trials[i].Scores
		if len(days) != 2 || days[1].Tourist != "ann-day2" || math.Abs(days[0].ProfitShare-want)+math.Abs(days[1].ProfitShare-want) > 1e-9 {
			t.Errorf("%s scores %+v, want a share of %v on both days", e.Trials[i].Method, days, want)
		}
	}
}
