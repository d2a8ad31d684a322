package solve_test

import (
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
)

const holiday = "2027-05-14"

// holidayRequest has one POI, which is closed on holidays.
func holidayRequest(t *testing.T, tourists ...tourkit.Tourist) solve.Request {
	t.Helper()
	city := &tourkit.City{DefaultVisit: 1800, POIs: []tourkit.POI{{ID: "1", OpeningHours: "09:00-17:00; Nov-Mar late; PH off"}}}
	scenario, err := solve.LoadScenario("high", city)
	if err != nil {
		t.Fatal(err)
	}
	for i := range tourists {
		tourists[i].ID, tourists[i].Budget, tourists[i].Start = string(rune('a'+i)), 3600, new(10*3600)
	}
	return solve.Request{City: city, Cohort: solve.Cohort{Tourists: tourists}, Scenario: scenario, Options: solve.DefaultOptions()}
}

func TestHolidaysAreATouristsOwnOrTheCohorts(t *testing.T) {
	request := holidayRequest(t,
		tourkit.Tourist{Date: holiday}, tourkit.Tourist{Date: holiday, Holidays: []string{holiday}}, tourkit.Tourist{Date: "2027-05-17"})
	request.Cohort.Holidays = []string{"2027-05-17"}
	run, err := solve.NewRun(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	for i, planned := range []bool{true, false, false} {
		if plan := run.Result.Tourists[i]; (plan.Unplanned == nil) != planned {
			t.Errorf("tourist %s has the stops %v", plan.ID, plan.Stops)
		}
	}
	if got := run.Tourists[1].Holidays; !slices.Equal(got, []string{holiday, "2027-05-17"}) {
		t.Errorf("the run records the holidays %v", got)
	}
}

func TestTheCheckerKnowsHolidays(t *testing.T) {
	request := holidayRequest(t, tourkit.Tourist{Date: holiday})
	run, err := solve.NewRun(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	run.Tourists[0].Holidays = []string{holiday}
	err = solve.Check(solve.Problem{City: request.City, Tourists: run.Tourists, Scenario: request.Scenario}, request.Options, run.Result)
	if err == nil || !strings.Contains(err.Error(), "wait:82800") { // until the next morning
		t.Errorf("got %v", err)
	}
}

func TestAHolidayIsADateAndAsksForOne(t *testing.T) {
	for want, holidays := range map[string][]string{`the holiday "soon" is not a date`: {"soon"}, "give a date": {holiday}} {
		_, err := solve.NewRun(t.Context(), holidayRequest(t, tourkit.Tourist{Holidays: holidays}))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
