package solve_test

import (
	"errors"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
)

// museumRequest is for a city of one POI, where a visit takes half an hour.
func museumRequest(tourists ...tourkit.Tourist) solve.Request {
	scenario, _ := solve.NamedScenario("high")
	return solve.Request{
		City:   &tourkit.City{POIs: []tourkit.POI{{ID: "1", Name: "Museum", VisitMinutes: new(30.0)}}},
		Cohort: solve.Cohort{Tourists: tourists}, Scenario: scenario, Options: solve.DefaultOptions(),
	}
}

func TestNewRunRecordsTheResolvedCohort(t *testing.T) {
	run, err := solve.NewRun(t.Context(), museumRequest(tourkit.Tourist{ID: "a", Budget: 3600, FirstPOI: "museum"}))
	if err != nil {
		t.Fatal(err)
	}
	if first := run.Tourists[0].FirstPOI; first != "1" || run.Ends() != "pinned" {
		t.Errorf("the first POI is %q, and the ends are %s", first, run.Ends())
	}
}

func TestNewRunGivesARefusedRunWithItsError(t *testing.T) {
	run, err := solve.NewRun(t.Context(), museumRequest(tourkit.Tourist{ID: "a", Budget: 60}))
	if nobody, ok := errors.AsType[*solve.NoPlanError](err); !ok || nobody.Tourist != "a" || run == nil {
		t.Errorf("with a minute to spend, got %v and %v", run, err)
	}
	request := museumRequest(tourkit.Tourist{ID: "a", Budget: 3600, Apps: []string{"MVS"}})
	request.Scenario.BandwidthMbps, request.Strict = 1, true
	if run, err := solve.NewRun(t.Context(), request); !errors.Is(err, solve.ErrDegraded) || run == nil {
		t.Errorf("with too little bandwidth, got %v and %v", run, err)
	}
}

func TestAFaultNamesItsTouristAndTheirPlace(t *testing.T) {
	request := museumRequest(tourkit.Tourist{ID: "a", Budget: 3600}, tourkit.Tourist{ID: "b", Budget: 3600, Avoid: []string{"Zoo"}})
	request.Cohort.Places = map[string]string{"a": "guests.csv:2", "b": "guests.csv:3"}
	_, err := solve.NewRun(t.Context(), request)
	if fault, ok := errors.AsType[*tourkit.InputError](err); !ok || fault.Tourist != "b" || fault.Place != "guests.csv:3" {
		t.Errorf("got %#v", err)
	}
}

func TestACityWithNothingToPlanSaysWhatIsMissing(t *testing.T) {
	request := museumRequest(tourkit.Tourist{ID: "a", Budget: 3600})
	request.City.POIs[0].VisitMinutes = nil
	_, err := solve.NewRun(t.Context(), request)
	if fault, ok := errors.AsType[*tourkit.InputError](err); !ok || fault.Missing != tourkit.MissingVisitLengths || strings.Contains(err.Error(), "--") {
		t.Errorf("got %#v", err)
	}
}
