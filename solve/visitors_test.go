package solve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// tightTown has three POIs, five minutes apart, and a few parties who set out at about the same time.
func tightTown(seed uint64, tourists int) solve.Problem {
	r := rand.New(rand.NewPCG(seed, 3))
	scenario, _ := solve.NamedScenario("high")
	scenario.Visitors, scenario.POIVisitors = new(1+r.IntN(3)), map[string]int{"c": r.IntN(3)}
	problem := solve.Problem{City: &tourkit.City{}, Scenario: scenario}
	for _, id := range []string{"a", "b", "c"} {
		poi := tourkit.POI{ID: id, Location: solvetest.Near(r), Popularity: new(1 + 9*r.Float64()), VisitMinutes: new(float64(10 + r.IntN(30)))}
		for _, other := range problem.City.POIs {
			problem.City.Travel = append(problem.City.Travel, tourkit.Travel{From: id, To: other.ID, Seconds: 300}, tourkit.Travel{From: other.ID, To: id, Seconds: 300})
		}
		problem.City.POIs = append(problem.City.POIs, poi)
	}
	problem.City.POIs[0].Visitors = new(2)
	for i := range tourists {
		problem.Tourists = append(problem.Tourists, tourkit.Tourist{
			ID: string(rune('p' + i)), Budget: 60 * (40 + r.IntN(60)), Start: new(9*3600 + 60*r.IntN(25)), Party: r.IntN(4),
		})
	}
	return problem
}

// townSearch tries every itinerary for every tourist of a [tightTown], minute by minute.
type townSearch struct {
	solve.Problem
	people [3][24 * 60]int
}

var everyOrder = strings.Fields("a b c ab ac ba bc ca cb abc acb bac bca cab cba")

// walk adds a party to the POIs of an order. It gives the profit, and whether the budget and the limits hold.
func (s *townSearch) walk(t tourkit.Tourist, order string, party int) (profit float64, inTime, hasRoom bool) {
	minute, hasRoom := *t.Start/60, true
	for _, id := range order {
		poi := s.City.POIs[id-'a']
		for range int(*poi.VisitMinutes) {
			s.people[id-'a'][minute] += party
			hasRoom, minute = hasRoom && s.people[id-'a'][minute] <= *s.Scenario.VisitorLimit(poi), minute+1
		}
		profit, minute = profit+*poi.Popularity, minute+5
	}
	return profit, 60*(minute-5) <= *t.Start+t.Budget, hasRoom
}

// best gives the most tourists who can be planned, and then the best objective.
func (s *townSearch) best(tourists []tourkit.Tourist) (planned int, objective float64) {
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
	planned, objective = s.best(tourists[1:])
	for _, order := range everyOrder {
		if profit, inTime, hasRoom := s.walk(t, order, t.People()); inTime && hasRoom {
			if others, sum := s.best(tourists[1:]); others+1 > planned || others+1 == planned && sum+1+profit/top > objective {
				planned, objective = others+1, sum+1+profit/top
			}
		}
		s.walk(t, order, -t.People())
	}
	return planned, objective
}

func turnedAway(result *solve.Result) []solve.Plan {
	return slices.DeleteFunc(slices.Clone(result.Tourists), func(p solve.Plan) bool { return p.Full == nil })
}

func TestVisitorLimitsAgreeWithEnumeration(t *testing.T) {
	short, rerouted := 0, 0
	for seed := range uint64(40) {
		problem := tightTown(seed, 4)
		planned, objective := (&townSearch{Problem: problem}).best(problem.Tourists)
		got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap = 0 })
		away := len(turnedAway(got))
		if 4-away != planned || math.Abs(got.Objective-objective) > 1e-7 || planned > 0 && got.Status != solve.Optimal {
			t.Errorf("seed %d: %d are planned for %v, %s; want %d for %v", seed, 4-away, got.Objective, got.Status, planned, objective)
		}
		if short += min(1, away); slices.ContainsFunc(got.Tourists, func(p solve.Plan) bool { return p.Rerouted }) {
			rerouted++
		}
	}
	if short < 5 || short == 40 || rerouted < 5 {
		t.Errorf("%d cohorts have someone turned away, and %d someone rerouted; the test needs some of each", short, rerouted)
	}
}

// Each POI holds one, and there are as many as tourists, so all could make three stops by taking turns.
func TestLikeTouristsSpreadOverTheWholeCity(t *testing.T) {
	const n = 50
	scenario, _ := solve.NamedScenario("high")
	scenario.Visitors = new(1)
	problem, r := solve.Problem{City: &tourkit.City{}, Scenario: scenario}, rand.New(rand.NewPCG(1, 3))
	for i := range n {
		id := strconv.Itoa(i)
		for _, other := range problem.City.POIs {
			problem.City.Travel = append(problem.City.Travel, tourkit.Travel{From: id, To: other.ID, Seconds: 300}, tourkit.Travel{From: other.ID, To: id, Seconds: 300})
		}
		problem.City.POIs = append(problem.City.POIs, tourkit.POI{ID: id, Location: solvetest.Near(r), Popularity: new(100 / float64(1+i)), VisitMinutes: new(30.0)})
		problem.Tourists = append(problem.Tourists, tourkit.Tourist{ID: id, Budget: 100 * 60, Start: new(9 * 3600)})
	}
	result, stops := solvetest.MustSolve(t, problem, nil), 0
	for _, plan := range result.Tourists {
		stops += len(plan.Stops)
	}
	if away := len(turnedAway(result)); away > 0 || stops < 3*n*9/10 {
		t.Errorf("%d are turned away, and the rest make %d stops of %d", away, stops, 3*n)
	}
}

func oneRoom() solve.Problem {
	scenario, _ := solve.NamedScenario("high")
	return solve.Problem{
		City:     &tourkit.City{POIs: []tourkit.POI{{ID: "1", Name: "Crypt", VisitMinutes: new(30.0), Visitors: new(4)}}},
		Scenario: scenario,
		Tourists: []tourkit.Tourist{
			{ID: "a", Budget: 3600, Start: new(9 * 3600), Party: 3},
			{ID: "b", Budget: 3600, Start: new(9*3600 + 600), Party: 2},
			{ID: "c", Budget: 3600, Start: new(9*3600 + 900), Party: 2},
		},
	}
}

func TestATouristWithNoRoomIsToldWhereAndWhen(t *testing.T) {
	away := turnedAway(solvetest.MustSolve(t, oneRoom(), nil))
	const want = "no room was found for a party of 3: their best itinerary finds Crypt, which holds 4, full at 09:10"
	if len(away) != 1 || *away[0].Unplanned != want || *away[0].Full != (solve.Full{POI: "1", At: 9*3600 + 600}) {
		t.Errorf("those turned away are %+v", away)
	}
}

func TestTheCheckerHoldsPlansToVisitorLimits(t *testing.T) {
	for limit, want := range map[int]string{3: "the visitors of POI 1: slot 555 carries 4, over its capacity of 3", 7: "tourist a: POI 1 has room for them"} {
		problem := oneRoom()
		result := solvetest.MustSolve(t, problem, nil)
		problem.City.POIs[0].Visitors = &limit
		if err := solve.Check(problem, solve.DefaultOptions(), result); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with a limit of %d, got %v", limit, err)
		}
	}
}

func TestArrivalsLeaveTheDrawnPeopleAsTheyAre(t *testing.T) {
	city := solvetest.SmallCity(rand.New(rand.NewPCG(1, 0)), 7)
	draw := solve.Draw{Tourists: 200, Seed: 4}
	plain, _, _ := solve.DrawCohort(t.Context(), city, draw, solve.DefaultOptions())
	draw.Arrivals, draw.Date = &solve.Arrivals{From: 32400, To: 32640}, "2027-05-14"
	timed, _, err := solve.DrawCohort(t.Context(), city, draw, solve.DefaultOptions())
	starts := map[int]bool{}
	for i, tourist := range timed {
		if starts[*tourist.Start] = true; tourist.HoldOut != plain[i].HoldOut || tourist.Date != draw.Date {
			t.Fatalf("%+v was %+v", tourist, plain[i])
		}
	}
	if err != nil || len(starts) != 5 || !starts[32400] || !starts[32640] {
		t.Errorf("the starts are %v, with error %v", starts, err)
	}
}
