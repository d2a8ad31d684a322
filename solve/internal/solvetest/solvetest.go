// Package solvetest gives the tests of the solver and its parts their synthetic cities and cohorts.
package solvetest

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// SmallCity is synthetic. Its travel times are directed, break the triangle
// inequality, and leave some pairs with no data and some with no route.
func SmallCity(r *rand.Rand, pois int) *tourkit.City {
	city := &tourkit.City{}
	openings := []string{"", "", "10:00-12:00,13:00-17:00", "Mo-Fr 09:00-11:30; Sa 12:00-20:00", "Mo off", "20:00-02:00", "sunrise-sunset"}
	for i := range pois {
		city.POIs = append(city.POIs, tourkit.POI{
			ID: strconv.Itoa(i + 1), Name: fmt.Sprint("Sight ", i+1), Category: []string{"Museum", "Park", "Market"}[i%3],
			Location: Near(r), OpeningHours: openings[r.IntN(len(openings))],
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

// Near is a random place in a small city.
func Near(r *rand.Rand) geo.Point {
	return geo.Point{Lat: 51.5 + 0.01*r.Float64(), Lon: -0.12 + 0.02*r.Float64()}
}

// Crowded is a drawn cohort on a network too small for it.
func Crowded(t *testing.T, seed uint64, tourists int) solve.Problem {
	t.Helper()
	scenario, _ := solve.NamedScenario("high")
	scenario.BandwidthMbps, scenario.Hosts = 40, []solve.Host{{Name: "a", Cores: float64(tourists) / 8}, {Name: "b", Cores: float64(tourists) / 12}}
	city := SmallCity(rand.New(rand.NewPCG(seed, 0)), 7)
	cohort, _, err := solve.DrawCohort(t.Context(), city, solve.Draw{Tourists: tourists, Seed: seed, Apps: scenario.Apps}, solve.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	return solve.Problem{City: city, Tourists: cohort, Scenario: scenario}
}

// MustSolve solves with the default options, after any change to them.
func MustSolve(t *testing.T, problem solve.Problem, change func(*solve.Options)) *solve.Result {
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

// Avenue is a synthetic row of five POIs, ten minutes and 800 m apart. Each takes an hour, and closes on Mondays.
func Avenue(tourists ...tourkit.Tourist) solve.Problem {
	city := &tourkit.City{}
	for i := range 5 {
		id := strconv.Itoa(i + 1)
		city.POIs = append(city.POIs, tourkit.POI{
			ID: id, Name: "Sight " + id, Location: geo.Point{Lat: 51.5 + 0.006*float64(i)},
			Popularity: new(float64(10 - i)), VisitMinutes: new(60.0), OpeningHours: "Mo off",
		})
		for j := range 5 {
			if apart := max(i-j, j-i); apart > 0 {
				city.Travel = append(city.Travel, tourkit.Travel{From: id, To: strconv.Itoa(j + 1), Seconds: 600 * apart, Meters: new(800 * float64(apart))})
			}
		}
	}
	scenario, _ := solve.NamedScenario("high")
	return solve.Problem{City: city, Tourists: tourists, Scenario: scenario}
}

// Luncher sets out at 11:00 on a Saturday, and has time for two stops and lunch.
func Luncher() tourkit.Tourist {
	return tourkit.Tourist{
		ID: "ana", Budget: 3 * 3600, Date: "2027-05-15", Start: new(11 * 3600),
		Break: &tourkit.Break{Length: 1800, From: 12 * 3600, To: 13 * 3600},
	}
}

// AsJSON is for comparing and copying values.
func AsJSON[Value any](t *testing.T, value Value) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
