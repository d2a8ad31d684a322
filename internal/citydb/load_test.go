package citydb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb/dbfile"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func migrations() []string { return dbfile.Migrations(os.DirFS(storeFolder)) }

var storeFolder, _ = filepath.Abs("../../store")

func open(ctx context.Context, path string, access dbfile.Access) (*DB, error) {
	return Open(ctx, path, dbfile.Config{Access: access, Migrations: migrations(), Patience: 30 * time.Second, Program: "the test"})
}

func newCity(t *testing.T) *DB {
	t.Helper()
	db, err := open(t.Context(), filepath.Join(t.TempDir(), "city.db"), dbfile.Create)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// wantAnswer compares a query's single value, as text.
func wantAnswer(t *testing.T, db *DB, query, want string) {
	t.Helper()
	var got string
	check(t, db.Read(t.Context(), func(tx *Tx) error { return tx.QueryRow(query).Scan(&got) }))
	if got != want {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func execute(t *testing.T, db *DB, script string) {
	t.Helper()
	check(t, db.Write(t.Context(), func(tx *Tx) error { return tx.Exec(script) }))
}

func loadRows[Row any](t *testing.T, db *DB, info LoadInfo, add func(*Load, Row, Place) error, rows ...Row) (counts tourkit.Counts) {
	t.Helper()
	check(t, db.Write(t.Context(), func(tx *Tx) error {
		load, err := tx.BeginLoad(info)
		check(t, err)
		for i, row := range rows {
			check(t, add(load, row, Place{"rows.csv", i + 2}))
		}
		counts, err = load.Finish()
		return err
	}))
	return counts
}

func loadPhotos(t *testing.T, db *DB, photos ...tourkit.Photo) tourkit.Counts {
	t.Helper()
	return loadRows(t, db, LoadInfo{Kind: tourkit.KindPhotos, Source: "file"}, (*Load).AddPhoto, photos...)
}

func loadPOIs(t *testing.T, db *DB, pois ...tourkit.POI) {
	t.Helper()
	loadRows(t, db, LoadInfo{Kind: tourkit.KindPOIs, Source: "file"}, (*Load).AddPOI, pois...)
}

func loadTrips(t *testing.T, db *DB, trips ...Trip) tourkit.Counts {
	t.Helper()
	return loadRows(t, db, LoadInfo{Kind: tourkit.KindTravel, Source: "file"}, (*Load).AddTravel, trips...)
}

func numberedPhotos(n int) []tourkit.Photo {
	photos := make([]tourkit.Photo, n)
	for i := range photos {
		photos[i] = tourkit.Photo{ID: fmt.Sprint(i), UserID: "ann", TakenAt: int64(i), Located: true, Location: geo.Point{Lat: 1, Lon: 2}}
	}
	return photos
}

func wantCounts(t *testing.T, got, want tourkit.Counts) {
	t.Helper()
	if got != want {
		t.Errorf("counts are %+v, want %+v", got, want)
	}
}

func TestLoadingAgainChangesOnlyWhatDiffers(t *testing.T) {
	db, photos := newCity(t), numberedPhotos(300)
	wantCounts(t, loadPhotos(t, db, photos[:299]...), tourkit.Counts{Added: 299})
	wantAnswer(t, db, `SELECT stale FROM city`, "1")
	execute(t, db, `UPDATE city SET stale = 0`)

	wantCounts(t, loadPhotos(t, db, photos[:299]...), tourkit.Counts{Unchanged: 299})
	wantAnswer(t, db, `SELECT stale || max(load_id) FROM city, photos`, "01")

	photos[7].Accuracy = 16
	wantCounts(t, loadPhotos(t, db, photos[:299]...), tourkit.Counts{Updated: 1, Unchanged: 298})
	wantAnswer(t, db, `SELECT stale FROM city`, "1")
	wantCounts(t, loadPhotos(t, db, photos...), tourkit.Counts{Added: 1, Unchanged: 299})
	wantAnswer(t, db, `SELECT group_concat(id || ':' || load_id) FROM photos WHERE load_id > 1`, "299:4,7:3")
}

func TestAnIDWithTwoMeaningsIsRejected(t *testing.T) {
	db, photos := newCity(t), numberedPhotos(3)
	other := photos[1]
	other.UserID = "bob"
	photos = append(photos, other, photos[2])
	wantCounts(t, loadPhotos(t, db, photos...), tourkit.Counts{Added: 3, Unchanged: 1, Rejected: 1})
	wantCounts(t, loadPhotos(t, db, photos...), tourkit.Counts{Unchanged: 4, Rejected: 1})
	wantAnswer(t, db, `SELECT user_id FROM photos WHERE id = '1'`, "ann")
	wantAnswer(t, db, `SELECT group_concat(line || ' ' || row || ' ' || reason) FROM rejects`,
		"5 1,bob,1,1,2,,,,, photo 1 has two meanings: line 3 gives another user_id; keep one of the rows, or give each its own id")
}

func TestALoadContinuesOverTransactions(t *testing.T) {
	db, photos := newCity(t), numberedPhotos(2)
	var id int64
	check(t, db.Write(t.Context(), func(tx *Tx) error {
		load, err := tx.BeginLoad(LoadInfo{Kind: tourkit.KindPhotos, Source: "flickr", Crawled: true, Settings: map[string]string{"bbox": "1,2,3,4"}})
		check(t, err)
		id = load.ID
		return load.AddPhoto(photos[0], Place{})
	}))
	wantAnswer(t, db, `SELECT added || (finished_at IS NULL) || settings FROM loads`, `11{"bbox":"1,2,3,4"}`)
	execute(t, db, `UPDATE photos SET fetched_at = 5`)
	check(t, db.Write(t.Context(), func(tx *Tx) error {
		load, err := tx.ContinueLoad(id)
		check(t, err)
		for _, photo := range photos {
			check(t, load.AddPhoto(photo, Place{}))
		}
		counts, err := load.Finish()
		wantCounts(t, counts, tourkit.Counts{Added: 2, Unchanged: 1})
		return err
	}))
	wantAnswer(t, db, `SELECT count(*) FROM photos WHERE fetched_at > 5 AND source = 'flickr'`, "2")
}

func TestCityHasOneModeAndPrefersMeasuredTimes(t *testing.T) {
	db := newCity(t)
	pois := []tourkit.POI{
		{ID: "9", Name: "'); DROP TABLE pois; --", Source: "file", Popularity: new(2.5), OpeningHours: "24/7"},
		{ID: "10", Category: "Park", Source: "file", Location: geo.Point{Lat: 1, Lon: 2}, VisitMinutes: new(0.0), BandwidthMbps: new(9.0)},
	}
	loadPOIs(t, db, pois...)
	there, back := tourkit.Travel{From: "9", To: "10", Seconds: 60, Meters: new(70.0)}, tourkit.Travel{From: "10", To: "9", NoRoute: true, Estimated: true}
	guess := Trip{Travel: tourkit.Travel{From: "9", To: "10", Seconds: 99, Estimated: true}}
	loadTrips(t, db, Trip{Travel: tourkit.Travel{From: "9", To: "10", Seconds: 5}, Mode: "driving"})
	loadTrips(t, db, guess)
	wantCounts(t, loadTrips(t, db, Trip{Travel: there}, Trip{Travel: back}), tourkit.Counts{Added: 1, Updated: 1})
	wantCounts(t, loadTrips(t, db, guess), tourkit.Counts{Unchanged: 1})
	check(t, db.Read(t.Context(), func(tx *Tx) error {
		var city tourkit.City
		var poisErr, modeErr, err error
		city.POIs, poisErr = tx.POIs()
		city.Mode, modeErr = tx.TravelMode()
		city.Travel, err = tx.Travel(city.Mode)
		if diff := cmp.Diff(tourkit.City{POIs: pois, Mode: Walking, Travel: []tourkit.Travel{there, back}}, city); diff != "" {
			t.Error(diff)
		}
		return errors.Join(poisErr, modeErr, err)
	}))
}

func TestForeignKeysHold(t *testing.T) {
	db := newCity(t)
	err := db.Write(t.Context(), func(tx *Tx) error {
		load, err := tx.BeginLoad(LoadInfo{Kind: tourkit.KindTravel})
		check(t, err)
		return load.AddTravel(Trip{Travel: tourkit.Travel{From: "1", To: "2"}}, Place{})
	})
	if err == nil || !strings.Contains(err.Error(), "FOREIGN KEY") {
		t.Errorf("a trip between unknown POIs gave %v", err)
	}
	wantAnswer(t, db, `SELECT count(*) FROM loads`, "0")
}

func TestTheOrderOfFilesInALoadDoesNotMatter(t *testing.T) {
	db, photos := newCity(t), numberedPhotos(2)
	photos[0].SequenceID, photos[1].SequenceID = "a", "b"
	fromOwnFile := func(l *Load, p tourkit.Photo, _ Place) error { return l.AddPhoto(p, Place{p.SequenceID + ".csv", 2}) }
	loadRows(t, db, LoadInfo{Kind: tourkit.KindPhotos}, fromOwnFile, photos[0], photos[1])
	wantCounts(t, loadRows(t, db, LoadInfo{Kind: tourkit.KindPhotos}, fromOwnFile, photos[1], photos[0]), tourkit.Counts{Unchanged: 2})
}

func TestAFullDatabaseUndoesAWrite(t *testing.T) {
	db := newCity(t)
	err := db.Write(t.Context(), func(tx *Tx) error {
		load, err := tx.BeginLoad(LoadInfo{Kind: tourkit.KindPhotos})
		check(t, err)
		for _, photo := range numberedPhotos(5000) {
			check(t, load.AddPhoto(photo, Place{}))
		}
		return tx.Exec(`PRAGMA max_page_count = 1`)
	})
	wantError(t, err, "the disk is full")
	wantAnswer(t, db, `SELECT (SELECT count(*) FROM photos) + (SELECT count(*) FROM loads)`, "0")
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got error %v, want %q", err, want)
	}
}
