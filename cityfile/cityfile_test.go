package cityfile_test

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/cityfile"
	"tourkit/internal/ingest/sequences"
	"tourkit/internal/store"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "city.db")
	if _, err := cityfile.Load(t.Context(), path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}

	db, err := store.Open(t.Context(), path, store.Create)
	check(t, err)
	poi := tourkit.POI{ID: "1", Name: "Tower", Source: "file"}
	check(t, db.Write(t.Context(), func(tx *store.Tx) error {
		pois, err := tx.BeginLoad(store.LoadInfo{Kind: store.KindPOIs, Source: "file"})
		check(t, err)
		photos, err := tx.BeginLoad(store.LoadInfo{Kind: store.KindPhotos, Source: "file"})
		check(t, err)
		return errors.Join(pois.AddPOI(poi, store.Place{}),
			photos.AddPhoto(tourkit.Photo{ID: "1", UserID: "ann", TakenAt: 10, POI: "1"}, store.Place{}),
			photos.AddPhoto(tourkit.Photo{ID: "2", UserID: "ann", TakenAt: 70, POI: "1"}, store.Place{}),
			photos.AddPhoto(tourkit.Photo{ID: "3", UserID: "bob", TakenAt: 70, POI: "1"}, store.Place{}))
	}))
	if _, err := cityfile.Load(t.Context(), path); err == nil || !strings.Contains(err.Error(), "tourkit build") {
		t.Errorf("an unbuilt city gave %v", err)
	}

	settings := sequences.Defaults()
	settings.MinVisits, settings.DefaultVisit = 1, 600
	_, err = sequences.Build(t.Context(), db, settings, nil)
	check(t, errors.Join(err, db.Close()))
	city, err := cityfile.Load(t.Context(), path)
	check(t, err)
	want := &tourkit.City{
		POIs: []tourkit.POI{poi}, Mode: "walking", DefaultVisit: 600,
		Sequences: []tourkit.Sequence{{ID: "ann:10", UserID: "ann", Visits: []tourkit.Visit{{POI: "1", ArrivedAt: 10, DepartedAt: 70, Photos: 2}}}},
	}
	if diff := cmp.Diff(want, city); diff != "" {
		t.Error(diff)
	}
}
