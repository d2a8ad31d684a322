package main

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/runs"
)

func TestRunsFromAnotherModule(t *testing.T) {
	root, err := filepath.Abs("../..")
	check(t, err)
	here, module := filepath.Join(root, "examples", "pipeline"), t.TempDir()
	// With tourkit's own requirements and sums, nothing has to be looked up.
	for _, path := range []string{filepath.Join(root, "go.mod"), filepath.Join(root, "go.sum"), filepath.Join(here, "main.go")} {
		content, err := os.ReadFile(path)
		check(t, err)
		check(t, os.WriteFile(filepath.Join(module, filepath.Base(path)), content, 0o600))
	}
	runGo(t, module, "mod", "edit", "-module", "example.com/town", "-require", "tourkit@v0.0.0", "-replace", "tourkit="+root)
	runGo(t, module, "run", ".", filepath.Join(here, "data"), "town.db", "town.gpx")

	run := storedRun(t, filepath.Join(module, "town.db"))
	var gpx struct {
		Routes []struct {
			Stops []string `xml:"rtept>name"`
		} `xml:"rte"`
	}
	content, err := os.ReadFile(filepath.Join(module, "town.gpx"))
	check(t, err)
	check(t, xml.Unmarshal(content, &gpx))
	if run.Result.Status != solve.Optimal || len(run.Tourists) != 2 || len(gpx.Routes) != 2 {
		t.Fatalf("the run is %s with %d tourists, and the file has %d routes", run.Result.Status, len(run.Tourists), len(gpx.Routes))
	}
	for i, plan := range run.Result.Tourists {
		var stops []string
		for _, stop := range plan.Stops {
			stops = append(stops, stop.Name)
		}
		if len(stops) < 2 || !slices.Equal(stops, gpx.Routes[i].Stops) {
			t.Errorf("%s stops at %q in the database, and at %q in the file", plan.ID, stops, gpx.Routes[i].Stops)
		}
	}
}

func runGo(t *testing.T, module string, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Env = module, append(os.Environ(), "GOFLAGS=-mod=mod", "GOPROXY=off", "GOWORK=off")
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, output)
	}
}

func storedRun(t *testing.T, path string) (run *solve.Run) {
	t.Helper()
	db, err := store.Open(t.Context(), path, store.Options{ReadOnly: true})
	check(t, err)
	check(t, db.Read(t.Context(), func(snapshot *store.Snapshot) (err error) {
		run, err = runs.Read(snapshot, 0)
		return err
	}))
	check(t, db.Close())
	return run
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
