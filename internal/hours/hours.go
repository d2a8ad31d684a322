// Package hours reads the common forms of OpenStreetMap's opening_hours.
package hours

import (
	"cmp"
	"slices"
	"time"
)

const day = 24 * 60 * 60

// Period is a time of being open, in seconds from a midnight.
type Period struct {
	Open, Close int
}

// Schedule is a week of opening hours. The zero value is never open.
type Schedule struct {
	// week holds the periods that begin on each weekday; they may end on the next.
	week [7][]Period
}

// NeedsDate reports whether the hours differ between weekdays.
func (s Schedule) NeedsDate() bool {
	for weekday := time.Monday; weekday <= time.Saturday; weekday++ {
		if !slices.Equal(s.Periods(weekday, 1), s.Periods(time.Sunday, 1)) {
			return true
		}
	}
	return false
}

// Periods lists, in order, the times of being open over some days, counted from
// the midnight that begins the first. Periods that touch are joined.
func (s Schedule) Periods(first time.Weekday, days int) []Period {
	var all []Period
	for offset := -1; offset < days; offset++ {
		for _, p := range s.week[(int(first)+offset+7)%7] {
			p = Period{max(0, p.Open+offset*day), min(days*day, p.Close+offset*day)}
			if p.Open < p.Close {
				all = append(all, p)
			}
		}
	}
	slices.SortFunc(all, func(a, b Period) int { return cmp.Compare(a.Open, b.Open) })
	var joined []Period
	for _, p := range all {
		if last := len(joined) - 1; last >= 0 && p.Open <= joined[last].Close {
			joined[last].Close = max(joined[last].Close, p.Close)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}
