package hours

import "slices"

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// Period is a time of being open, in seconds from some moment.
type Period struct {
	Open, Close int
}

func (p Period) shifted(seconds int) Period { return Period{p.Open + seconds, p.Close + seconds} }

// with adds a period to an ordered list, and joins it to those that it meets.
func with(periods []Period, added Period) []Period {
	first := 0
	for first < len(periods) && periods[first].Close < added.Open {
		first++
	}
	end := first
	for ; end < len(periods) && periods[end].Open <= added.Close; end++ {
		added = Period{min(added.Open, periods[end].Open), max(added.Close, periods[end].Close)}
	}
	return slices.Replace(periods, first, end, added)
}

// without cuts a period out of an ordered list.
func without(periods []Period, cut Period) []Period {
	var left []Period
	for _, p := range periods {
		if p.Open < cut.Open {
			left = append(left, Period{p.Open, min(p.Close, cut.Open)})
		}
		if p.Close > cut.Close {
			left = append(left, Period{max(p.Open, cut.Close), p.Close})
		}
	}
	return left
}
