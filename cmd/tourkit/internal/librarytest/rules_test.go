package librarytest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tourkit"
	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/solve/explain"
	"tourkit/solve/export"
	"tourkit/solve/simulate"
	"tourkit/store"
	"tourkit/store/runs"
)

var seeds = flag.Int("seeds", 40, "how many cohorts TestAllRulesTogether draws")

// Each seed draws a town and a cohort, and takes the plan through all that can be done with one.
func TestAllRulesTogether(t *testing.T) {
	planned, rides := 0, 0
	for seed := range *seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(seed), 20))
			db := builtTown(t, writeFile(t, "pois.csv", drawPOIs(r)), examplePath(t, "photos.csv"))
			must(ingest.ImportGTFS(t.Context(), db, []ingest.File{{Path: drawFeed(t, r)}}, ingest.GTFSOptions{}))
			city := must(db.City(t.Context()))
			request := drawRequest(r, city.City)
			run, err := solve.NewRun(t.Context(), request)
			nobody := errors.As(err, new(*solve.NoPlanError))
			if err != nil && !nobody {
				t.Fatalf("%s model, %s: %v", request.Options.Model, must(json.Marshal(request.Cohort.Tourists)), err)
			}
			problem := solve.Problem{City: city.City, Tourists: request.Cohort.Tourists, Scenario: request.Scenario}
			if err := solve.Check(problem, request.Options, run.Result); err != nil {
				t.Fatal(err)
			}
			checkRequiredStops(t, run, request.Cohort.Tourists)
			stored := checkStoring(t, db, city, run)
			checkExplaining(t, stored, city.City)
			if !nobody {
				planned, rides = planned+1, rides+len(run.Rides())
				checkExporting(t, run, stored)
				checkSimulating(t, stored, city.City)
			}
		})
	}
	if planned < *seeds/2 || rides < *seeds {
		t.Errorf("only %d of %d cohorts had a plan, with %d rides", planned, *seeds, rides)
	}
}

// A tourist who is planned at all sees each must-visit, and no POI that cannot hold their party.
func checkRequiredStops(t *testing.T, run *solve.Run, tourists []tourkit.Tourist) {
	t.Helper()
	for _, tourist := range tourists {
		var seen []string
		for _, day := range must(run.FindDays(tourist.ID)) {
			for _, stop := range run.Result.Tourists[day].Stops {
				seen = append(seen, stop.POI)
			}
		}
		for _, poi := range run.POIs {
			visited, limit := slices.Contains(seen, poi.ID), run.Scenario.VisitorLimit(poi)
			if visited && limit != nil && *limit < tourist.People() {
				t.Errorf("%s, a party of %d, visits POI %s, which holds %d", tourist.ID, tourist.People(), poi.ID, *limit)
			}
			if !visited && seen != nil && slices.Contains(tourist.MustVisit, poi.ID) {
				t.Errorf("%s visits %v, and not the must-visit %s", tourist.ID, seen, poi.ID)
			}
		}
	}
}

func checkStoring(t *testing.T, db *store.DB, city *store.City, run *solve.Run) (stored *solve.Run) {
	t.Helper()
	err := cmp.Or(runs.Save(t.Context(), db, city, run), db.Read(t.Context(), func(s *store.Snapshot) (err error) {
		stored, err = runs.Read(s, 0)
		return err
	}))
	if err != nil {
		t.Fatal(err)
	}
	if want, got := must(json.Marshal(run.Result)), must(json.Marshal(stored.Result)); !bytes.Equal(want, got) {
		t.Errorf("stored %s\nread back %s", want, got)
	}
	if want, got := must(json.Marshal(run.Tourists)), must(json.Marshal(stored.Tourists)); !bytes.Equal(want, got) {
		t.Errorf("stored %s\nread back %s", want, got)
	}
	return stored
}

func checkExplaining(t *testing.T, run *solve.Run, city *tourkit.City) {
	t.Helper()
	tourists := []string{""}
	for _, day := range run.Tourists {
		tourists = append(tourists, cmp.Or(day.Trip, day.ID))
	}
	for _, tourist := range append(slices.Compact(tourists), run.Tourists[0].ID) {
		for _, poi := range append([]tourkit.POI{{}}, run.POIs...) {
			answer, err := explain.Ask(t.Context(), run, city, explain.Question{Tourist: tourist, POI: poi.ID})
			if err != nil || answer.Summary == "" || len(answer.Warnings) > 0 {
				t.Errorf("asked of tourist %q and POI %q: %+v, %v", tourist, poi.ID, answer, err)
			}
		}
	}
}

func checkExporting(t *testing.T, run, stored *solve.Run) {
	t.Helper()
	days := 0
	for _, plan := range run.Result.Tourists {
		days += min(1, len(plan.Stops))
	}
	for _, format := range []export.Format{export.GeoJSON, export.GPX, export.CSV, export.KML} {
		var fresh, later bytes.Buffer
		summary := must(export.Write(&fresh, run, export.Options{Format: format}))
		must(export.Write(&later, stored, export.Options{Format: format}))
		if summary.Written != days || fresh.String() != later.String() {
			t.Errorf("%s has %d of %d days:\n%s\nand once stored:\n%s", format, summary.Written, days, &fresh, &later)
		}
	}
}

// A day on which all keep to the plan, and no stay varies, has no queue and misses no stop.
func checkSimulating(t *testing.T, run *solve.Run, city *tourkit.City) {
	t.Helper()
	options := simulate.DefaultOptions()
	options.Stray, options.Noise, options.Repeats = []float64{0, 1}, 0, 1
	simulation := must(simulate.Run(t.Context(), run, city, options))
	if kept := simulation.Replays[0]; kept.MissedStops > 0 || kept.MeanQueue > 0 {
		t.Errorf("keeping to the plan gives %+v", kept.Figures)
	}
	if strayed := simulation.Replays[1]; math.Abs(strayed.Objective-simulation.Unguided) > 1e-9 {
		t.Errorf("with all astray the objective is %v, and unguided %v", strayed.Objective, simulation.Unguided)
	}
}
