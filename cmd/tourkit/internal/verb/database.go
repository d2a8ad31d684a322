package verb

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/store"
)

// waitVariable names the setting for how long a writer waits for another.
const waitVariable = "TOURKIT_WAIT"

// Access is what a command may do to a database.
type Access int

// The kinds of access. Create makes the database if it is missing.
const (
	ReadOnly Access = iota
	ReadWrite
	Create
)

// WithDatabase opens the database at path for the length of work.
func (e *Env) WithDatabase(ctx context.Context, path string, access Access, work func(db *store.DB) error) error {
	return e.WithDatabaseOrCopy(ctx, path, access, false, work)
}

// WithDatabaseOrCopy is [Env.WithDatabase], which in a dry run opens a temporary copy.
func (e *Env) WithDatabaseOrCopy(ctx context.Context, path string, access Access, dryRun bool, work func(db *store.DB) error) error {
	wait := store.DefaultWait
	if text := e.Getenv(waitVariable); text != "" {
		var err error
		if wait, err = time.ParseDuration(text); err != nil || wait < 0 {
			return exit.Usage(fmt.Errorf("%s is %q; write a length of time, such as 90s or 10m", waitVariable, text))
		}
	}
	open := store.Open
	if access == Create {
		open = store.Create
	}
	db, err := open(ctx, path, store.Options{
		ReadOnly: access == ReadOnly, DryRun: dryRun, Wait: cmp.Or(wait, -1), Program: e.command.CommandPath(),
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
		e.Warn(closeErr.Error())
		return err
	}
	return errors.Join(err, closeErr)
}

// WithSnapshot reads the database at path as it is at one moment.
func (e *Env) WithSnapshot(ctx context.Context, path string, work func(snapshot *store.Snapshot) error) error {
	return e.WithDatabase(ctx, path, ReadOnly, func(db *store.DB) error { return db.Read(ctx, work) })
}

// ReadBuild reads the state of a database's last build.
func ReadBuild(ctx context.Context, db *store.DB) (build store.Build, err error) {
	err = db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
		build, err = snapshot.Build()
		return err
	})
	return build, err
}

// ReadCity reads a built city, and warns if its build is out of date.
func (e *Env) ReadCity(ctx context.Context, db *store.DB) (*store.City, error) {
	city, err := db.City(ctx)
	if err == nil {
		e.WarnIfStale(db.Path(), city.Build)
	}
	return city, err
}
