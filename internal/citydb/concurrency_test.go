package citydb

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tourkit"

	"golang.org/x/sync/errgroup"
)

func reopen(t *testing.T, path string, access Access) *DB {
	t.Helper()
	db, err := open(t.Context(), path, access)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func TestASecondWriterWaitsItsTurn(t *testing.T) {
	first := newCity(t)
	second := reopen(t, first.Path(), ReadWrite)
	waiting := make(chan string, 1)
	second.config.OnWait = func(who string) { waiting <- who }
	var group errgroup.Group
	check(t, first.Write(t.Context(), func(tx *Tx) error {
		group.Go(func() error {
			return second.Write(t.Context(), func(tx *Tx) error { return tx.Exec(`UPDATE city SET travel_mode = travel_mode || ' second'`) })
		})
		if who := <-waiting; !strings.Contains(who, fmt.Sprint("process ", os.Getpid())) {
			t.Errorf("waiting for %s", who)
		}
		return tx.SetTravelMode("first")
	}))
	check(t, group.Wait())
	wantAnswer(t, first, `SELECT travel_mode FROM city`, "first second")
}

func TestManyCanCreateOneDatabaseAtOnce(t *testing.T) {
	for range 5 {
		path := filepath.Join(t.TempDir(), "city.db")
		var group errgroup.Group
		for range 4 {
			group.Go(func() error {
				db, err := open(t.Context(), path, Create)
				if err != nil {
					return err
				}
				return errors.Join(db.Write(t.Context(), func(tx *Tx) error {
					_, err := tx.BeginLoad(LoadInfo{Kind: tourkit.KindPOIs})
					return err
				}), db.Close())
			})
		}
		check(t, group.Wait())
		wantAnswer(t, reopen(t, path, ReadOnly), `SELECT count(*) FROM loads`, "4")
	}
}

func TestAReadKeepsItsSnapshot(t *testing.T) {
	path := closedCity(t)
	writer := reopen(t, path, ReadWrite)
	writer.config.Patience = 50 * time.Millisecond
	check(t, reopen(t, path, ReadOnly).Read(t.Context(), func(tx *Tx) error {
		execute(t, writer, `DELETE FROM pois`)
		if err := writer.Close(); !errors.Is(err, ErrLogLeft) {
			t.Errorf("closing under a reader gave %v", err)
		}
		pois, err := tx.POIs()
		if len(pois) != 1 {
			t.Errorf("the reader saw %d POIs", len(pois))
		}
		return err
	}))
}

func TestTheFileIsWholeWhileAnAnalystHasItOpen(t *testing.T) {
	path := closedCity(t)
	wantAnswer(t, reopen(t, path, ReadOnly), `SELECT count(*) FROM photos`, "1")
	writer := reopen(t, path, ReadWrite)
	loadPhotos(t, writer, numberedPhotos(9)...)
	check(t, writer.Close())

	content, err := os.ReadFile(path)
	check(t, err)
	copied := filepath.Join(t.TempDir(), "copy.db")
	check(t, os.WriteFile(copied, content, 0o600))
	wantAnswer(t, reopen(t, copied, ReadOnly), `SELECT count(*) FROM photos`, "9")
}

func TestAReadWithoutLocksNoticesAWriter(t *testing.T) {
	path := closedCity(t)
	db := reopen(t, path, ReadOnly)
	db.frozen, _ = os.Stat(path)
	err := db.Read(t.Context(), func(*Tx) error { return os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)) })
	wantError(t, err, "changed while it was being read")
}
