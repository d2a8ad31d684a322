package solveflag

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/units"
	"tourkit/solve"
)

// AddArrivals registers when drawn tourists set out. They exclude --cohort, which the command must have already.
func AddArrivals(command *cobra.Command, draw *solve.Draw) {
	flags := command.Flags()
	flags.Func("arrivals", "drawn tourists set out at random through this `span`, such as 09:00-13:00", func(text string) (err error) {
		draw.Arrivals, err = parseArrivals(text)
		return err
	})
	flags.Func("date", "the `date` of drawn tourists' day, for opening hours", func(text string) (err error) {
		draw.Date, err = units.ParseDate(text)
		return err
	})
	command.MarkFlagsMutuallyExclusive("cohort", "arrivals")
	command.MarkFlagsMutuallyExclusive("cohort", "date")
}

// parseArrivals also takes one time, at which everyone sets out.
func parseArrivals(text string) (*solve.Arrivals, error) {
	first, last, isSpan := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	if !isSpan {
		last = first
	}
	from, err := units.ParseClock(first)
	if err != nil {
		return nil, err
	}
	to, err := units.ParseClock(last)
	if err == nil && to < from {
		err = errors.New("the span ends before it begins; give the earlier time first, as in 09:00-13:00")
	}
	return &solve.Arrivals{From: from, To: to}, err
}

// AddHoliday registers --holiday.
func AddHoliday(command *cobra.Command, holidays *[]string) {
	const usage = "a `date` on which the PH rules of opening hours apply; repeat the flag for more"
	command.Flags().Func("holiday", usage, func(text string) error {
		for _, item := range units.SplitList(text) {
			date, err := units.ParseDate(item)
			if err != nil {
				return err
			}
			*holidays = append(*holidays, date)
		}
		return nil
	})
}

// DefaultDraw is the cohort that is drawn where no flag says otherwise.
func DefaultDraw() solve.Draw { return solve.Draw{Tourists: 250, Seed: 1} }

// AddDraw registers how a cohort is drawn. They exclude --cohort, which the command must have already.
func AddDraw(command *cobra.Command, draw *solve.Draw) {
	flags := command.Flags()
	flags.IntVar(&draw.Tourists, "tourists", draw.Tourists, "draw this `number` of tourists from the city's own visitors")
	flags.Uint64Var(&draw.Seed, "seed", draw.Seed, "the `number` that the draw starts from")
	flags.Var((*Budget)(&draw.Budget), "budget", "give every drawn tourist this budget, such as 4h (default their held-out sequence's)")
	flags.BoolVar(&draw.PinEnds, "pin-ends", false, "start and end each drawn tourist where their held-out sequence did")
	for _, name := range []string{"tourists", "budget", "pin-ends"} {
		command.MarkFlagsMutuallyExclusive("cohort", name)
	}
}

// Budget is a length of day, in seconds.
type Budget cmdflag.Length

// Type names the value in help.
func (b Budget) Type() string { return "length" }

// String spells the value.
func (b Budget) String() string { return cmdflag.Length(b).String() }

// Set reads the value from the command line.
func (b *Budget) Set(text string) error {
	seconds, err := units.ParseBudget(text)
	if err == nil && seconds == 0 {
		err = errors.New("give a length above zero, such as 4h")
	}
	*b = Budget(seconds)
	return err
}

// ChooseCohort reads a file or, where that is empty, asks for a draw.
func ChooseCohort(ctx context.Context, env *verb.Env, file string, draw solve.Draw, holidays []string) (solve.Cohort, error) {
	if file != "" {
		read, err := ingest.ReadCohort(ctx, env.Inputs(file)[0], ingest.Observer{Warn: env.Warn})
		return solve.Cohort{Tourists: read.Tourists, File: file, Places: read.Places, Holidays: holidays}, err
	}
	if draw.Tourists < 1 || draw.Tourists > tourkit.MaxTourists {
		return solve.Cohort{}, exit.Usage(fmt.Errorf("--tourists is %d; give a number from 1 to %d", draw.Tourists, tourkit.MaxTourists))
	}
	return solve.Cohort{Draw: &draw, Holidays: holidays}, nil
}
