package cmdflag

import (
	"github.com/spf13/cobra"

	"tourkit/internal/units"
)

// AddBookings registers --bookings, in place of a --run that is registered already.
func AddBookings(command *cobra.Command, date *string) {
	command.Flags().Func("bookings", "take the bookings of this `date`, in place of a run", func(text string) (err error) {
		*date, err = units.ParseDate(text)
		return err
	})
	command.MarkFlagsMutuallyExclusive("run", "bookings")
}
