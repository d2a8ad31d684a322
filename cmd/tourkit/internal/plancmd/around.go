package plancmd

import (
	"context"
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/runs"
)

// addAround registers --around. Its target names what is to be read, and has no holds.
func addAround(command *cobra.Command, target **solve.Around) {
	command.Flags().Func("around", "plan in the room left by this stored `run`, or with 'bookings' by those that stand", func(text string) error {
		id, _ := strconv.ParseInt(text, 10, 64)
		if *target = (&solve.Around{Run: id, Bookings: text == "bookings"}); id < 1 && text != "bookings" {
			return errors.New("give a run's id, or the word bookings")
		}
		return nil
	})
}

func readAround(ctx context.Context, db *store.DB, named *solve.Around) (around *solve.Around, err error) {
	if named == nil {
		return nil, nil
	}
	err = db.Read(ctx, func(snapshot *store.Snapshot) error {
		if named.Bookings {
			around, err = bookings.Around(snapshot)
		} else {
			around, err = runs.Around(snapshot, named.Run)
		}
		return err
	})
	return around, err
}
