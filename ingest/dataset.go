package ingest

import (
	"cmp"
	"context"

	"tourkit"
	"tourkit/ingest/internal/files"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/store"
)

// Dataset is one city's files.
type Dataset struct {
	// Source is recorded on every row, and decides whom to credit. Empty is "file".
	Source string
	// Files has the POIs, and may lack the other kinds.
	Files map[tourkit.Kind]File
}

// FindDataset finds the files of a folder in the +Tour or PersTour layout, or
// named pois, photos and travel. The city is needed only where the folder has several.
func FindDataset(folder, city string, observer Observer) (Dataset, error) {
	found, err := files.FindDataset(folder, city, observer.Spell)
	return newDataset(found), err
}

func newDataset(found files.Dataset) Dataset {
	dataset := Dataset{Source: found.Provider, Files: map[tourkit.Kind]File{}}
	for kind, source := range found.Files {
		dataset.Files[kind] = File(source)
	}
	return dataset
}

// ImportDataset loads all of a dataset's files, in one transaction.
func ImportDataset(ctx context.Context, db *store.DB, dataset Dataset, options ImportOptions) ([]ImportResult, error) {
	read, err := options.forReading(tourkit.KindPOIs)
	if err != nil {
		return nil, err
	}
	if _, present := dataset.Files[tourkit.KindPOIs]; !present {
		return nil, &tourkit.SettingError{Cause: "the dataset has no file of POIs", Remedy: "add one, or import each file by itself"}
	}
	inputs := files.Dataset{Provider: cmp.Or(dataset.Source, sources.File), Files: map[tourkit.Kind]files.Source{}}
	for kind, file := range dataset.Files {
		inputs.Files[kind] = files.Source(file)
	}
	var results []ImportResult
	err = tables(db).Write(ctx, func(tx *citydb.Tx) error {
		imported, err := files.ImportDataset(ctx, tx, inputs, read)
		for _, result := range imported {
			results = append(results, newImportResult(result))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return results, nil
}
