package solve_test

import (
	"bytes"
	"context"
	"errors"
	"log"
	"os"
	"path/filepath"

	"tourkit/fixtures/london"
	"tourkit/internal/ingest/files"
	"tourkit/internal/ingest/sequences"
	"tourkit/internal/store"
)

// demoDatabase builds the synthetic London in a new temporary folder.
func demoDatabase() (path string) {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "tourkit-example-")
	if err != nil {
		log.Panic(err)
	}
	db, err := store.Open(ctx, filepath.Join(dir, "demo.db"), store.Create)
	if err != nil {
		log.Panic(err)
	}
	dataset, content := files.Dataset{Provider: "demo", Files: map[store.Kind]files.Source{}}, london.Files()
	for kind, name := range map[store.Kind]string{store.KindPOIs: london.POIsFile, store.KindPhotos: london.PhotosFile, store.KindTravel: london.TravelFile} {
		dataset.Files[kind] = files.Source{Path: name, Content: bytes.NewReader(content[name])}
	}
	importErr := db.Write(ctx, func(tx *store.Tx) error {
		_, err := files.ImportDataset(ctx, tx, dataset, files.Options{})
		return err
	})
	_, buildErr := sequences.Build(ctx, db, sequences.Defaults(), func(sequences.Progress) {})
	if err := errors.Join(importErr, buildErr, db.Close()); err != nil {
		log.Panic(err)
	}
	return db.Path()
}
