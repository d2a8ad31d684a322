package solve_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// avenue is a synthetic row of five POIs, ten minutes and 800 m apart. Each takes an hour, and closes on Mondays.
func avenue(tourists ...tourkit.Tourist) solve.Problem {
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

const hour = 3600

// luncher sets out at 11:00 on a Saturday, and has time for two stops and lunch.
func luncher() tourkit.Tourist {
	return tourkit.Tourist{
		ID: "ana", Budget: 3 * hour, Date: "2027-05-15", Start: new(11 * hour),
		Break: &tourkit.Break{Length: 1800, From: 12 * hour, To: 13 * hour},
	}
}

func TestTheCheckerNamesEachBreachOfATrip(t *testing.T) {
	tourist := luncher()
	tourist.Days = 2
	result := mustSolve(t, avenue(tourist), nil)
	if got, want := result.Tourists[1].Break, (solve.Pause{AfterStop: 1, Start: 12 * hour, End: 12*hour + 1800}); got == nil || *got != want {
		t.Fatalf("the break is %+v, want %+v", got, want)
	}
	for want, spoil := range map[string]func(wish *tourkit.Tourist, days []solve.Plan){
		"":                          func(*tourkit.Tourist, []solve.Plan) {},
		"the break is {AfterStop:0": func(_ *tourkit.Tourist, d []solve.Plan) { d[0].Break = nil },
		"the break is {AfterStop:1": func(_ *tourkit.Tourist, d []solve.Plan) { d[0].Break.End-- },
		"the break fits after none": func(w *tourkit.Tourist, _ []solve.Plan) { w.Break.From, w.Break.To = 11*hour, 12*hour },
		"works out as 7800 s":       func(w *tourkit.Tourist, _ []solve.Plan) { w.Break = nil },
		"over the limit of 599 s":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MaxTravel = new(599) },
		"2 stops, over the limit":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MaxStops = 1 },
		"must have exactly 3":       func(w *tourkit.Tourist, _ []solve.Plan) { w.Stops = 3 },
		"is on day 1 and on day 2":  func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Stops, d[1].Profit = d[0].Stops, d[0].Profit },
		"must be visited on some":   func(w *tourkit.Tourist, _ []solve.Plan) { w.MustVisit = []string{"5"} },
		"tourist ana-day2, front point 1": func(w *tourkit.Tourist, d []solve.Plan) {
			w.Date, d[0].Date, d[1].Date = "2027-05-16", "2027-05-16", "2027-05-17"
		},
		"trip or day is not":         func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Day = 1 },
		"below its days' best":       func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].TripProfitBound -= 0.1 },
		"another bound or proof":     func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].TripProven, *d[1].TripProven = false, false },
		"leg 2 is 900 m":             func(_ *tourkit.Tourist, d []solve.Plan) { *d[0].Stops[1].LegMeters += 100 },
		"and some have none":         func(_ *tourkit.Tourist, d []solve.Plan) { d[1].Stops, d[1].Front, d[1].Unplanned = nil, nil, new("no") },
		"2 tourists, and the proble": func(w *tourkit.Tourist, _ []solve.Plan) { w.Days = 3 },
	} {
		var spoilt solve.Result
		if err := json.Unmarshal([]byte(asJSON(t, result)), &spoilt); err != nil {
			t.Fatal(err)
		}
		wish := luncher()
		wish.Days = 2
		spoil(&wish, spoilt.Tourists)
		if err := solve.Check(avenue(wish), solve.DefaultOptions(), &spoilt); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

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
		tourist := luncher()
		change(&tourist)
		for _, plan := range mustSolve(t, avenue(tourist), nil).Tourists {
			if plan.Unplanned == nil || *plan.Unplanned != want {
				t.Errorf("got  %s\nwant %q", asJSON(t, plan.Unplanned), want)
			}
		}
	}
}

func TestDaysGetIDsThatNoOneElseHas(t *testing.T) {
	cohort := []tourkit.Tourist{{ID: "a", Days: 2, Date: "2027-12-31"}, {ID: "a-day2"}, {ID: "a-", Days: 2}, {ID: "b", Days: 1}}
	resolved, err := solve.Resolve(avenue().City, cohort)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, day := range resolved {
		got = append(got, strings.Join([]string{day.ID, day.Trip, strconv.Itoa(day.Day), day.Date}, ","))
	}
	if want := []string{"a--day1,a,1,2027-12-31", "a--day2,a,2,2028-01-01", "a-day2,,0,", "a---day1,a-,1,", "a---day2,a-,2,", "b,b,1,"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if again, err := solve.Resolve(avenue().City, resolved); err != nil || !reflect.DeepEqual(again, resolved) {
		t.Errorf("resolving again gives %+v, %v", again, err)
	}
	if _, err := solve.Resolve(avenue().City, resolved[1:]); err == nil {
		t.Error("a trip without its first day was accepted")
	}
}

func TestOnlyEqualTripsShareASearch(t *testing.T) {
	cohort := slices.Repeat([]tourkit.Tourist{luncher()}, 7)
	for i := range cohort {
		cohort[i].ID, cohort[i].Days = strconv.Itoa(i), 2
	}
	cohort[2].Break, cohort[3].MaxTravel, cohort[4].MaxStops, cohort[5].Stops, cohort[6].Days = nil, new(0), 1, 1, 1
	searches := 0
	mustSolve(t, avenue(cohort...), func(o *solve.Options) { o.Progress = func(_, total int) { searches = total } })
	if searches != 6 {
		t.Errorf("there were %d searches, want 6", searches)
	}
}

func TestRulesThatMakeNoSenseAreRefused(t *testing.T) {
	for want, change := range map[string]func(w *tourkit.Tourist){
		"has 61 days":                   func(w *tourkit.Tourist) { w.Days = 61 },
		"past the year 9999":            func(w *tourkit.Tourist) { w.Days, w.Date = 2, "9999-12-31" },
		"travel is -1 s":                func(w *tourkit.Tourist) { w.MaxTravel = new(-1) },
		"stops is out of range":         func(w *tourkit.Tourist) { w.Stops = -1 },
		"exactly 3 stops and at most 2": func(w *tourkit.Tourist) { w.Stops, w.MaxStops = 3, 2 },
		"cannot lie between":            func(w *tourkit.Tourist) { w.Break.Length = 2 * hour },
		"the day has no start":          func(w *tourkit.Tourist) { w.Start = nil },
	} {
		tourist := luncher()
		change(&tourist)
		_, err := solve.Resolve(avenue().City, []tourkit.Tourist{tourist})
		if fault, ok := errors.AsType[*tourkit.InputError](err); !ok || !strings.Contains(fault.Cause, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
