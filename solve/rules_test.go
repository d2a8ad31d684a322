package solve_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// randomRules is a synthetic city of six POIs, and one tourist's stage 1 and checked plan in it.
func randomRules(t *testing.T, seed uint64, days int) (*tourkit.City, tourkit.Tourist, *solve.Fronts, *solve.Result) {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 14))
	city, tourist := solvetest.SmallCity(r, 6), randomTourist(r, 6)
	city.POIs[0].OpeningHours, tourist.Days = "09:00-18:00; PH off", days
	if days > 0 && r.IntN(2) == 0 {
		tourist.TripDays = randomDays(r, days)
	}
	fronts, err := solve.FindFronts(t.Context(), city, []tourkit.Tourist{tourist}, solve.DefaultOptions())
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	scenario, _ := solve.NamedScenario("high")
	result, err := fronts.Allocate(t.Context(), scenario, solve.DefaultOptions())
	if err != nil {
		t.Fatalf("seed %d, %s: %v", seed, solvetest.AsJSON(t, tourist), err)
	}
	return city, tourist, fronts, result
}

func TestFrontsMatchEnumerationUnderAnyMixOfRules(t *testing.T) {
	planned, breaks := 0, 0
	for seed := range uint64(400) {
		city, tourist, fronts, result := randomRules(t, seed, 0)
		got, want := fronts.Front(0), trueFront(enumerate(city, tourist, fronts.Scores(0), 1), tourist.MustVisit)
		same := func(a, b solve.Itinerary) bool { return a.Duration == b.Duration && math.Abs(a.Profit-b.Profit) < 1e-8 }
		if !got.Complete || !slices.EqualFunc(got.Itineraries, want, same) {
			t.Fatalf("seed %d, %s:\ngot  %+v\nwant %+v", seed, solvetest.AsJSON(t, tourist), got, want)
		}
		if len(want) > 0 {
			planned++
		}
		if result.Tourists[0].Break != nil {
			breaks++
		}
	}
	if planned < 160 || breaks < 40 {
		t.Errorf("only %d were planned, and %d took a break", planned, breaks)
	}
}

func TestTripsMatchEnumerationUnderAnyMixOfRules(t *testing.T) {
	planned := 0
	for seed := range uint64(320) {
		city, tourist, fronts, result := randomRules(t, seed, 1+int(seed%4))
		got, want, first := 0.0, bestTrip(city, tourist, fronts.Scores(0)), result.Tourists[0]
		for _, day := range result.Tourists {
			got += day.Profit
		}
		if first.Unplanned != nil {
			got = -1
		} else {
			planned++
		}
		if math.Abs(got-want) > 1e-8 || !*first.TripProven || !first.FrontComplete || len(result.Tourists) != tourist.Days {
			t.Fatalf("seed %d, %s: got %v, want %v\n%s", seed, solvetest.AsJSON(t, tourist), got, want, solvetest.AsJSON(t, result.Tourists))
		}
	}
	if planned < 80 {
		t.Errorf("only %d were planned", planned)
	}
}

// With too few labels for a proof, what is claimed must still be true.
func TestATripsBoundsHoldWithoutAProof(t *testing.T) {
	unproven := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 15))
		city, tourist, options := solvetest.SmallCity(r, 7), randomTourist(r, 7), solve.DefaultOptions()
		tourist.Days, tourist.Budget, options.LabelCap = 2, tourist.Budget/2, 4
		fronts, err := solve.FindFronts(t.Context(), city, []tourkit.Tourist{tourist}, options)
		if err != nil {
			t.Fatal(err)
		}
		scenario, _ := solve.NamedScenario("high")
		result, err := fronts.Allocate(t.Context(), scenario, options)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		days, best := result.Tourists, bestTrip(city, tourist, fronts.Scores(0))
		claimed := *days[0].TripProven || days[0].FrontComplete || days[1].FrontComplete || result.Status == solve.Optimal
		if *days[0].TripProfitBound < best-1e-8 || claimed && days[0].Profit+days[1].Profit < best-1e-8 {
			t.Errorf("seed %d: the best trip has %v, but got %s", seed, best, solvetest.AsJSON(t, days))
		}
		if !claimed {
			unproven++
		}
	}
	if unproven == 0 {
		t.Error("every trip was proven")
	}
}

// The checker, which Solve runs, is the judge of each rule here.
func TestRulesAndTripsHoldThroughSharingAndRerouting(t *testing.T) {
	rerouted, yielded := 0, 0
	for seed := range uint64(4) {
		problem, r := solvetest.Crowded(t, seed, 8), rand.New(rand.NewPCG(seed, 16))
		for i := range problem.Tourists {
			tourist := randomTourist(r, 7)
			if i%2 == 1 {
				tourist = problem.Tourists[i-1]
			}
			tourist.ID, tourist.Days, tourist.Date, tourist.Apps = fmt.Sprint("t", i), i/2%3, "2027-05-12", []string{"MAR", "MVS"}
			problem.Tourists[i] = tourist
		}
		if seed == 0 {
			problem.Scenario.Visitors = new(1)
		}
		for _, plan := range solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Reroute, o.Gap = true, 0.02 }).Tourists {
			if plan.Rerouted {
				rerouted++
			}
			if plan.Day > 1 && plan.Profit < plan.BestProfit {
				yielded++
			}
		}
	}
	if rerouted == 0 || yielded == 0 {
		t.Errorf("%d were rerouted, and %d later days gave way", rerouted, yielded)
	}
}

func TestOnlyEqualTripsShareASearch(t *testing.T) {
	cohort := slices.Repeat([]tourkit.Tourist{solvetest.Luncher()}, 7)
	for i := range cohort {
		cohort[i].ID, cohort[i].Days = strconv.Itoa(i), 2
	}
	cohort[2].Break, cohort[3].MaxTravel, cohort[4].MaxStops, cohort[5].Stops, cohort[6].Days = nil, new(0), 1, 1, 1
	searches := 0
	solvetest.MustSolve(t, solvetest.Avenue(cohort...), func(o *solve.Options) { o.Progress = func(_, total int) { searches = total } })
	if searches != 6 {
		t.Errorf("there were %d searches, want 6", searches)
	}
}
