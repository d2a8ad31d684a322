package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/internal/units"
	"tourkit/solve"
)

// addArrivalFlags registers when drawn tourists set out. They exclude --cohort, which the command must have already.
func addArrivalFlags(command *cobra.Command, draw *solve.Draw) {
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
