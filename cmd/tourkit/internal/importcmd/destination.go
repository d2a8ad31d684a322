package importcmd

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/store"
)

// destination holds the flags that say where an import goes.
type destination struct {
	cmdflag.City
	dryRun bool
}

func (d *destination) add(command *cobra.Command) {
	d.Add(command)
	command.Flags().BoolVar(&d.dryRun, "dry-run", false, "show how the input is read and the first rows as they would be stored, and change nothing")
}

func (d *destination) open(ctx context.Context, env *verb.Env, access verb.Access, work func(db *store.DB) error) error {
	err := env.WithDatabaseOrCopy(ctx, d.DB, access, d.dryRun, work)
	if err == nil && d.dryRun && !d.JSON {
		fmt.Fprintf(env.Stdout, "This was a dry run: nothing was written to %s.\n", term.Clean(d.DB))
	}
	return err
}
