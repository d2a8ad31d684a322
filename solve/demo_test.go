package solve_test

import (
	"context"
	"errors"
	"log"
	"os"
	"path/filepath"

	"tourkit/fixtures/london"
	"tourkit/ingest"
	"tourkit/store"
)

// demoDatabase builds the synthetic London in a new temporary folder.
func demoDatabase() (path string) {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "tourkit-example-")
	if err != nil {
		log.Panic(err)
	}
	db, err := store.Create(ctx, filepath.Join(dir, "demo.db"), store.Options{})
	if err != nil {
		log.Panic(err)
	}
	_, importErr := ingest.ImportDataset(ctx, db, london.Dataset(), ingest.ImportOptions{})
	_, buildErr := ingest.Build(ctx, db, ingest.DefaultBuildSettings(), ingest.Observer{})
	if err := errors.Join(importErr, buildErr, db.Close()); err != nil {
		log.Panic(err)
	}
	return db.Path()
}
