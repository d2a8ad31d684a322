package words

import "fmt"

// Elapsed writes the time since a tourist set out as +1:05.
func Elapsed(seconds int) string { return fmt.Sprintf("+%d:%02d", seconds/3600, seconds/60%60) }

// TimesFor gives the way to write a tourist's times: by the clock, or as time elapsed where they have no start time.
func TimesFor(start *int) func(seconds int) string {
	if start == nil {
		return Elapsed
	}
	return Clock
}
