package solve_test

import (
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// assumedAvenue has five sights of an hour each, the best of which is assumed to open from 11:00 and never on Mondays.
func assumedAvenue(t tourkit.Tourist) solve.Problem {
	problem := solvetest.Avenue(t)
	for i := range problem.City.POIs {
		problem.City.POIs[i].OpeningHours = ""
	}
	problem.City.POIs[0].AssumedOpeningHours = "Tu-Su 11:00-16:00"
	return problem
}

func stopAt(result *solve.Result, poi string) (stop solve.Stop, day int) {
	for i, plan := range result.Tourists {
		if at := slices.IndexFunc(plan.Stops, func(s solve.Stop) bool { return s.POI == poi }); at >= 0 {
			return plan.Stops[at], i + 1
		}
	}
	return stop, 0
}

func TestAssumedHoursHoldAndAreMarkedButRefuseNoMustVisit(t *testing.T) {
	const sunday, monday = "2027-05-16", "2027-05-17"
	for name, c := range map[string]struct {
		tourist tourkit.Tourist
		day     int
		note    string
	}{
		"open":                {tourkit.Tourist{Date: sunday}, 1, "hours assumed"},
		"no date":             {tourkit.Tourist{}, 1, "hours assumed"},
		"shut":                {tourkit.Tourist{Date: monday}, 0, ""},
		"not assumed":         {tourkit.Tourist{Date: monday, AssumeHours: new(false)}, 1, ""},
		"required while open": {tourkit.Tourist{Date: sunday, MustVisit: []string{"1"}}, 1, "hours assumed"},
		"required while shut": {tourkit.Tourist{Date: monday, MustVisit: []string{"1"}}, 1, "may be closed"},
		"first while shut":    {tourkit.Tourist{Date: monday, FirstPOI: "1"}, 1, "may be closed"},
		"required on a trip":  {tourkit.Tourist{Date: monday, Days: 2, MustVisit: []string{"1"}}, 2, "hours assumed"},
		"required on Mondays": {tourkit.Tourist{MustVisit: []string{"1"}, TripDays: []tourkit.TripDay{{Date: monday}}}, 1, "may be closed"},
	} {
		c.tourist.ID, c.tourist.Budget, c.tourist.Start = "ana", 4*3600, new(9*3600)
		result := solvetest.MustSolve(t, assumedAvenue(c.tourist), func(*solve.Options) {})
		stop, day := stopAt(result, "1")
		warned := slices.ContainsFunc(result.Warnings, func(w string) bool { return strings.HasPrefix(w, "Sight 1 may be closed") })
		if day != c.day || stop.HoursNote() != c.note || stop.HoursAssumed && stop.Arrive < 11*3600 || warned != stop.OutsideAssumedHours {
			t.Errorf("%s: got %+v on day %d, with the warnings %q", name, stop, day, result.Warnings)
		}
	}
}

func TestAPOIGoesByAnyOfItsNames(t *testing.T) {
	problem := solvetest.Avenue(tourkit.Tourist{ID: "ana", Budget: 3600, Lang: "en_GB", MustVisit: []string{"ermitage"}})
	problem.City.POIs[4].Name = "Эрмитаж"
	problem.City.POIs[4].Details = &tourkit.Details{Names: []tourkit.Name{{Lang: "fr", Text: "Ermitage"}, {Lang: "en", Text: "Hermitage"}}}
	if stop, _ := stopAt(solvetest.MustSolve(t, problem, func(*solve.Options) {}), "5"); stop.Label() != "Hermitage (Эрмитаж)" {
		t.Errorf("got %+v", stop)
	}
}

func TestNeighboursShareADayOnlyInAGuidedCity(t *testing.T) {
	for _, guided := range []bool{false, true} {
		// Sights 2 and 3 are next to each other, and two days of two stops would be the most even.
		problem := solvetest.Avenue(tourkit.Tourist{ID: "ana", Budget: 4 * 3600, Days: 2})
		city := problem.City
		city.Travel, city.POIs = nil, city.POIs[:4]
		for i, lat := range []float64{51.498, 51.5, 51.5008, 51.5028} {
			city.POIs[i].Location, city.POIs[i].VisitMinutes = geo.Point{Lat: lat}, new(10.0)
			if guided {
				city.POIs[i].Details, city.POIs[i].AssumedPopularity = &tourkit.Details{}, 1
			}
		}
		result := solvetest.MustSolve(t, problem, func(*solve.Options) {})
		_, second := stopAt(result, "2")
		if _, third := stopAt(result, "3"); (second == third) != guided || len(result.Tourists[0].Stops)+len(result.Tourists[1].Stops) != 4 {
			t.Errorf("guided is %v: got %s", guided, solvetest.AsJSON(t, result.Tourists))
		}
	}
}
