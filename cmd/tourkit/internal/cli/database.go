package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/store"
)

// waitVariable names the setting for how long a writer waits for another.
const waitVariable = "TOURKIT_WAIT"

// access is what a command may do to a database.
type access int

const (
	readOnly access = iota
	readWrite
	create
)

// withDatabase opens the database at path for the length of work.
func (e *Env) withDatabase(ctx context.Context, path string, access access, work func(db *store.DB) error) error {
	wait := store.DefaultWait
	if text := e.Getenv(waitVariable); text != "" {
		var err error
		if wait, err = time.ParseDuration(text); err != nil || wait < 0 {
			return usageError{fmt.Errorf("%s is %q; write a length of time, such as 90s or 10m", waitVariable, text)}
		}
	}
	open := store.Open
	if access == create {
		open = store.Create
	}
	db, err := open(ctx, path, store.Options{
		ReadOnly: access == readOnly, Wait: cmp.Or(wait, -1), Program: e.command,
		OnWait: func(who string) {
			fmt.Fprintln(e.Stderr, term.Clean(fmt.Sprintf("Waiting up to %v: %s is writing to %s.", wait, who, path)))
		},
	})
	if err != nil {
		return err
	}
	err = work(db)
	closeErr := db.Close()
	if errors.Is(closeErr, store.ErrLogLeft) {
		e.warn(closeErr.Error())
		return err
	}
	return errors.Join(err, closeErr)
}

// withSnapshot reads the database at path as it is at one moment.
func (e *Env) withSnapshot(ctx context.Context, path string, work func(snapshot *store.Snapshot) error) error {
	return e.withDatabase(ctx, path, readOnly, func(db *store.DB) error { return db.Read(ctx, work) })
}

func readBuild(ctx context.Context, db *store.DB) (build store.Build, err error) {
	err = db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
		build, err = snapshot.Build()
		return err
	})
	return build, err
}

func (e *Env) warnIfStale(path string, build store.Build) {
	if build.Stale {
		e.warn(fmt.Sprintf("the data has changed since the last build; run 'tourkit build --db %s%s' to use it", term.ShellWord(path), buildFlags(build.Settings)))
	}
}

// readCity reads a built city, and warns if its build is out of date.
func (e *Env) readCity(ctx context.Context, db *store.DB) (*store.City, error) {
	city, err := db.City(ctx)
	if err == nil {
		e.warnIfStale(db.Path(), city.Build)
	}
	return city, err
}
