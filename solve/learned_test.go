package solve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/learned/weights"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func learnedFronts(t *testing.T, city *tourkit.City, alpha float64, tourists ...tourkit.Tourist) *solve.Fronts {
	t.Helper()
	options := solve.DefaultOptions()
	options.Model, options.Alpha = solve.Learned, alpha
	for i := range tourists {
		tourists[i].ID = strings.Repeat("t", i+1)
	}
	fronts, err := solve.FindFronts(t.Context(), city, tourists, options)
	if err != nil {
		t.Fatal(err)
	}
	return fronts
}

// street has no photos. Its POIs are alike, and lie 1.1 km apart in the order a to g.
func street() *tourkit.City {
	city := &tourkit.City{}
	for i, id := range strings.Split("abcdefg", "") {
		city.POIs = append(city.POIs, tourkit.POI{
			ID: id, Category: []string{"Museum", "Park"}[i%2], Location: geo.Point{Lat: 0.01 * float64(i)}, AssumedPopularity: 10, AssumedVisitMinutes: 30,
		})
	}
	return city
}

func addTrips(city *tourkit.City, user string, times int, pois ...string) {
	for range times {
		s := tourkit.Sequence{ID: strings.Repeat("s", len(city.Sequences)+1), UserID: user}
		for _, poi := range pois {
			s.Visits = append(s.Visits, tourkit.Visit{POI: poi, DepartedAt: 1000})
		}
		city.Sequences = append(city.Sequences, s)
	}
}

func TestWhatSteersLearnedProfits(t *testing.T) {
	popular, walked := street(), street()
	popular.POIs[1].AssumedPopularity = 80
	addTrips(walked, "ann", 20, "d", "b")
	addTrips(walked, "bob", 20, "f", "g")
	addTrips(walked, "cy", 20, "c")
	stated := *walked
	stated.POIs = slices.Clone(walked.POIs)
	stated.POIs[5].Popularity = new(1000.0)
	north, parks := &geo.Point{Lat: 0.06}, map[string]float64{"Park": 1}
	for name, c := range map[string]struct {
		city          *tourkit.City
		tourist       tourkit.Tourist
		better, worse string
	}{
		"assumed popularity":  {popular, tourkit.Tourist{}, "b", "f"},
		"a first POI":         {street(), tourkit.Tourist{FirstPOI: "g"}, "f", "b"},
		"a last POI":          {street(), tourkit.Tourist{LastPOI: "g"}, "f", "b"},
		"a must-visit":        {street(), tourkit.Tourist{MustVisit: []string{"g"}}, "f", "b"},
		"an origin":           {street(), tourkit.Tourist{Origin: north}, "f", "b"},
		"a destination":       {street(), tourkit.Tourist{Destination: north}, "f", "b"},
		"the way between":     {street(), tourkit.Tourist{FirstPOI: "b", LastPOI: "f"}, "d", "a"},
		"stated interests":    {street(), tourkit.Tourist{Interests: parks}, "b", "a"},
		"co-visits":           {walked, tourkit.Tourist{FirstPOI: "d"}, "b", "f"},
		"a history":           {walked, tourkit.Tourist{User: "cy"}, "g", "f"},
		"a stated popularity": {&stated, tourkit.Tourist{FirstPOI: "d"}, "f", "b"},
	} {
		if scores := learnedFronts(t, c.city, 0.5, c.tourist).Scores(0); scores[c.better].Profit < 1.05*scores[c.worse].Profit {
			t.Errorf("%s: %s is not clearly above %s in %v", name, c.better, c.worse, scores)
		}
	}
	// Having been to a POI is no reason to go back, and with α = 0 tastes count for nothing.
	for name, scores := range map[string]map[string]solve.Score{
		"own visits":         learnedFronts(t, walked, 0.5, tourkit.Tourist{User: "cy"}).Scores(0),
		"α = 0, a history":   learnedFronts(t, walked, 0, tourkit.Tourist{User: "ann"}).Scores(0),
		"α = 0, an interest": learnedFronts(t, walked, 0, tourkit.Tourist{Interests: parks}).Scores(0),
	} {
		if scores["c"].Profit != scores["g"].Profit || name != "own visits" && scores["b"].Profit != scores["c"].Profit {
			t.Errorf("%s: the profits differ in %v", name, scores)
		}
	}
}

func TestLearnedChancesAddUpToTheStopsExpected(t *testing.T) {
	for want, tourist := range map[float64]tourkit.Tourist{
		3 + weights.Fitted.StopsScale: {Budget: 3600, FirstPOI: "a"},
		2:                             {Budget: 3600, Stops: 2},
		3:                             {Budget: 3600, Stops: 1, Days: 3},
	} {
		sum := 0.0
		for _, score := range learnedFronts(t, street(), 0.5, tourist).Scores(0) {
			sum += score.Profit
		}
		if math.Abs(sum-want) > 1e-9 {
			t.Errorf("for %+v, got %v and want %v", tourist, sum, want)
		}
	}
}

func TestLearnedStays(t *testing.T) {
	city := street()
	addTrips(city, "ann", 10, "a", "b", "c")
	city.POIs[1].AssumedVisitMinutes, city.POIs[2].VisitMinutes = 0, new(2.0)
	seen := 1000 + int(weights.Fitted.UnseenStay)
	scores := learnedFronts(t, city, 0.5, tourkit.Tourist{}).Scores(0)
	for id, want := range map[string]int{"a": (seen + 1800 + 1) / 2, "b": seen, "c": 120, "d": 1800} {
		if scores[id].Stay != want {
			t.Errorf("the stay at %s is %d s, want %d", id, scores[id].Stay, want)
		}
	}
}

func TestNothingOfAHeldOutTripReachesItsLearnedScores(t *testing.T) {
	for _, defaultVisit := range []int{0, 1800} {
		r := rand.New(rand.NewPCG(3, 0))
		city := solvetest.SmallCity(r, 7)
		city.DefaultVisit, city.POIs = defaultVisit, append(city.POIs, tourkit.POI{ID: "8", Category: "Pier", Location: solvetest.Near(r)})
		held := slices.IndexFunc(city.Sequences, func(s tourkit.Sequence) bool { return len(s.Visits) > 2 })
		trip := city.Sequences[held]
		first, last := trip.Visits[0], trip.Visits[len(trip.Visits)-1]
		tourists := []tourkit.Tourist{
			{User: trip.UserID, HoldOut: trip.ID, FirstPOI: first.POI, LastPOI: last.POI},
			{User: trip.UserID, HoldOut: trip.ID, FirstPOI: first.POI}, {User: trip.UserID, HoldOut: trip.ID}, {User: trip.UserID},
		}
		before := learnedFronts(t, city, 0.5, tourists...)

		// The trip now goes everywhere, also to a POI that nobody else has seen.
		changed := *city
		changed.Sequences = slices.Clone(city.Sequences)
		visits := []tourkit.Visit{first}
		for _, poi := range city.POIs {
			if poi.ID != first.POI && poi.ID != last.POI {
				visits = append(visits, tourkit.Visit{POI: poi.ID, DepartedAt: 9000})
			}
		}
		changed.Sequences[held].Visits = slices.Concat(visits, []tourkit.Visit{last})
		after := learnedFronts(t, &changed, 0.5, tourists...)

		for i, tourist := range tourists {
			same, now := true, after.Scores(i)
			for id, was := range before.Scores(i) {
				same = same && was == now[id]
			}
			if hidden := tourist.HoldOut != ""; same != hidden || hidden && defaultVisit == 0 && now["8"].Profit != 0 {
				t.Errorf("for %+v the scores went from %v to %v", tourist, before.Scores(i), now)
			}
		}
	}
}

func TestIncludingAPOIKeepsTheScores(t *testing.T) {
	fronts := learnedFronts(t, street(), 0.5, tourkit.Tourist{Budget: 7200, FirstPOI: "a"})
	with, err := fronts.Including(t.Context(), 0, "d")
	if err != nil {
		t.Fatal(err)
	}
	scores, best := fronts.Scores(0), with.Front(0).Itineraries
	if len(best) != 1 || !slices.Equal(best[0].POIs, []string{"a", "d"}) || best[0].Profit != scores["a"].Profit+scores["d"].Profit {
		t.Errorf("got %v with the scores %v", best, scores)
	}
}

// Solve puts every result through the checker, which has its own reading of the model.
func TestLearnedPlansPassTheChecker(t *testing.T) {
	for seed := range uint64(16) {
		r, problem := rand.New(rand.NewPCG(seed, 2)), solvetest.Crowded(t, seed, 8)
		city := problem.City
		city.DefaultVisit = 900 * r.IntN(2)
		city.POIs[1].Popularity, city.POIs[2].VisitMinutes, city.POIs[3].AssumedVisitMinutes = new(40*r.Float64()), new(7.0), 25
		city.POIs = append(city.POIs, tourkit.POI{ID: "8", Location: solvetest.Near(r), AssumedPopularity: 60, AssumedVisitMinutes: 10}, tourkit.POI{ID: "9", Location: solvetest.Near(r)})
		city.Sequences = append(city.Sequences, tourkit.Sequence{ID: "loop", UserID: "lu", Visits: []tourkit.Visit{{POI: "1"}, {POI: "9"}, {POI: "gone"}, {POI: "1"}}})
		problem.Tourists[0].User, problem.Tourists[0].HoldOut = "lu", "loop"
		if seed%8 == 7 {
			city.Sequences = nil
		}
		poi := func() string { return city.POIs[r.IntN(9)].ID }
		for i := range problem.Tourists {
			tourist := &problem.Tourists[i]
			if tourist.Budget = 1800 + r.IntN(18000); city.Sequences == nil {
				tourist.User, tourist.HoldOut = "", ""
			}
			for _, add := range []func(){
				func() { tourist.FirstPOI = poi() }, func() { tourist.LastPOI = poi() },
				func() { tourist.MustVisit = []string{poi(), poi()} }, func() { tourist.Avoid = []string{poi()} },
				func() { tourist.Origin = new(solvetest.Near(r)) }, func() { tourist.Destination = new(solvetest.Near(r)) },
				func() { tourist.Stops = 1 + r.IntN(3) }, func() { tourist.Days, tourist.Date = 2, "2027-05-14" },
				func() { tourist.Interests = map[string]float64{"Park": 2, "Market": r.Float64()} },
			} {
				if r.IntN(3) == 0 {
					add()
				}
			}
		}
		problem.Scenario, _ = solve.NamedScenario("low")
		result := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Model, o.Alpha = solve.Learned, float64(seed%3)/2 })
		if err := solve.Check(problem, solve.DefaultOptions(), result); err == nil {
			t.Errorf("seed %d: a learned plan passed as a balanced one", seed)
		}
	}
}
