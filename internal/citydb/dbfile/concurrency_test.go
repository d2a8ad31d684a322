package dbfile

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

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
	check(t, first.Transact(t.Context(), Writing, func(conn *sql.Conn) error {
		group.Go(func() error {
			return second.Transact(t.Context(), Writing, statements(t, `UPDATE city SET travel_mode = travel_mode || ' second'`), nil)
		})
		if who := <-waiting; !strings.Contains(who, fmt.Sprint("process ", os.Getpid())) {
			t.Errorf("waiting for %s", who)
		}
		return statements(t, `UPDATE city SET travel_mode = 'first'`)(conn)
	}, nil))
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
				return errors.Join(db.Transact(t.Context(), Writing, statements(t, addLoad), nil), db.Close())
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
	check(t, reopen(t, path, ReadOnly).Transact(t.Context(), Reading, func(conn *sql.Conn) error {
		execute(t, writer, `DELETE FROM pois`)
		if err := writer.Close(); !errors.Is(err, ErrLogLeft) {
			t.Errorf("closing under a reader gave %v", err)
		}
		var pois int
		err := conn.QueryRowContext(t.Context(), `SELECT count(*) FROM pois`).Scan(&pois)
		if pois != 1 {
			t.Errorf("the reader saw %d POIs", pois)
		}
		return err
	}, nil))
}

func TestTheFileIsWholeWhileAnAnalystHasItOpen(t *testing.T) {
	path := closedCity(t)
	wantAnswer(t, reopen(t, path, ReadOnly), `SELECT count(*) FROM photos`, "1")
	writer := reopen(t, path, ReadWrite)
	addPhotos(t, writer, 9)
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
	err := db.Transact(t.Context(), Reading, func(*sql.Conn) error { return os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)) }, nil)
	wantError(t, err, "changed while it was being read")
}
