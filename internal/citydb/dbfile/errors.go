package dbfile

import (
	"errors"
	"fmt"

	"github.com/mattn/go-sqlite3"

	"tourkit"
)

// ErrLogLeft is documented in package store.
var ErrLogLeft = errors.New("keep the two together until the database is next opened for writing")

func (db *DB) logLeft(cause error) error {
	return fmt.Errorf("the latest changes are saved in %[1]s-wal and not yet in %[1]s itself (%[2]w); %[3]w", db.path, cause, ErrLogLeft)
}

func (db *DB) missing() error {
	return &tourkit.MissingError{Path: db.path, What: tourkit.MissingDatabase}
}

func (db *DB) readOnly() error {
	return fmt.Errorf("cannot write to %s: the file or its folder is read-only; make both writable, or work on a copy", db.path)
}

func (db *DB) foreign() error {
	return &tourkit.InputError{Place: db.path, Cause: "not a tourkit database", Remedy: "it was left as it is, so name another file"}
}

// explain puts SQLite's failures in the user's terms. Other errors pass through.
func (db *DB) explain(err error) error {
	var failure sqlite3.Error
	if !errors.As(err, &failure) {
		return err
	}
	switch failure.Code {
	case sqlite3.ErrNotADB:
		return db.foreign()
	case sqlite3.ErrCorrupt:
		return &tourkit.InputError{Place: db.path, Cause: "the database is damaged", Remedy: "restore a backup, or import the data into a new file"}
	case sqlite3.ErrReadonly:
		return db.readOnly()
	case sqlite3.ErrFull:
		return fmt.Errorf("cannot write to %s: the disk is full, so this step was undone; free some space and try again", db.path)
	case sqlite3.ErrIoErr:
		return fmt.Errorf("cannot use %s (%v), so this step was undone; check the disk and its free space, and try again", db.path, err.Error())
	default:
		return fmt.Errorf("%s: %s", db.path, err.Error())
	}
}

func isCode(err error, code sqlite3.ErrNo) bool {
	var failure sqlite3.Error
	return errors.As(err, &failure) && failure.Code == code
}
