package ingest

import (
	"context"
	"fmt"
	"io"

	"tourkit"
	"tourkit/ingest/internal/extract"
	"tourkit/ingest/internal/osmfile"
	"tourkit/internal/advice"
	"tourkit/internal/words"
	"tourkit/store"
)

func readExtract(ctx context.Context, db *store.DB, file File, request extract.Request, observer Observer) (found *extract.Extract, err error) {
	if file.isFolder() {
		return nil, &tourkit.InputError{Place: file.Path, Cause: "this is a folder", Remedy: "name a file that ends in .osm.pbf or .osm"}
	}
	err = withRandomAccess(db, file, func(content *io.SectionReader) error {
		opened := osmfile.New(file.Path, content)
		opened.Progress = func(done int64) {
			observer.progress(Progress{Step: "Reading", Unit: "MB", Done: int(done >> 20), Total: int(content.Size() >> 20)})
		}
		found, err = extract.Read(ctx, opened, request)
		return err
	})
	return found, err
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
