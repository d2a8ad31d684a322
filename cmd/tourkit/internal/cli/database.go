package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/store"
)

// waitVariable names the setting for how long a writer waits for another.
const waitVariable = "TOURKIT_WAIT"

// withDatabase opens the database at path for the length of work.
func (e *Env) withDatabase(ctx context.Context, path string, access store.Access, work func(db *store.DB) error) error {
	patience := store.DefaultPatience
	if text := e.Getenv(waitVariable); text != "" {
		var err error
		if patience, err = time.ParseDuration(text); err != nil || patience < 0 {
			return usageError{fmt.Errorf("%s is %q; write a length of time, such as 90s or 10m", waitVariable, text)}
		}
	}
	db, err := store.Open(ctx, path, access)
	if err != nil {
		return err
	}
	db.Patience = patience
	db.OnWait = func(who string) {
		fmt.Fprintln(e.Stderr, term.Clean(fmt.Sprintf("Waiting up to %v: %s is writing to %s.", patience, who, path)))
	}
	err = work(db)
	closeErr := db.Close()
	if left := new(store.LogLeftError); errors.As(closeErr, &left) {
		e.warn(left.Error())
		return err
	}
	return errors.Join(err, closeErr)
}

// requireBuild refuses a city that needs a build, and warns if its build is out of date.
func (e *Env) requireBuild(db *store.DB, tx *store.Tx) (store.BuildState, error) {
	state, err := tx.RequireBuild()
	if state.Stale {
		e.warn(fmt.Sprintf("the data has changed since the last build; run 'tourkit build --db %s%s' to use it", store.ShellWord(db.Path()), buildFlags(state.Settings)))
	}
	return state, err
}

// readCity reads a built city, and the line of credit that its sources are owed, from one snapshot.
func (e *Env) readCity(ctx context.Context, db *store.DB) (city *tourkit.City, notice string, err error) {
	err = db.Read(ctx, func(tx *store.Tx) error {
		if _, err := e.requireBuild(db, tx); err != nil {
			return err
		}
		if city, err = tx.City(); err != nil {
			return err
		}
		credits, err := readCredits(tx, nil)
		notice = credits.Notice()
		return err
	})
	return city, notice, err
}
