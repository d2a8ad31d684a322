package resolve_test

import (
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/solvetest"
)

const hour = 3600

func TestDaysGetIDsThatNoOneElseHas(t *testing.T) {
	cohort := []tourkit.Tourist{{ID: "a", Days: 2, Date: "2027-12-31"}, {ID: "a-day2"}, {ID: "a-", Days: 2}, {ID: "b", Days: 1}}
	resolved, err := resolve.Cohort(solvetest.Avenue().City, cohort)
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
	if again, err := resolve.Cohort(solvetest.Avenue().City, resolved); err != nil || !reflect.DeepEqual(again, resolved) {
		t.Errorf("resolving again gives %+v, %v", again, err)
	}
	if _, err := resolve.Cohort(solvetest.Avenue().City, resolved[1:]); err == nil {
		t.Error("a trip without its first day was accepted")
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
		tourist := solvetest.Luncher()
		change(&tourist)
		_, err := resolve.Cohort(solvetest.Avenue().City, []tourkit.Tourist{tourist})
		if fault, ok := errors.AsType[*tourkit.InputError](err); !ok || !strings.Contains(fault.Cause, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
