package report

import (
	"fmt"

	"tourkit/internal/words"
	"tourkit/solve"
)

// tripSummaries has, by id, a few words on each trip of several days.
func tripSummaries(run *solve.Run) map[string]string {
	type total struct {
		days, stops int
		profit      float64
	}
	totals, summaries := map[string]total{}, map[string]string{}
	for _, day := range run.Result.Tourists {
		t := totals[day.Trip]
		t = total{t.days + 1, t.stops + len(day.Stops), t.profit + day.Profit}
		if totals[day.Trip] = t; day.Day > 1 {
			summaries[day.Trip] = fmt.Sprintf("the trip has %s in %d days, and a profit of %.4g out of at most %.4g",
				words.Plural(t.stops, "stop"), t.days, t.profit, *day.TripProfitBound)
		}
	}
	return summaries
}
