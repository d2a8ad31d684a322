package solve_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func TestScoresFollowTheEquations(t *testing.T) {
	visit := func(poi string, seconds int64) tourkit.Visit { return tourkit.Visit{POI: poi, DepartedAt: seconds} }
	city := &tourkit.City{
		POIs: []tourkit.POI{{ID: "a", Category: "Museum"}, {ID: "b", Category: "Museum"}, {ID: "c", Category: "Park"}, {ID: "unvisited"}},
		Sequences: []tourkit.Sequence{
			{ID: "1", UserID: "ann", Visits: []tourkit.Visit{visit("a", 3000), visit("b", 100)}},
			{ID: "2", UserID: "ann", Visits: []tourkit.Visit{visit("a", 9000), visit("c", 50)}},
			{ID: "3", UserID: "bob", Visits: []tourkit.Visit{visit("a", 1000), visit("b", 301)}},
		},
	}
	// Without sequence 2: pop = 2, 2, 0 and dur = 2000, 200.5, 0.
	const museum = 3000.0/2000 + 100/200.5
	ann := tourkit.Tourist{ID: "t", User: "ann", HoldOut: "2"}
	stated := tourkit.Tourist{ID: "t", HoldOut: "2", Interests: map[string]float64{"museum": 1, "PARK": 4}}
	for _, c := range []struct {
		tourist  tourkit.Tourist
		model    solve.Model
		interest solve.Interest
		want     [3]solve.Score
	}{
		{ann, solve.Paper, solve.ByTime, [3]solve.Score{{museum/2 + 1, 3998}, {museum/2 + 1, 401}, {0, 0}}},
		{ann, solve.Paper, solve.ByFrequency, [3]solve.Score{{2, 4000}, {2, 401}, {0, 0}}},
		{ann, solve.Balanced, solve.ByTime, [3]solve.Score{{1, 1999}, {1, 300}, {0, 300}}},
		{stated, solve.Balanced, solve.ByTime, [3]solve.Score{{0.625, 2000}, {0.625, 300}, {0.5, 300}}},
		{stated, solve.Paper, solve.ByTime, [3]solve.Score{{1.5, 2000}, {1.5, 201}, {2, 0}}},
	} {
		options := solve.DefaultOptions()
		options.Model, options.Interest = c.model, c.interest
		fronts, err := solve.FindFronts(t.Context(), city, []tourkit.Tourist{c.tourist}, options)
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]solve.Score{"a": c.want[0], "b": c.want[1], "c": c.want[2]}
		if diff := cmp.Diff(want, fronts.Scores(0), cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 1e-12 })); diff != "" {
			t.Errorf("%s by %s:\n%s", c.model, c.interest, diff)
		}
	}
}

// Solve puts every result through the checker, so here that is the judge.
func TestRandomConstraintsPassTheChecker(t *testing.T) {
	waits, unplanned := 0, 0
	for seed := range uint64(25) {
		r, problem := rand.New(rand.NewPCG(seed, 1)), solvetest.Crowded(t, seed, 10)
		poi := func() string { return problem.City.POIs[r.IntN(7)].Name }
		for i := range problem.Tourists {
			tourist := &problem.Tourists[i]
			tourist.Budget, tourist.Date = 1800+r.IntN(18000), []string{"2027-05-14", "2027-05-17"}[r.IntN(2)]
			for _, add := range []func(){
				func() { tourist.Start = new(r.IntN(24 * 3600)) }, func() { tourist.Start = new(8 * 3600) },
				func() { tourist.FirstPOI = poi() }, func() { tourist.LastPOI = poi() },
				func() { tourist.MustVisit = []string{poi(), poi()} }, func() { tourist.Avoid = []string{poi()} },
				func() { tourist.Origin = new(solvetest.Near(r)) }, func() { tourist.Destination = new(solvetest.Near(r)) },
			} {
				if r.IntN(4) == 0 {
					add()
				}
			}
		}
		problem.Scenario.SlotSeconds = []int{1, 60, 1800}[seed%3]
		result := solvetest.MustSolve(t, problem, func(o *solve.Options) {
			o.Reroute, o.Model, o.Gap = seed%2 == 0, []solve.Model{solve.Balanced, solve.Paper}[seed/2%2], 0.01
		})
		for _, plan := range result.Tourists {
			if plan.Unplanned != nil {
				unplanned++
			}
			if slices.ContainsFunc(plan.Stops, func(s solve.Stop) bool { return s.Wait > 0 }) {
				waits++
			}
		}
	}
	if waits == 0 || unplanned == 0 || unplanned > 125 {
		t.Errorf("%d plans wait and %d are unplanned; the test needs some of each, and most planned", waits, unplanned)
	}
}

func TestTheAnswerIgnoresCoresAndRowOrder(t *testing.T) {
	problem := solvetest.Crowded(t, 1, 90)
	want := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Workers, o.Reroute, o.Gap = 1, true, 0.004 })
	slices.Reverse(problem.Tourists)
	got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Workers, o.Reroute, o.Gap = 5, true, 0.004 })
	slices.Reverse(got.Tourists)
	got.Seconds = want.Seconds
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMoreCandidatesAreNeverWorse(t *testing.T) {
	gained := 0
	for seed := range uint64(4) {
		problem := solvetest.Crowded(t, seed, 12)
		baseline := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.BestOnly = true })
		plain, rerouted := solvetest.MustSolve(t, problem, nil), solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Reroute = true })
		if plain.Objective < baseline.Objective || rerouted.Objective < plain.Objective {
			t.Errorf("seed %d: %v, %v and %v should rise", seed, baseline.Objective, plain.Objective, rerouted.Objective)
		}
		if rerouted.Objective > plain.Objective && plain.Objective > baseline.Objective {
			gained++
		}
	}
	if gained == 0 {
		t.Error("no cohort gained from both its fronts and rerouting")
	}
}

// queue is tourists who can only stay ten minutes at the one POI, all streaming video.
func queue(tourists int, mbps float64) solve.Problem {
	problem := solve.Problem{City: &tourkit.City{POIs: []tourkit.POI{{ID: "1", VisitMinutes: new(10.0), BandwidthMbps: &mbps}}}}
	problem.Scenario, _ = solve.NamedScenario("low")
	for i := range tourists {
		problem.Tourists = append(problem.Tourists, tourkit.Tourist{ID: string(rune('a' + i)), Budget: 600, Apps: []string{"mvs"}})
	}
	return problem
}

func TestOverloadDegradesAsFewStopsAsPossible(t *testing.T) {
	// 10 Mbps hold six minimums of 1.5. Each tourist earns 1.5 plus half their share of 25 Mbps.
	result := solvetest.MustSolve(t, queue(9, 10), nil)
	if want := 9*1.5 + 10.0/50; result.Status != solve.Relaxed || degraded(result) != 3 || math.Abs(result.Objective-want) > 1e-9 {
		t.Errorf("got %s with %d degraded and %v, want relaxed with 3 and %v", result.Status, degraded(result), result.Objective, want)
	}
}

func TestDatesAndStartTimesKeepTouristsApart(t *testing.T) {
	problem := queue(4, 25)
	problem.Tourists[1].Date, problem.Tourists[2].Start, problem.Tourists[3].Start = "2027-01-01", new(600), new(1199)
	var mbps []float64
	for _, plan := range solvetest.MustSolve(t, problem, nil).Tourists {
		mbps = append(mbps, plan.Stops[0].Mbps)
	}
	// The last two share the slot that begins at 1140 s.
	if mbps[0] != 25 || mbps[1] != 25 || mbps[2]+mbps[3] != 25 {
		t.Errorf("got %v", mbps)
	}
}

func TestWithNoHostEveryStopThatNeedsOneIsDegraded(t *testing.T) {
	problem := queue(2, 100)
	problem.Scenario.Hosts, problem.Tourists[0].Apps = nil, []string{"MAR"}
	if result := solvetest.MustSolve(t, problem, nil); degraded(result) != 1 || result.Objective != 3.5 {
		t.Errorf("got %d degraded and %v", degraded(result), result.Objective)
	}
}

func TestACancelledSolveStillGivesACheckedPlan(t *testing.T) {
	problem := solvetest.Crowded(t, 2, 60)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	options := solve.DefaultOptions()
	options.Reroute = true
	result, err := solve.Solve(ctx, problem, options)
	if err != nil || !result.Stopped || slices.ContainsFunc(result.Tourists, func(p solve.Plan) bool { return p.Unplanned != nil }) {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestFaultsInACohortNameTheTouristAndARemedy(t *testing.T) {
	problem := solvetest.Crowded(t, 3, 1)
	problem.City.POIs[0].OpeningHours = "Mo off"
	for want, tourist := range map[string]tourkit.Tourist{
		`"Sihgt 2"; did you mean "Sight 2"`:     {MustVisit: []string{"Sihgt 2"}},
		`"Musuem"; did you mean "Museum"?`:      {Interests: map[string]float64{"Musuem": 1}},
		`"MVZ"; did you mean`:                   {Apps: []string{"MVZ"}},
		`user "nobody" has no valid sequence`:   {User: "nobody"},
		`no valid sequence has the id "0"`:      {HoldOut: "0"},
		`depend on the weekday; give a date`:    {Start: new(3600)},
		`"2027-02-30" is not a date`:            {Date: "2027-02-30"},
		`the budget is 172801 s; give one from`: {Budget: tourkit.MaxBudget + 1},
	} {
		tourist.ID = "x"
		problem.Tourists = []tourkit.Tourist{tourist}
		_, err := solve.Solve(t.Context(), problem, solve.DefaultOptions())
		if fault := new(tourkit.InputError); !errors.As(err, &fault) || fault.Place != "tourist x" || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestADrawUsesEachSequenceOnceAndOnlyThoseThatFit(t *testing.T) {
	problem := solvetest.Crowded(t, 4, 1)
	draw := solve.Draw{Tourists: 40, Seed: 9, PinEnds: true, Apps: problem.Scenario.Apps}
	var err error
	if problem.Tourists, _, err = solve.DrawCohort(t.Context(), problem.City, draw, solve.DefaultOptions()); err != nil {
		t.Fatal(err)
	}
	heldOut := map[string]bool{}
	for i, plan := range solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap = 0.5 }).Tourists {
		tourist := problem.Tourists[i]
		short, usesCores := tourist.Budget <= 1800, slices.Contains(tourist.Apps, "MAR")
		if plan.Unplanned != nil || heldOut[tourist.HoldOut] || tourist.FirstPOI == "" || short && usesCores || !short && len(tourist.Apps) == 0 {
			t.Errorf("%+v should not have been drawn", tourist)
		}
		heldOut[tourist.HoldOut] = true
	}
}

func degraded(result *solve.Result) (stops int) {
	for _, plan := range result.Tourists {
		for _, stop := range plan.Stops {
			if stop.Degraded {
				stops++
			}
		}
	}
	return stops
}
