// Package citydbtest makes databases for the tests of packages that write their tables.
package citydbtest

import (
	"path/filepath"
	"testing"

	"tourkit/internal/citydb"
	"tourkit/store"
)

// New makes an empty database, which is closed when the test ends.
func New(tb testing.TB) *citydb.DB {
	tb.Helper()
	db, err := store.Create(tb.Context(), filepath.Join(tb.TempDir(), "city.db"), store.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := db.Close(); err != nil {
			tb.Error(err)
		}
	})
	return (*citydb.DB)(db)
}
