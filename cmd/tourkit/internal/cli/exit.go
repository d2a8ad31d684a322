package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/solve"
	"tourkit/solve/export"
)

const (
	exitDone        = 0
	exitFailed      = 1
	exitWrongCall   = 2
	exitBadInput    = 3
	exitNoPlan      = 4
	exitInterrupted = 130
)

// usageError is a wrong call: a flag or an argument that makes no sense.
type usageError struct{ error }

// noPlanError means that nobody could be planned, or that --strict was not met.
type noPlanError struct{ error }

func exitCode(ctx context.Context, err error) int {
	var badSetting *tourkit.SettingError
	var badInput *tourkit.InputError
	var nobodyPlanned *solve.NoPlanError
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return exitInterrupted
	case errors.As(err, &usageError{}), errors.As(err, &badSetting):
		return exitWrongCall
	case errors.As(err, &noPlanError{}), errors.As(err, &nobodyPlanned), errors.Is(err, export.ErrNoItinerary):
		return exitNoPlan
	case errors.As(err, &badInput):
		return exitBadInput
	default:
		return exitFailed
	}
}

func (e *Env) reportFailure(commandPath string, code int, err error) {
	if code == exitInterrupted {
		fmt.Fprintln(e.Stderr, "tourkit: interrupted")
		return
	}
	fmt.Fprintln(e.Stderr, "tourkit:", term.CleanLines(withRemedy(err)))
	if code == exitWrongCall {
		fmt.Fprintf(e.Stderr, "See '%s --help'.\n", commandPath)
	}
}

// trackStart records which command's own code runs, and first guards its files. An error before
// then is cobra's, which has no type but always means a wrong call.
func (e *Env) trackStart(command *cobra.Command) {
	if run := command.RunE; run != nil {
		command.RunE = func(command *cobra.Command, args []string) error {
			e.command = command.CommandPath()
			if err := e.declareCommandLine(command, args); err != nil {
				return err
			}
			return run(command, args)
		}
	}
	for _, child := range command.Commands() {
		e.trackStart(child)
	}
}
