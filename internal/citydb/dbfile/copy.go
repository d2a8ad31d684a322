package dbfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mattn/go-sqlite3"
)

// OpenCopy is [Open] for a temporary copy, which [DB.Close] removes. The file at
// path is only read: it is neither made nor migrated.
func OpenCopy(ctx context.Context, path string, config Config) (*DB, error) {
	folder, err := os.MkdirTemp("", "tourkit-")
	if err != nil {
		return nil, notCopied(path, err)
	}
	db := &DB{config: config, path: path, file: filepath.Join(folder, "city.db"), copyFolder: folder}
	if err = db.fillCopy(ctx); err == nil {
		db.pool, err = connect(db.file, "mode=rwc")
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(folder))
	}
	if err := db.migrate(ctx, config.Migrations); err != nil {
		_ = db.Close()
		return nil, db.explain(err)
	}
	return db, nil
}

// fillCopy writes nothing where [Open] would make a new database.
func (db *DB) fillCopy(ctx context.Context) error {
	original := &DB{config: db.config, path: db.path, file: resolve(db.path)}
	info, err := os.Stat(original.file)
	isNew := errors.Is(err, fs.ErrNotExist) || (err == nil && info.Size() == 0)
	if !isNew {
		original.config.Access = ReadOnly
	}
	options, err := original.inspect(ctx, len(db.config.Migrations))
	if err != nil || isNew {
		return err
	}
	pool, err := connect(original.file, options)
	if err != nil {
		return original.explain(err)
	}
	defer func() { _ = pool.Close() }()
	err = original.patiently(ctx, func() error {
		_, err := pool.ExecContext(ctx, `VACUUM INTO ?`, db.file)
		return err
	})
	if isCode(err, sqlite3.ErrFull) || isCode(err, sqlite3.ErrCantOpen) {
		return notCopied(db.path, err)
	}
	return cmp.Or(original.requireUnchanged(), original.explain(err))
}

func notCopied(path string, err error) error {
	return fmt.Errorf("a dry run works on a temporary copy of %s, which could not be made (%s); free some space in %s, or set TMPDIR", path, err.Error(), os.TempDir())
}

// IsCopy reports whether the file in use is a temporary copy.
func (db *DB) IsCopy() bool { return db.copyFolder != "" }
