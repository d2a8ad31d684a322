package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// relatives is a town, and tourists who have the same rules but for their budgets, starts, dates and a few wishes.
func relatives(seed uint64) (*tourkit.City, []tourkit.Tourist) {
	r := rand.New(rand.NewPCG(seed, 7))
	city := solvetest.SmallCity(r, 9)
	if seed%2 == 0 {
		city.Travel = nil // so that every leg is as quick both ways
	}
	for i := range city.POIs {
		if poi := &city.POIs[i]; seed%3 == 0 {
			poi.OpeningHours, poi.AssumedOpeningHours = "", poi.OpeningHours
		} else if seed%7 == 0 {
			poi.OpeningHours = ""
		}
	}
	tourists := slices.Repeat([]tourkit.Tourist{randomTourist(r, 9)}, 24)
	for i := range tourists {
		t := &tourists[i]
		t.ID, t.Budget, t.Date = strconv.Itoa(i), 1800+900*r.IntN(14), "2027-05-1"+strconv.Itoa(4+r.IntN(2))
		if t.Start != nil {
			t.Start = new(9*3600 + 420*r.IntN(16))
		}
		switch r.IntN(12) {
		case 0:
			t.AssumeHours = new(false)
		case 1:
			t.MaxPerCategory = map[string]int{"*": 1}
		case 2:
			t.Lang = "de"
		}
	}
	return city, tourists
}

func TestAProvenFrontIsTheSameInAnyCohort(t *testing.T) {
	for seed := range uint64(120) {
		city, tourists := relatives(seed)
		prepared, options := mustPrepare(t, city), solve.DefaultOptions()
		options.Model = []solve.Model{solve.Balanced, solve.Balanced, solve.Balanced, solve.Paper, solve.Learned}[seed%5]
		together, err := prepared.FindFronts(t.Context(), tourists, options)
		if err != nil {
			t.Fatal(err)
		}
		for i := range tourists {
			alone, err := prepared.FindFronts(t.Context(), tourists[i:i+1], options)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(alone.Front(0), together.Front(i)); diff != "" || !alone.Front(0).Complete {
				t.Fatalf("seed %d: the front of %s is not proven, or differs:\n%s", seed, solvetest.AsJSON(t, tourists[i]), diff)
			}
		}
	}
}

func TestSharedSearchesGiveOnePlanInAnyOrderOnAnyCores(t *testing.T) {
	scenario, _ := solve.NamedScenario("high")
	for seed := range uint64(12) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			city, tourists := relatives(seed)
			problem := solve.Problem{City: city, Tourists: tourists, Scenario: scenario}
			labelCap := []int{3, 1000}[seed/2%2] // so that some searches prove nothing
			want := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Workers, o.LabelCap = 1, labelCap })
			slices.Reverse(tourists)
			solve.DropInstances(t)
			got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Workers, o.LabelCap = 3, labelCap })
			slices.Reverse(got.Tourists)
			if diff := cmp.Diff(want.Tourists, got.Tourists); diff != "" {
				t.Error(diff)
			}
		})
	}
}
