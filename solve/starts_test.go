package solve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func startsOnOffer(t tourkit.Tourist) (starts []int) {
	for at := *t.Start; at <= *t.LatestStart; at += 60 {
		if at == *t.Start || at == *t.LatestStart || at%900 == 0 {
			starts = append(starts, at)
		}
	}
	return starts
}

// bestFromAnyStart is [townSearch.best] over every start, and with a minimum share.
func (s *townSearch) bestFromAnyStart(tourists []tourkit.Tourist, minShare float64) (planned int, objective float64) {
	if len(tourists) == 0 {
		return 0, 0
	}
	t, top := tourists[0], 0.0
	tooSmall := func(id rune) bool { return *s.Scenario.VisitorLimit(s.City.POIs[id-'a']) < t.People() }
	for _, order := range everyOrder {
		if profit, inTime, _ := s.walk(t, order, 0); inTime && !strings.ContainsFunc(order, tooSmall) {
			top = max(top, profit)
		}
	}
	planned, objective = s.bestFromAnyStart(tourists[1:], minShare)
	for _, start := range startsOnOffer(t) {
		for _, order := range everyOrder {
			t.Start = &start
			if profit, inTime, hasRoom := s.walk(t, order, t.People()); inTime && hasRoom && profit >= minShare*top-1e-9 {
				if others, sum := s.bestFromAnyStart(tourists[1:], minShare); others+1 > planned || others+1 == planned && sum+1+profit/top > objective {
					planned, objective = others+1, sum+1+profit/top
				}
			}
			s.walk(t, order, -t.People())
		}
	}
	return planned, objective
}

// couldStartEarlier finds a tourist of a [tightTown] whose itinerary has room from an earlier start.
func couldStartEarlier(problem solve.Problem, result *solve.Result) (id string) {
	s := &townSearch{Problem: problem}
	walk := func(i, start, times int) (hasRoom bool) {
		t, order := problem.Tourists[i], ""
		for _, stop := range result.Tourists[i].Stops {
			order += stop.POI
		}
		t.Start = &start
		_, _, hasRoom = s.walk(t, order, times*t.People())
		return hasRoom
	}
	for i, plan := range result.Tourists {
		walk(i, plan.Start, 1)
	}
	for i, plan := range result.Tourists {
		walk(i, plan.Start, -1)
		for _, start := range startsOnOffer(problem.Tourists[i]) {
			if walk(i, start, 1) && start < plan.Start {
				return plan.ID
			}
			walk(i, start, -1)
		}
		walk(i, plan.Start, 1)
	}
	return ""
}

func TestLaterStartsAndMinimumSharesAgreeWithEnumeration(t *testing.T) {
	short, later := 0, 0
	for seed := range uint64(45) {
		problem, minShare := tightTown(seed, 3), []float64{0, 0.7, 1}[seed%3]
		for i, tourist := range problem.Tourists {
			problem.Tourists[i].LatestStart = new(*tourist.Start + 60*(int(seed)*(i+7)%35))
		}
		planned, objective := (&townSearch{Problem: problem}).bestFromAnyStart(problem.Tourists, minShare)
		got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap, o.MinShare = 0, minShare })
		away := len(turnedAway(got))
		if 3-away != planned || math.Abs(got.Objective-objective) > 1e-7 || got.Bound < objective-1e-7 || planned > 0 && got.Status != solve.Optimal {
			t.Errorf("seed %d: %d are planned for %v under %v, %s; want %d for %v", seed, 3-away, got.Objective, got.Bound, got.Status, planned, objective)
		}
		if id := couldStartEarlier(problem, got); id != "" {
			t.Errorf("seed %d: %s could set out earlier", seed, id)
		}
		if short += min(1, away); slices.ContainsFunc(got.Tourists, func(p solve.Plan) bool { return p.Start > *p.FrontStart }) {
			later++
		}
	}
	if short < 5 || later < 5 {
		t.Errorf("%d cohorts have someone turned away, and %d someone who sets out later; the test needs some of each", short, later)
	}
}

// A day is the earliest of the best from each start. A trip's bound holds for each too.
func TestATouristAloneGetsTheBestOfTheirStarts(t *testing.T) {
	later := 0
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 26))
		tourist := solvetest.Luncher()
		tourist.Start, tourist.Days = new(7*3600+60*r.IntN(200)), []int{0, 0, 2}[seed%3]
		tourist.LatestStart = new(*tourist.Start + 60*r.IntN(150))
		problem := solvetest.Avenue(tourist)
		problem.City = solvetest.SmallCity(r, 6)
		got := solvetest.MustSolve(t, problem, nil).Tourists
		best, bestStart := 0.0, *tourist.Start
		for _, start := range startsOnOffer(tourist) {
			problem.Tourists[0].Start, problem.Tourists[0].LatestStart = &start, nil
			profit := 0.0
			for _, day := range solvetest.MustSolve(t, problem, nil).Tourists {
				profit += day.Profit
			}
			if profit > best+1e-9 {
				best, bestStart = profit, start
			}
		}
		if plan := got[0]; tourist.Days > 0 {
			if *plan.TripProfitBound < best-1e-9 || *plan.TripProven && plan.Profit+got[1].Profit < best-1e-9 {
				t.Errorf("seed %d: a trip has %v, over the bound of %v", seed, best, *plan.TripProfitBound)
			}
		} else if math.Abs(plan.Profit-best) > 1e-9 || plan.Start != bestStart || !plan.FrontComplete || plan.ProfitBound < best-1e-9 {
			t.Errorf("seed %d: got %v at %d s, want %v at %d s", seed, plan.Profit, plan.Start, best, bestStart)
		}
		if got[0].Start > *tourist.Start {
			later++
		}
	}
	if later < 5 {
		t.Errorf("only %d set out later", later)
	}
}

func TestLaterStartsRelieveTheNetwork(t *testing.T) {
	problem := solvetest.Crowded(t, 3, 12)
	for i := range problem.Tourists {
		problem.Tourists[i].Date, problem.Tourists[i].Start = "2027-05-15", new(10*3600)
	}
	quickly := func(o *solve.Options) { o.Gap, o.MinShare = 0.02, 0.8 }
	together := solvetest.MustSolve(t, problem, quickly)
	for i := range problem.Tourists {
		problem.Tourists[i].LatestStart = new(13 * 3600)
	}
	if spread := solvetest.MustSolve(t, problem, quickly); spread.MeanAE <= together.MeanAE {
		t.Errorf("the mean AE is %v, and %v when all set out together", spread.MeanAE, together.MeanAE)
	}
}

func TestALaterStartSparesAMustVisitItsWaiver(t *testing.T) {
	problem := solvetest.Avenue(tourkit.Tourist{ID: "a", Budget: 3600, Date: "2027-05-15", Start: new(7 * 3600), LatestStart: new(11 * 3600), MustVisit: []string{"2"}})
	problem.City.POIs[1].OpeningHours, problem.City.POIs[1].AssumedOpeningHours = "", "10:00-17:00"
	if plan := solvetest.MustSolve(t, problem, nil).Tourists[0]; plan.Start != 10*3600 || plan.HoursWaived != nil {
		t.Errorf("the day starts at %d s, and waives %v", plan.Start, plan.HoursWaived)
	}
}

func TestOneWhoCannotHaveTheMinimumShareIsToldWhy(t *testing.T) {
	problem := oneRoom()
	problem.Tourists[0].LatestStart = new(9*3600 + 300)
	away := turnedAway(solvetest.MustSolve(t, problem, func(o *solve.Options) { o.MinShare = 0.5 }))
	const want = "no room was found for a party of 3 on a day with at least 50% of their best profit from a start between 09:00 and 09:05: their best"
	if len(away) != 1 || !strings.HasPrefix(*away[0].Unplanned, want) {
		t.Errorf("those turned away are %+v", away)
	}
}

func TestTheCheckerHoldsPlansToStartsAndShares(t *testing.T) {
	first := tourkit.Tourist{ID: "a", Budget: 3600, Date: "2027-05-15", Start: new(9 * 3600), LatestStart: new(10 * 3600)}
	second, third := first, first
	second.ID, third.ID = "b", "c"
	problem := solvetest.Avenue(first, second, third)
	problem.Scenario.Visitors = new(1)
	result, options := solvetest.MustSolve(t, problem, nil), solve.DefaultOptions()
	options.MinShare = 0.95
	if err := solve.Check(problem, options, result); err == nil || !strings.Contains(err.Error(), "under the minimum share") {
		t.Errorf("with a minimum share, got %v", err)
	}
	for i := range problem.Tourists {
		problem.Tourists[i].LatestStart = new(9*3600 + 1800)
	}
	if err := solve.Check(problem, solve.DefaultOptions(), result); err == nil || !strings.Contains(err.Error(), "the start at 36000 s is not") {
		t.Errorf("with an earlier latest start, got %v", err)
	}
}
