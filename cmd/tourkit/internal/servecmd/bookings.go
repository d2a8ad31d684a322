package servecmd

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/server/api"
)

type bookingOptions struct {
	on bool
	api.BookingLimits
}

func (o *bookingOptions) add(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&o.on, "bookings", false, "take bookings under --scenario's limits, and store them in each city's file; see docs/bookings.md")
	flags.IntVar(&o.MaxParty, "max-party", 0, "the greatest `number` of people in a booking (default no limit)")
	flags.IntVar(&o.DaysAhead, "max-days-ahead", 0, "book no further ahead than this `number` of days (default no limit)")
	flags.Func("booking-rate", "let each client ask to book at this `rate`, such as 10/h (default no limit)", func(text string) (err error) {
		o.Rate, err = api.ParseRate(text)
		return err
	})
	flags.StringVar(&o.ClientHeader, "client-header", "", "tell clients apart by the last address in this `header`, such as a proxy's X-Forwarded-For")
}

func (o bookingOptions) check() error {
	const mostDaysAhead = 36_500
	switch {
	case !o.on && o.BookingLimits != api.BookingLimits{}:
		return errors.New("--max-party, --max-days-ahead, --booking-rate and --client-header limit bookings; add --bookings, or leave them out")
	case o.MaxParty < 0 || o.MaxParty > tourkit.MaxParty:
		return fmt.Errorf("--max-party is %d; give a number from 1 to %d", o.MaxParty, tourkit.MaxParty)
	case o.DaysAhead < 0 || o.DaysAhead > mostDaysAhead:
		return fmt.Errorf("--max-days-ahead is %d; give a number from 1 to %d", o.DaysAhead, mostDaysAhead)
	case o.ClientHeader != "" && o.Rate.Count == 0:
		return errors.New("--client-header serves --booking-rate; add that, or leave it out")
	default:
		return nil
	}
}
