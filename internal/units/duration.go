package units

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/internal/lazyregexp"
)

// Seconds gives the length of each unit of time, under its usual spellings.
var Seconds = map[string]float64{
	"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1,
	"m": 60, "min": 60, "mins": 60, "minute": 60, "minutes": 60,
	"h": 3600, "hr": 3600, "hrs": 3600, "hour": 3600, "hours": 3600,
	"d": 86400, "day": 86400, "days": 86400,
}

var (
	durationPart = lazyregexp.New(`^(\d*[.,]?\d+) ?([a-z]*)[ ,]*`)
	stopwatch    = lazyregexp.New(`^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$`)
	clockTime    = lazyregexp.New(`^(\d{1,2})(?:[:.h](\d\d)(?::(\d\d))?|h)? ?(?:([ap])\.?m\.?)?$`)
)

// ParseDuration reads a length of time, to the nearest second: 16507s, 90m,
// 1.5h, 1h30m, "2 hours", ISO 8601's PT90M, or 1:30 for hours and minutes.
// Only 0 needs no unit.
func ParseDuration(text string) (int, error) {
	rest := strings.ToLower(tidy(text))
	if parts := stopwatch().FindStringSubmatch(rest); parts != nil {
		return whole(parts[1])*3600 + whole(parts[2])*60 + whole(parts[3]), nil
	}
	if strings.HasPrefix(rest, "-") {
		return 0, fmt.Errorf("%q is negative; write a length of time such as 90m or 4h", text)
	}
	if value, ok := plainNumber(rest); ok && value != 0 {
		return 0, fmt.Errorf("%q has no unit; write %[2]ss, %[2]sm or %[2]sh", text, rest)
	} else if ok {
		return 0, nil
	}
	seconds, ok := sumParts(strings.TrimPrefix(rest, "pt"))
	if !ok {
		return 0, fmt.Errorf("%q is not a length of time; write it like 90m, 4h or 1h30m", text)
	}
	if seconds > math.MaxInt32 {
		return 0, fmt.Errorf("%q is too long; write a length of time such as 90m or 4h", text)
	}
	return int(math.Round(seconds)), nil
}

// sumParts adds up parts such as 1h and 30m, whose units must shrink.
func sumParts(text string) (seconds float64, ok bool) {
	previous := math.Inf(1)
	for text != "" {
		part := durationPart().FindStringSubmatch(text)
		if part == nil {
			return 0, false
		}
		unit := Seconds[part[2]]
		if part[2] == "" && previous == 3600 {
			unit = 60 // 1h30
		}
		// 16,507s has thousands, and 1,5h a fraction.
		value, _, err := ParseNumber(part[1], DecimalPoint)
		if err != nil || unit == 0 || unit >= previous || (unit > 60 && inThousands(part[1], ",")) {
			return 0, false
		}
		seconds, previous, text = seconds+value*unit, unit, text[len(part[0]):]
	}
	return seconds, !math.IsInf(previous, 1)
}

// ParseBudget is [ParseDuration] for the length of a tourist's day.
func ParseBudget(text string) (int, error) {
	seconds, err := ParseDuration(text)
	if err == nil && seconds > tourkit.MaxBudget {
		return 0, fmt.Errorf("%q is over the limit of %dh; plan each day by itself", text, tourkit.MaxBudget/3600)
	}
	return seconds, err
}

// ParseClock reads a time of day, such as 09:30, 9h30 or 2:15 pm, as seconds
// after midnight.
func ParseClock(text string) (int, error) {
	typed := strings.ToLower(tidy(text))
	if parts := clockTime().FindStringSubmatch(typed); parts != nil && !isDigits(typed) {
		if seconds, ok := daySeconds(whole(parts[1]), whole(parts[2]), whole(parts[3]), parts[4]); ok {
			return seconds, nil
		}
	}
	return 0, fmt.Errorf("%q is not a time of day; write it like 09:30", text)
}

// daySeconds counts from midnight. half is "a", "p", or empty on a 24-hour clock.
func daySeconds(hour, minute, second int, half string) (int, bool) {
	if half != "" {
		if hour > 12 {
			return 0, false
		}
		if hour %= 12; half == "p" {
			hour += 12
		}
	}
	return hour*3600 + minute*60 + second, hour < 24 && minute < 60 && second < 60
}

// whole reads a few digits that a pattern has matched; none are 0.
func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// SpellDuration writes seconds exactly, in a form that [ParseDuration] reads: 4h, 1h5m, 38m20s.
func SpellDuration(seconds int) string {
	text := ""
	for _, part := range []struct {
		count int
		unit  string
	}{{seconds / 3600, "h"}, {seconds / 60 % 60, "m"}, {seconds % 60, "s"}} {
		if part.count > 0 {
			text += strconv.Itoa(part.count) + part.unit
		}
	}
	return cmp.Or(text, "0")
}
