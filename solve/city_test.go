package solve_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// smallCity is synthetic. Its travel times are directed, break the triangle
// inequality, and leave some pairs with no data and some with no route.
func smallCity(r *rand.Rand, pois int) *tourkit.City {
	city := &tourkit.City{}
	openings := []string{"", "", "10:00-12:00,13:00-17:00", "Mo-Fr 09:00-11:30; Sa 12:00-20:00", "Mo off", "20:00-02:00", "sunrise-sunset"}
	for i := range pois {
		city.POIs = append(city.POIs, tourkit.POI{
			ID: strconv.Itoa(i + 1), Name: fmt.Sprint("Sight ", i+1), Category: []string{"Museum", "Park", "Market"}[i%3],
			Location: near(r), OpeningHours: openings[r.IntN(len(openings))],
		})
	}
	for _, from := range city.POIs {
		for _, to := range city.POIs {
			if from.ID != to.ID && r.IntN(4) > 0 {
				city.Travel = append(city.Travel, tourkit.Travel{From: from.ID, To: to.ID, Seconds: 60 + r.IntN(1200), NoRoute: r.IntN(12) == 0})
			}
		}
	}
	for i := range 12 * pois {
		s, now := tourkit.Sequence{ID: strconv.Itoa(i + 1), UserID: fmt.Sprint("user", r.IntN(3*pois))}, int64(0)
		for _, poi := range r.Perm(pois)[:1+r.IntN(min(pois, 4))] {
			visit := tourkit.Visit{POI: city.POIs[min(poi, r.IntN(2*pois))].ID, ArrivedAt: now, DepartedAt: now + 1 + r.Int64N(2400), Photos: 2}
			if len(s.Visits) == 0 || poi == 0 || visit.POI == city.POIs[poi].ID {
				s.Visits, now = append(s.Visits, visit), visit.DepartedAt+r.Int64N(2400)
			}
		}
		city.Sequences = append(city.Sequences, s)
	}
	return city
}

func near(r *rand.Rand) geo.Point {
	return geo.Point{Lat: 51.5 + 0.01*r.Float64(), Lon: -0.12 + 0.02*r.Float64()}
}

// crowded is a drawn cohort on a network too small for it.
func crowded(t *testing.T, seed uint64, tourists int) solve.Problem {
	t.Helper()
	scenario, _ := solve.NamedScenario("high")
	scenario.BandwidthMbps, scenario.Hosts = 40, []solve.Host{{Name: "a", Cores: float64(tourists) / 8}, {Name: "b", Cores: float64(tourists) / 12}}
	city := smallCity(rand.New(rand.NewPCG(seed, 0)), 7)
	cohort, _, err := solve.DrawCohort(t.Context(), city, solve.Draw{Tourists: tourists, Seed: seed, Apps: scenario.Apps}, solve.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	return solve.Problem{City: city, Tourists: cohort, Scenario: scenario}
}

func mustSolve(t *testing.T, problem solve.Problem, change func(*solve.Options)) *solve.Result {
	t.Helper()
	options := solve.DefaultOptions()
	if change != nil {
		change(&options)
	}
	result, err := solve.Solve(t.Context(), problem, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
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
