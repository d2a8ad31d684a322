package units

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"tourkit"
	"tourkit/internal/lazyregexp"
)

const secondsADay = 24 * 60 * 60

var breakParts = lazyregexp.New(`^([^@]+)@(.+?)(?:[-–—]| to )(.+)$`)

// ParseBreak reads a length and its window, such as 45m@12:00-14:00. A window of up to twelve
// hours may run past midnight; a longer one is taken for two times in the wrong order.
func ParseBreak(text string) (tourkit.Break, error) {
	parts := breakParts().FindStringSubmatch(tidy(text))
	if parts == nil {
		return tourkit.Break{}, fmt.Errorf("%q is not a length and a window; write it like 45m@12:00-14:00", text)
	}
	length, lengthErr := ParseDuration(parts[1])
	from, fromErr := ParseClock(parts[2])
	to, toErr := ParseClock(parts[3])
	if strings.TrimSpace(parts[3]) == "24:00" {
		to, toErr = secondsADay, nil
	}
	if to < from && (to == 0 || from-to >= secondsADay/2) {
		to += secondsADay
	}
	switch err := cmp.Or(lengthErr, fromErr, toErr); {
	case err != nil:
		return tourkit.Break{}, err
	case length == 0:
		return tourkit.Break{}, fmt.Errorf("%q takes no time; give a length such as 45m, or no break", text)
	case to < from:
		return tourkit.Break{}, fmt.Errorf("the window of %q closes before it opens; write it like 45m@12:00-14:00", text)
	case to-from < length:
		return tourkit.Break{}, fmt.Errorf("the window of %q is shorter than the break; widen it, or shorten the break", text)
	}
	return tourkit.Break{Length: length, From: from, To: to}, nil
}

// SpellBreak writes a break as [ParseBreak] reads it.
func SpellBreak(b tourkit.Break) string {
	clock := func(seconds int) string {
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", seconds/3600%24, seconds/60%60, seconds%60), ":00")
	}
	return SpellDuration(b.Length) + "@" + clock(b.From) + "-" + clock(b.To)
}

// ParseDays reads the length of a trip, such as 3 or "3 days".
func ParseDays(text string) (int, error) { return parseCount(text, "day", tourkit.MaxDays) }

// ParseStops reads a number of stops.
func ParseStops(text string) (int, error) { return parseCount(text, "stop", tourkit.MaxPOIs) }

// parseCount also takes a spreadsheet's 3.0, 3,00 and 3E+00.
func parseCount(text, noun string, most int) (int, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(tidy(text)), noun+"s"), noun)
	number = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(number), ",00"), ",0")
	if count, ok := plainNumber(number); ok && count >= 1 && count <= float64(most) && count == math.Trunc(count) {
		return int(count), nil
	}
	return 0, fmt.Errorf("%q is not a number of %ss; write a whole number from 1 to %d", text, noun, most)
}
