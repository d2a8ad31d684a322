// Package exit turns an error into an exit code, and into a message that names the remedy.
package exit

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/export"
)

// The exit codes.
const (
	Done        = 0
	Failed      = 1
	WrongCall   = 2
	BadInput    = 3
	NoPlan      = 4
	Interrupted = 130
)

type usageError struct{ error }

// Usage marks err as a wrong call: a flag or an argument that makes no sense.
func Usage(err error) error { return usageError{err} }

type noPlanError struct{ error }

// Unplanned marks err as meaning that nobody could be planned, or that --strict was not met.
func Unplanned(err error) error { return noPlanError{err} }

// Code is the exit code of a command that ended with err.
func Code(ctx context.Context, err error) int {
	var badSetting *tourkit.SettingError
	var badInput *tourkit.InputError
	var nobodyPlanned *solve.NoPlanError
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return Interrupted
	case errors.As(err, &usageError{}), errors.As(err, &badSetting):
		return WrongCall
	case errors.As(err, &noPlanError{}), errors.As(err, &nobodyPlanned), errors.Is(err, export.ErrNoItinerary):
		return NoPlan
	case errors.As(err, &badInput):
		return BadInput
	default:
		return Failed
	}
}
