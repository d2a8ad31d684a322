package dbfile

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got error %v, want %q", err, want)
	}
}

func wantFiles(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

// runSQL is another program working on the file.
func runSQL(t *testing.T, path, script string) {
	t.Helper()
	other, err := sql.Open("sqlite3", path)
	check(t, err)
	_, err = other.Exec(script)
	check(t, errors.Join(err, other.Close()))
}

func closedCity(t *testing.T) (path string) {
	t.Helper()
	db := newCity(t)
	addPhotos(t, db, 1)
	execute(t, db, `INSERT INTO pois (id, name, category, lat, lon, source, load_id, fetched_at) VALUES ('1', 'Tower', '', 0, 0, 'file', 1, 1)`)
	check(t, db.Close())
	return db.Path()
}

func TestOnlyCreateMakesADatabase(t *testing.T) {
	dir := t.TempDir()
	for _, access := range []Access{ReadOnly, ReadWrite} {
		_, err := open(t.Context(), filepath.Join(dir, "x.db"), access)
		if wantError(t, err, "there is no database at"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%v is not ErrNotExist", err)
		}
	}
	for path, want := range map[string]string{dir: "is not a file", "": "name is empty", filepath.Join(dir, "a", "x.db"): "folder does not exist"} {
		_, err := open(t.Context(), path, Create)
		wantError(t, err, want)
	}
	wantFiles(t, dir)
}

func TestAFailedFirstWriteLeavesNoFile(t *testing.T) {
	db := newCity(t)
	wantError(t, db.Transact(t.Context(), Writing, func(*sql.Conn) error { return errors.New("bad file") }, nil), "bad file")
	check(t, db.Close())
	wantFiles(t, filepath.Dir(db.Path()))
}

func TestAFailedFirstWriteSparesAnotherWriter(t *testing.T) {
	for _, stillOpen := range []bool{true, false} {
		failed := newCity(t)
		other, err := open(t.Context(), failed.Path(), Create)
		check(t, err)
		if stillOpen {
			check(t, failed.Close())
		}
		addPhotos(t, other, 1)
		check(t, other.Close())
		if !stillOpen {
			check(t, failed.Close())
		}
		db, err := open(t.Context(), failed.Path(), ReadOnly)
		check(t, err)
		wantAnswer(t, db, `SELECT count(*) FROM photos`, "1")
		check(t, db.Close())
	}
}

func TestOddNames(t *testing.T) {
	for _, name := range []string{"a b.db", "what?mode=memory", "100%25#1.db", ":memory:", "file:x.db", "São Paulo's.db"} {
		t.Chdir(t.TempDir())
		db, err := open(t.Context(), name, Create)
		check(t, err)
		addPhotos(t, db, 1)
		check(t, db.Close())
		db, err = open(t.Context(), name, ReadOnly)
		check(t, err)
		wantAnswer(t, db, `SELECT count(*) FROM photos`, "1")
		check(t, db.Close())
		wantFiles(t, ".", name)
	}
}

func TestOtherFilesAreRefusedUntouched(t *testing.T) {
	text, theirs, newer, cut := filepath.Join(t.TempDir(), "city.db"), filepath.Join(t.TempDir(), "city.db"), closedCity(t), closedCity(t)
	check(t, os.WriteFile(text, []byte("id,lat,lon\n1,2,3\n"), 0o600))
	runSQL(t, theirs, `PRAGMA journal_mode = WAL; CREATE TABLE pois (id)`)
	runSQL(t, newer, `PRAGMA user_version = 99`)
	check(t, os.Truncate(cut, 20_000))
	for path, want := range map[string]string{text: "not a tourkit database", theirs: "not a tourkit database", newer: "made by a newer tourkit", cut: "damaged"} {
		before, _ := os.ReadFile(path)
		for _, access := range []Access{ReadOnly, ReadWrite, Create} {
			_, err := open(t.Context(), path, access)
			wantError(t, err, want)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Errorf("the file that is %q was changed", want)
		}
		wantFiles(t, filepath.Dir(path), "city.db")
	}
}

const analystsWork = `
	CREATE TABLE notes (photo TEXT REFERENCES photos ON DELETE CASCADE, note TEXT);
	INSERT INTO notes VALUES ('0', 'blurred');
	CREATE VIEW noted AS SELECT user_id, note FROM photos JOIN notes ON photo = id`

// laterVersion rebuilds a table, which is the hardest thing that a migration does.
const laterVersion = `
	CREATE TABLE new_photos (id TEXT PRIMARY KEY, user_id TEXT, title TEXT);
	INSERT INTO new_photos SELECT id, user_id, 'untitled' FROM photos;
	DROP TABLE photos;
	ALTER TABLE new_photos RENAME TO photos`

func TestMigrationKeepsAnalystsWork(t *testing.T) {
	path := closedCity(t)
	runSQL(t, path, analystsWork)
	db, err := Open(t.Context(), path, Config{Access: ReadOnly, Migrations: append(migrations(), laterVersion)})
	check(t, err)
	wantAnswer(t, db, `SELECT n.user_id || ' ' || note || ' ' || title FROM noted n, photos`, "ann blurred untitled")
	check(t, db.Close())
	_, err = open(t.Context(), path, ReadOnly)
	wantError(t, err, "newer tourkit")
}

func TestAFailedMigrationChangesNothing(t *testing.T) {
	path := closedCity(t)
	before, _ := os.ReadFile(path)
	_, err := Open(t.Context(), path, Config{Access: ReadWrite, Migrations: append(migrations(), laterVersion, `DROP TABLE absent`)})
	wantError(t, err, "cannot move to schema version")
	if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
		t.Error("the file was changed")
	}
}

func TestAReadCannotWrite(t *testing.T) {
	db := newCity(t)
	if db.Transact(t.Context(), Reading, statements(t, `UPDATE city SET travel_mode = 'driving'`), nil) == nil {
		t.Error("a read wrote")
	}
}

func TestCancellingUndoesAWrite(t *testing.T) {
	db := newCity(t)
	ctx, cancel := context.WithCancel(t.Context())
	err := db.Transact(ctx, Writing, func(conn *sql.Conn) error {
		defer cancel()
		return statements(t, `UPDATE city SET travel_mode = 'driving'`)(conn)
	}, nil)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantAnswer(t, db, `SELECT travel_mode FROM city`, "walking")
}

func TestAMigrationWaitsOnlyAsLongAsItIsTold(t *testing.T) {
	path := closedCity(t)
	check(t, reopen(t, path, ReadWrite).Transact(t.Context(), Writing, func(*sql.Conn) error {
		_, err := Open(t.Context(), path, Config{Migrations: append(migrations(), laterVersion), Patience: time.Millisecond})
		wantError(t, err, "'the test' (process")
		wantError(t, err, "gave up after 1ms")
		return nil
	}, nil))
}
