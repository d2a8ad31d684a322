package ingest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tourkit"
	"tourkit/ingest/internal/extract"
	"tourkit/ingest/internal/osmfile"
	"tourkit/internal/advice"
	"tourkit/internal/words"
	"tourkit/store"
)

// readExtract copies a stream to a file beside the database, since parts are read twice.
func readExtract(ctx context.Context, db *store.DB, file File, request extract.Request, observer Observer) (*extract.Extract, error) {
	read := func(content io.ReaderAt, size int64) (*extract.Extract, error) {
		opened := osmfile.New(file.Path, io.NewSectionReader(content, 0, size))
		opened.Progress = func(done int64) {
			observer.progress(Progress{Step: "Reading", Unit: "MB", Done: int(done >> 20), Total: int(size >> 20)})
		}
		return extract.Read(ctx, opened, request)
	}
	if file.Content == nil {
		source, info, err := openExtract(file.Path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = source.Close() }()
		if file.Content = source; info.Mode().IsRegular() {
			return read(source, info.Size())
		}
	}
	spool, err := os.CreateTemp(filepath.Dir(db.Path()), ".tourkit-*")
	if err != nil {
		return nil, err
	}
	// Where an open file can be removed, not even a kill leaves it behind.
	_ = os.Remove(spool.Name())
	defer func() { _, _ = spool.Close(), os.Remove(spool.Name()) }()
	size, err := io.Copy(spool, file.Content)
	if err != nil {
		return nil, err
	}
	return read(spool, size)
}

func openExtract(path string) (*os.File, fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, &tourkit.InputError{Place: path, Cause: "there is no such file", Remedy: "check the path"}
	case err != nil:
		return nil, nil, err
	case info.IsDir():
		return nil, nil, &tourkit.InputError{Place: path, Cause: "this is a folder", Remedy: "name a file that ends in .osm.pbf or .osm"}
	}
	file, err := os.Open(path)
	return file, info, err
}

// judge refuses an extract that cannot make a city, and notes one that will make a poor one.
func (i *osmImport) judge() error {
	where, spell := "the file", advice.Speller(i.Spell)
	if i.OSMOptions.Box != nil {
		where = "the box " + i.OSMOptions.Box.String()
	}
	refuse := func(cause, remedy string) error {
		return &tourkit.InputError{Place: i.File, Cause: cause, Remedy: remedy}
	}
	const whole = "use a whole extract, and not one that was filtered or cut off"
	thinned := fmt.Sprintf("%s looks thinned: it has %s for %s, as if a filter had dropped ways", i.File,
		words.Plural(i.found.SideStreets, "side street"), words.Plural(i.found.MainRoads, "main road"))
	switch {
	case i.found.Nodes == 0 && i.OSMOptions.Box != nil:
		return refuse("nothing lies in "+where, "check that it is west,south,east,north, longitude first")
	case i.found.Network.Meters() == 0:
		return refuse(where+" has no streets to walk along", whole)
	case !i.StreetsOnly && len(i.found.Places) == 0:
		if i.found.Thinned() {
			i.warn(thinned)
		}
		return refuse(where+" has no named sights of the types asked for",
			fmt.Sprintf("choose others with %s, or import POIs of your own and then take just the streets with %s", spell.Name("types"), spell.Name("streets_only")))
	case i.found.Thinned():
		i.note(thinned + ", so walks will come out too long; " + whole)
	}
	return nil
}
