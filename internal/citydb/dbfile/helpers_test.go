package dbfile

import (
	"context"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func migrations() []string { return Migrations(os.DirFS(storeFolder)) }

var storeFolder, _ = filepath.Abs("../../../store")

func open(ctx context.Context, path string, access Access) (*DB, error) {
	return Open(ctx, path, Config{Access: access, Migrations: migrations(), Patience: 30 * time.Second, Program: "the test"})
}

func newCity(t *testing.T) *DB {
	t.Helper()
	db, err := open(t.Context(), filepath.Join(t.TempDir(), "city.db"), Create)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// wantAnswer compares a query's single value, as text.
func wantAnswer(t *testing.T, db *DB, query, want string) {
	t.Helper()
	var got string
	check(t, db.Transact(t.Context(), Reading, func(conn *sql.Conn) error { return conn.QueryRowContext(t.Context(), query).Scan(&got) }, nil))
	if got != want {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func execute(t *testing.T, db *DB, script string) {
	t.Helper()
	check(t, db.Transact(t.Context(), Writing, statements(t, script), nil))
}

// statements is the work of running a script.
func statements(t *testing.T, script string) func(*sql.Conn) error {
	return func(conn *sql.Conn) error {
		_, err := conn.ExecContext(t.Context(), script)
		return err
	}
}

const addLoad = `INSERT INTO loads (kind, source, origin, settings, crawled, started_at) VALUES ('photos', 'file', '', '{}', 0, 1);`

// addPhotos makes sure of the photos numbered 0 to n-1.
func addPhotos(t *testing.T, db *DB, n int) {
	t.Helper()
	execute(t, db, addLoad)
	for id := range n {
		execute(t, db, fmt.Sprintf(`INSERT INTO photos (id, user_id, taken_at, lat, lon, source, load_id, fetched_at)
			VALUES ('%d', 'ann', 0, 1, 2, 'file', 1, 1) ON CONFLICT DO NOTHING`, id))
	}
}
