package solve

import (
	"fmt"
	"math/rand/v2"
	"time"

	"tourkit"
	"tourkit/internal/timeline"
)

// Arrivals is a span of the day, in seconds after midnight.
type Arrivals struct {
	From int `json:"from_s"`
	To   int `json:"to_s"`
}

// draw picks From or a whole number of minutes after it, up to To.
func (a Arrivals) draw(random *rand.Rand) int { return a.From + 60*random.IntN(1+(a.To-a.From)/60) }

func (d Draw) checkTimes() error {
	if a := d.Arrivals; a != nil && (a.From < 0 || a.To < a.From || a.To >= timeline.Day) {
		return &tourkit.SettingError{
			Cause:  fmt.Sprintf("the arrivals run from %d s to %d s after midnight", a.From, a.To),
			Remedy: "give the earlier time first, and both within one day",
		}
	}
	if _, err := time.Parse(time.DateOnly, d.Date); d.Date != "" && err != nil {
		return &tourkit.SettingError{Cause: fmt.Sprintf("%q is not a date", d.Date), Remedy: "write it as YYYY-MM-DD"}
	}
	return nil
}
