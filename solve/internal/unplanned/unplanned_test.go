package unplanned_test

import (
	"testing"

	"tourkit"
	"tourkit/solve/internal/solvetest"
)

const hour = 3600

func TestTheRuleInTheWayIsNamed(t *testing.T) {
	for want, change := range map[string]func(w *tourkit.Tourist){
		"no itinerary fits: the limit on travel (max-travel 5m) is in the way, and 20m would do": func(w *tourkit.Tourist) {
			w.MustVisit, w.MaxTravel = []string{"1", "3"}, new(300)
		},
		"no itinerary fits: the limit on stops (max-stops 1) is in the way, and 2 stops would do": func(w *tourkit.Tourist) {
			w.MustVisit, w.MaxStops = []string{"1", "3"}, 1
		},
		"no itinerary fits: the number of stops (exactly 4) is in the way, and 2 stops would do; a budget of 5h would also do": func(w *tourkit.Tourist) {
			w.Stops = 4
		},
		"no itinerary fits: the break (30m@11:00-12:20) is in the way, and one of 20m would do": func(w *tourkit.Tourist) {
			w.Break.From, w.Break.To = 11*hour, 12*hour+1200
		},
		"no itinerary fits: the limit on travel (max-travel 0) and the limit on stops (max-stops 1) are in the way together": func(w *tourkit.Tourist) {
			w.MustVisit, w.MaxStops, w.MaxTravel, w.Break = []string{"1", "3"}, 1, new(0), nil
		},
		"no itinerary fits: the budget of 1h and the limit on stops (max-stops 1) are in the way together": func(w *tourkit.Tourist) {
			w.MustVisit, w.MaxStops, w.Budget, w.Break = []string{"1", "3"}, 1, hour, nil
		},
		"no trip fits: the limit on travel (max-travel 0) is in the way, and 10m would do": func(w *tourkit.Tourist) {
			w.Days, w.MaxTravel, w.MustVisit = 2, new(0), []string{"1", "2", "3"}
		},
		"on day 3 (2027-05-17), no POI is open for a whole visit within the budget of 3h": func(w *tourkit.Tourist) { w.Days = 3 },
		"no itinerary fits the budget of 30m: the shortest takes 1h":                      func(w *tourkit.Tourist) { w.Budget = 1800 },
		"no trip fits: 3 days of exactly 2 stops take 6 POIs, but only 5 can be visited; ask for fewer days or stops": func(w *tourkit.Tourist) {
			w.Days, w.Stops = 3, 2
		},
		"no itinerary fits: it must have exactly 5 stops, but only 4 of the POIs can be visited": func(w *tourkit.Tourist) {
			w.Stops, w.Avoid = 5, []string{"2"}
		},
		"no trip of 6 days fits the budget of 3h a day: 5 days would do": func(w *tourkit.Tourist) {
			w.Days, w.Date = 6, "2027-05-18"
		},
		"no trip of 2 days fits the budget of 3h a day: 3 days or a budget of 3h50m would do": func(w *tourkit.Tourist) {
			w.Days, w.Date, w.MustVisit = 2, "2027-05-18", []string{"1", "2", "3", "4", "5"}
		},
		"no trip fits: the limit on stops (max-stops 1) is in the way, and 2 stops would do": func(w *tourkit.Tourist) {
			w.Days, w.MaxStops, w.MustVisit = 2, 1, []string{"1", "2", "3"}
		},
		"on day 3 (2027-05-17), no POI is open for a whole visit within the budget of 3h: with the wait, a day takes 14h": func(w *tourkit.Tourist) {
			w.Days, w.Break = 3, nil
		},
	} {
		tourist := solvetest.Luncher()
		change(&tourist)
		for _, plan := range solvetest.MustSolve(t, solvetest.Avenue(tourist), nil).Tourists {
			if plan.Unplanned == nil || *plan.Unplanned != want {
				t.Errorf("got  %s\nwant %q", solvetest.AsJSON(t, plan.Unplanned), want)
			}
		}
	}
}
