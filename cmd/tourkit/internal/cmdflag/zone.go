package cmdflag

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"tourkit/internal/units"
)

// ErrZoneWithoutCalendar is for a --time-zone that would do nothing.
var ErrZoneWithoutCalendar = errors.New("--time-zone is only for a calendar; add --out FILE.ics, or leave it out")

// AddCalendarZone adds --time-zone, for a command that can write a calendar.
func AddCalendarZone(command *cobra.Command, zone **time.Location) {
	command.Flags().Func("time-zone", "the city's `zone`, such as Europe/Lisbon, for the times of an .ics file (default: they have none)", func(text string) (err error) {
		*zone, err = units.ParseZone(text)
		return err
	})
}
