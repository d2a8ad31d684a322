package librarytest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest"
	"tourkit/internal/osmtest"
	"tourkit/store"
)

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func examplePath(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("../../../../examples/pipeline/data", name))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// exampleTown is the example program's synthetic town, built.
func exampleTown(t *testing.T) *store.DB {
	t.Helper()
	return builtTown(t, examplePath(t, "pois.csv"), examplePath(t, "photos.csv"))
}

func builtTown(t *testing.T, pois, photos string) *store.DB {
	t.Helper()
	db := must(store.Create(t.Context(), filepath.Join(t.TempDir(), "town.db"), store.Options{}))
	t.Cleanup(func() {
		if err := db.Close(); err != nil {
			t.Error(err)
		}
	})
	must(ingest.Import(t.Context(), db, tourkit.KindPOIs, []ingest.File{{Path: pois}}, ingest.ImportOptions{}))
	must(ingest.Import(t.Context(), db, tourkit.KindPhotos, []ingest.File{{Path: photos}}, ingest.ImportOptions{}))
	must(ingest.Build(t.Context(), db, ingest.DefaultBuildSettings(), ingest.Observer{}))
	return db
}

func smallExtract(t *testing.T) ingest.File {
	t.Helper()
	var extract strings.Builder
	if err := osmtest.WriteTown(&extract, 2000); err != nil {
		t.Fatal(err)
	}
	return ingest.File{Path: writeFile(t, "town.osm.pbf", extract.String())}
}
