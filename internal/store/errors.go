package store

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/mattn/go-sqlite3"

	"tourkit"
)

// LogLeftError means that every change is saved, but some are still in the
// write-ahead log beside the database. Only [DB.Close] returns it.
type LogLeftError struct {
	Path  string
	Cause error
}

func (e *LogLeftError) Error() string {
	return fmt.Sprintf("the latest changes are saved in %[1]s-wal and not yet in %[1]s itself (%[2]v); keep the two together until the next command joins them", e.Path, e.Cause)
}

// missingError is an [fs.ErrNotExist] that says how to make a database.
type missingError struct{ path string }

func (e missingError) Is(target error) bool { return target == fs.ErrNotExist }

func (e missingError) Error() string {
	return fmt.Sprintf("there is no database at %[1]s; make one with 'tourkit fetch CITY --db %[1]s', 'tourkit import' or 'tourkit demo'", ShellWord(e.path))
}

func (db *DB) missing() error { return missingError{db.path} }

func (db *DB) readOnly() error {
	return fmt.Errorf("cannot write to %s: the file or its folder is read-only; make both writable, or work on a copy", db.path)
}

func (db *DB) foreign() error {
	return &tourkit.InputError{Place: db.path, Cause: "not a tourkit database", Remedy: "it was left as it is, so name another file with --db"}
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
		return fmt.Errorf("cannot write to %s: the disk is full, so this step was undone; free some space and run the command again", db.path)
	case sqlite3.ErrIoErr:
		return fmt.Errorf("cannot use %s (%v), so this step was undone; check the disk and its free space, and run the command again", db.path, err.Error())
	default:
		return fmt.Errorf("%s: %s", db.path, err.Error())
	}
}

func isCode(err error, code sqlite3.ErrNo) bool {
	var failure sqlite3.Error
	return errors.As(err, &failure) && failure.Code == code
}
