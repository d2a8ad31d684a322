// Package shares says how much of their best profit a run's tourists get.
package shares

import (
	"fmt"
	"math"
	"slices"

	"tourkit/solve"
)

// Spread is the planned tourists' shares, in whole percent rounded down, from the least.
type Spread struct {
	percents []int
	mean     float64
}

// Of leaves out the tourists who are unplanned.
func Of(result *solve.Result) (s Spread) {
	for _, plan := range result.Tourists {
		if plan.Unplanned == nil {
			s.percents, s.mean = append(s.percents, int(percent(plan.Share(), 1))), s.mean+plan.Share()
		}
	}
	slices.Sort(s.percents)
	s.mean /= float64(max(1, len(s.percents)))
	return s
}

// percent rounds down to one of so many parts of a percent, so that only a whole share shows as 100.
func percent(share, parts float64) float64 { return math.Floor(100*parts*share+1e-6) / parts }

// Planned counts the shares.
func (s Spread) Planned() int { return len(s.percents) }

// Between counts the shares from one percentage up to, not including, another.
func (s Spread) Between(from, to int) int {
	first, _ := slices.BinarySearch(s.percents, from)
	end, _ := slices.BinarySearch(s.percents, to)
	return end - first
}

// String is empty where nobody is planned.
func (s Spread) String() string {
	switch n := len(s.percents); {
	case n == 0:
		return ""
	case s.percents[0] >= 100:
		return "all have their best profit"
	default:
		return fmt.Sprintf("%.1f%% of their best profit on average; the median is %d%%, and the least %d%%", percent(s.mean, 10), s.percents[(n-1)/2], s.percents[0])
	}
}
