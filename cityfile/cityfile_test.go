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
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/store"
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

	db, err := store.Create(t.Context(), path, store.Options{})
	check(t, err)
	poi := tourkit.POI{ID: "1", Name: "Tower", Location: geo.Point{Lat: 51.5, Lon: -0.08}, Source: "file"}
	_, err = ingest.ImportDataset(t.Context(), db, ingest.Dataset{Files: map[tourkit.Kind]ingest.File{
		tourkit.KindPOIs:   {Path: "pois.csv", Content: strings.NewReader("id,name,lat,lon\n1,Tower,51.5,-0.08\n")},
		tourkit.KindPhotos: {Path: "photos.csv", Content: strings.NewReader("id,user_id,taken_at,poi_id\n1,ann,1400000010,1\n2,ann,1400000070,1\n3,bob,1400000070,1\n")},
	}}, ingest.ImportOptions{})
	check(t, err)
	var missing *tourkit.MissingError
	if _, err := cityfile.Load(t.Context(), path); !errors.As(err, &missing) || missing.What != tourkit.MissingBuild {
		t.Errorf("an unbuilt city gave %v", err)
	}

	settings := ingest.DefaultBuildSettings()
	settings.MinVisits, settings.DefaultVisit = 1, 600
	_, err = ingest.Build(t.Context(), db, settings, ingest.Observer{})
	check(t, errors.Join(err, db.Close()))
	city, err := cityfile.Load(t.Context(), path)
	check(t, err)
	want := &tourkit.City{
		POIs: []tourkit.POI{poi}, Mode: "walking", DefaultVisit: 600,
		Sequences: []tourkit.Sequence{{ID: "ann:1400000010", UserID: "ann", Visits: []tourkit.Visit{{POI: "1", ArrivedAt: 1400000010, DepartedAt: 1400000070, Photos: 2}}}},
	}
	if diff := cmp.Diff(want, city); diff != "" {
		t.Error(diff)
	}
}
