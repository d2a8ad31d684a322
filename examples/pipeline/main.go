// Pipeline goes from CSV files to a stored run and a GPX file, through tourkit's
// public packages alone. The files in data are a synthetic town.
//
//	go run ./examples/pipeline examples/pipeline/data town.db town.gpx
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"tourkit"
	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/solve/explain"
	"tourkit/solve/export"
	"tourkit/store"
	"tourkit/store/runs"
)

func main() {
	if len(os.Args) != 4 {
		log.Fatal("give a folder with pois.csv and photos.csv, a database, and a GPX file to write")
	}
	if err := pipeline(context.Background(), os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func pipeline(ctx context.Context, folder, dbPath, gpxPath string) (err error) {
	db, err := store.Create(ctx, dbPath, store.Options{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()

	if err := load(ctx, db, folder); err != nil {
		return err
	}
	run, err := plan(ctx, db)
	if err != nil {
		return err
	}
	return writeGPX(gpxPath, run)
}

// load imports the POIs, then the photos, and builds the dataset.
func load(ctx context.Context, db *store.DB, folder string) error {
	observer := ingest.Observer{Warn: func(message string) { log.Print(message) }}
	for _, kind := range []tourkit.Kind{tourkit.KindPOIs, tourkit.KindPhotos} {
		file := ingest.File{Path: filepath.Join(folder, string(kind)+".csv")}
		result, err := ingest.Import(ctx, db, kind, []ingest.File{file}, ingest.ImportOptions{Observer: observer})
		if err != nil {
			return err
		}
		fmt.Printf("%s: %d added\n", kind, result.Added)
	}
	_, err := ingest.Build(ctx, db, ingest.DefaultBuildSettings(), observer)
	return err
}

// plan solves for two tourists, stores the run, and says how the first fared.
func plan(ctx context.Context, db *store.DB) (*solve.Run, error) {
	city, err := db.City(ctx)
	if err != nil {
		return nil, err
	}
	scenario, err := solve.LoadScenario("high", city.City)
	if err != nil {
		return nil, err
	}
	run, err := solve.NewRun(ctx, solve.Request{
		City: city.City, Scenario: scenario, Options: solve.DefaultOptions(),
		Cohort: solve.Cohort{Tourists: []tourkit.Tourist{
			{ID: "t1", Budget: 3 * 3600, Start: new(9 * 3600), Apps: []string{"MAR"}},
			{ID: "t2", Budget: 90 * 60, Start: new(10 * 3600), Apps: []string{"MVS"}},
		}},
	})
	if err != nil {
		return nil, err
	}
	if err := runs.Save(ctx, db, city, run); err != nil {
		return nil, err
	}
	answer, err := explain.Ask(ctx, run, city.City, explain.Question{Tourist: "t1"})
	if err != nil {
		return nil, err
	}
	fmt.Printf("run %d is %s\n%s\n", run.ID, run.Result.Status, answer.Summary)
	return run, nil
}

func writeGPX(path string, run *solve.Run) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = export.Write(file, run, export.Options{Format: export.GPX})
	return errors.Join(err, file.Close())
}
