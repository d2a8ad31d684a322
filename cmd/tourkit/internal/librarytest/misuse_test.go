package librarytest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"strings"
	"testing"

	"tourkit"
	"tourkit/cityfile"
	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/solve/explain"
	"tourkit/solve/export"
	"tourkit/solve/simulate"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/runs"
)

// call is an exported function with arguments that it accepts, but for its context.
type call struct {
	name     string
	function reflect.Value
	args     []reflect.Value
	// depth is how far into each argument the bad values go.
	depth int
}

func newCall(name string, depth int, function any, args ...any) call {
	c := call{name: name, function: reflect.ValueOf(function), depth: depth}
	for _, arg := range args {
		c.args = append(c.args, reflect.ValueOf(arg))
	}
	return c
}

// with makes the call. The first result is the panic, if there was one.
func (c call) with(ctx context.Context, args []reflect.Value) (panicked string, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			panicked = fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	var in []reflect.Value
	for kind := range c.function.Type().Ins() {
		if kind == reflect.TypeFor[context.Context]() {
			in = append(in, reflect.ValueOf(ctx))
			continue
		}
		in, args = append(in, args[0]), args[1:]
	}
	out := c.function.Call(in)
	if db, opened := reflect.TypeAssert[*store.DB](out[0]); opened && db != nil {
		return "", db.Close()
	}
	err, _ = reflect.TypeAssert[error](out[len(out)-1])
	return "", err
}

func isTyped(err error) bool {
	return errors.As(err, new(*tourkit.InputError)) || errors.As(err, new(*tourkit.SettingError)) ||
		errors.As(err, new(*tourkit.MissingError)) || errors.As(err, new(*solve.NoPlanError)) || errors.As(err, new(*solve.NoRoomError)) ||
		errors.Is(err, fs.ErrNotExist) || errors.Is(err, runs.ErrPurged) || errors.Is(err, export.ErrNoItinerary) ||
		strings.Contains(err.Error(), "name is empty") // it fails as opening any file does, with exit code 1
}

func TestBadArgumentsGiveTypedErrors(t *testing.T) {
	calls := exportedCalls(t)
	t.Chdir(t.TempDir()) // a bad path may become a file
	for _, c := range calls {
		t.Run(c.name, func(t *testing.T) {
			if panicked, err := c.with(t.Context(), c.args); panicked != "" || err != nil {
				t.Fatalf("with good arguments: %v%s", err, panicked)
			}
			for i, arg := range c.args {
				for change, bad := range badValues(arg, c.depth) {
					args := append([]reflect.Value(nil), c.args...)
					args[i] = bad
					switch panicked, err := c.with(t.Context(), args); {
					case panicked != "":
						t.Errorf("%s%s: panic: %s", arg.Type(), change, panicked)
					case err != nil && !isTyped(err) && c.name != "solve.Check": // whose errors are its findings
						t.Errorf("%s%s: untyped error: %v", arg.Type(), change, err)
					}
				}
			}
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exportedCalls(t *testing.T) []call {
	ctx := t.Context()
	db, scratch := exampleTown(t), exampleTown(t)
	stored := must(db.City(ctx))
	city := stored.City
	options := solve.DefaultOptions()
	scenario := must(solve.LoadScenario("high", city))
	tourist := tourkit.Tourist{ID: "t1", Budget: 7200, Start: new(9 * 3600), Date: "2027-04-14", Apps: []string{"MAR"}}
	tourists := []tourkit.Tourist{tourist}
	draw := solve.Draw{Tourists: 2, Seed: 1, Apps: scenario.Apps}
	request := solve.Request{City: city, Scenario: scenario, Options: options, Cohort: solve.Cohort{Tourists: tourists}}
	run := must(solve.NewRun(ctx, request))
	if err := runs.Save(ctx, db, stored, run); err != nil {
		t.Fatal(err)
	}
	fronts := must(solve.FindFronts(ctx, city, tourists, options))
	prepared := must(solve.Prepare(ctx, city))
	replay := simulate.DefaultOptions()
	replay.Repeats = 2
	simulation := must(simulate.Run(ctx, run, city, replay))
	comparison := evaluate.Request{City: city, Cohort: solve.Cohort{Draw: &draw}, Repeats: 1, Scenarios: []solve.Scenario{scenario}, Options: options}
	evaluation := must(evaluate.Run(ctx, comparison))
	pois := ingest.File{Path: examplePath(t, "pois.csv")}
	cohort := ingest.File{Path: writeFile(t, "cohort.csv", "id,budget\nt1,2h\n")}
	figures := ingest.File{Path: writeFile(t, "figures.csv", "id,popularity\n1,20\n")}
	cityFile := writeFile(t, "town.toml", fmt.Sprintf("[[files]]\nkind = \"pois\"\npath = %q\n", pois.Path))
	write := func(run *solve.Run, options export.Options) (export.Summary, error) {
		return export.Write(io.Discard, run, options)
	}

	desk, holds := must(bookings.Open(ctx, db.Path(), store.Options{})), must(run.Holds())
	t.Cleanup(func() { must(0, desk.Close()) })

	calls := []call{
		newCall("bookings.Open", 1, bookings.Open, scratch.Path(), store.Options{}),
		newCall("Desk.Book", 1, (*bookings.Desk).Book, desk, bookings.Request{City: stored, Prepared: prepared, Tourist: tourist, Scenario: scenario, Options: options}),
		newCall("Prepared.Book", 2, (*solve.Prepared).Book, prepared, tourist, scenario, options, holds),
		newCall("solve.Join", 5, func(run *solve.Run) (*solve.Run, error) { return solve.Join(run) }, run),
		newCall("solve.Recheck", 5, func(run *solve.Run) ([]solve.Obstacle, error) { return solve.Recheck(city, run) }, run),
		newCall("store.Open", 1, store.Open, db.Path(), store.Options{}),
		newCall("store.Create", 1, store.Create, filepath.Join(t.TempDir(), "new.db"), store.Options{}),
		newCall("DB.City", 1, (*store.DB).City, db),
		newCall("DB.Read", 1, (*store.DB).Read, db, func(*store.Snapshot) error { return nil }),
		newCall("DB.Purge", 1, (*store.DB).Purge, db, store.Purge{Source: "google", DryRun: true}),
		newCall("cityfile.Load", 0, cityfile.Load, db.Path()),
		newCall("ingest.Import", 3, ingest.Import, scratch, tourkit.KindPOIs, []ingest.File{pois}, ingest.ImportOptions{}),
		newCall("ingest.ImportPopularity", 2, ingest.ImportPopularity, scratch, []ingest.File{figures}, ingest.ImportOptions{}),
		newCall("ingest.ImportOSM", 2, ingest.ImportOSM, exampleTown(t), smallExtract(t), ingest.OSMOptions{}),
		newCall("ingest.Build", 1, ingest.Build, scratch, ingest.DefaultBuildSettings(), ingest.Observer{}),
		newCall("ingest.ReadCohort", 1, ingest.ReadCohort, cohort, ingest.Observer{}),
		newCall("ingest.ReadCityFile", 0, ingest.ReadCityFile, cityFile),
		newCall("ingest.Refresh", 3, ingest.Refresh, scratch, must(ingest.ReadCityFile(cityFile)), ingest.RefreshOptions{}),
		newCall("solve.NewRun", 5, solve.NewRun, request),
		newCall("solve.Solve", 2, solve.Solve, solve.Problem{City: city, Tourists: tourists, Scenario: scenario}, options),
		newCall("solve.DrawCohort", 3, solve.DrawCohort, city, draw, options),
		newCall("solve.FindPOI", 2, solve.FindPOI, city, "1"),
		newCall("solve.Resolve", 2, solve.Resolve, city, tourists),
		newCall("solve.FindFronts", 2, solve.FindFronts, city, tourists, options),
		newCall("solve.LoadScenario", 2, solve.LoadScenario, "high", city),
		newCall("solve.Prepare", 2, solve.Prepare, city),
		newCall("Prepared.Plan", 1, (*solve.Prepared).Plan, prepared, tourist, solve.PlanOptions()),
		newCall("Prepared.Resolve", 1, (*solve.Prepared).Resolve, prepared, tourist, solve.PlanOptions()),
		newCall("Prepared.NearestChanges", 1, (*solve.Prepared).NearestChanges, prepared, tourist, solve.PlanOptions()),
		newCall("Prepared.BestDays", 1, (*solve.Prepared).BestDays, prepared, tourist, solve.PlanOptions()),
		newCall("solve.Check", 2, solve.Check, solve.Problem{City: city, Tourists: tourists, Scenario: scenario}, options, run.Result),
		newCall("Fronts.Allocate", 2, (*solve.Fronts).Allocate, fronts, scenario, options),
		newCall("Fronts.Including", 1, (*solve.Fronts).Including, fronts, 0, "1"),
		newCall("evaluate.Run", 3, evaluate.Run, comparison),
		newCall("evaluate.Trips", 3, evaluate.Trips, evaluate.TripsRequest{City: city, Options: options}),
		newCall("simulate.Run", 4, simulate.Run, run, city, replay),
		newCall("explain.Ask", 4, explain.Ask, run, city, explain.Question{Tourist: "t1", POI: "1"}),
		newCall("export.Write", 0, func(w *io.Writer) (export.Summary, error) {
			return export.Write(*cmp.Or(w, new(io.Writer)), run, export.Options{Format: export.GPX})
		}, new(io.Discard)),
		newCall("runs.Save", 4, runs.Save, db, stored, run),
		newCall("runs.SaveSimulation", 2, runs.SaveSimulation, db, stored, simulation),
		newCall("runs.SaveEvaluation", 2, runs.SaveEvaluation, db, stored, evaluation),
		newCall("export.WriteEvaluations", 3, func(e []export.Evaluation) error { return export.WriteEvaluations(io.Discard, e) },
			[]export.Evaluation{{DB: "town.db", Evaluation: evaluation}}),
	}
	for _, format := range []export.Format{export.GPX, export.CSV, export.GeoJSON} {
		calls = append(calls, newCall("export.Write as "+string(format), 4, write, run, export.Options{Format: format}))
	}
	return calls
}
