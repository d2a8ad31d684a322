package citydb

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// switchToCopy goes on with a temporary copy of a file that needs a migration and
// cannot be written. [DB.Close] removes it.
func (db *DB) switchToCopy(ctx context.Context) (err error) {
	failed := func(err error) error {
		return fmt.Errorf("%s is read-only and from an older tourkit, so it is read through a temporary copy, which could not be made (%s); free some space in %s, or make the file writable",
			db.path, err.Error(), os.TempDir())
	}
	if db.copyFolder, err = os.MkdirTemp("", "tourkit-"); err != nil {
		return failed(err)
	}
	file := filepath.Join(db.copyFolder, "city.db")
	if _, err := db.pool.ExecContext(ctx, `PRAGMA query_only = OFF; VACUUM INTO ?`, file); err != nil {
		return failed(err)
	}
	if err := db.requireUnchanged(); err != nil {
		return err
	}
	pool, err := connect(file, "mode=rw")
	if err != nil {
		return failed(err)
	}
	original := db.pool
	db.pool, db.file, db.frozen = pool, file, nil
	return original.Close()
}
