package commons

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"tourkit/ingest/internal/photos"
)

const noTimeOfDay = "a date with no time of day"

const clock = `(\d\d?):(\d\d)(?::(\d\d))?(?: ?([AaPp])\.?[Mm]\b)?`

var (
	// Each gives the day, and then the groups of clock. A zone is left out, since
	// times taken are the photographer's wall clock.
	numericTime = regexp.MustCompile(`(\d{4}[-:/.]\d\d[-:/.]\d\d)(?:T|,? )` + clock)
	spelledTime = regexp.MustCompile(`(\d\d? \pL+ \d{4}|\pL+ \d\d?, \d{4}),? (?:at )?` + clock)

	year        = regexp.MustCompile(`\d{4}`)
	approximate = regexp.MustCompile(`(?i)\b(circa|ca\.|before|after|between|about|or)(\s|$)`)
)

// takenAt reads the date of a description page, which is free text.
func takenAt(source string, uploaded int64) (seconds int64, reason string) {
	field := readMarkup(source)
	text := squeeze(field.text)
	switch match := findTime(field.datetime + " | " + text); {
	case strings.Contains(strings.ToLower(text), "upload"), !year.MatchString(field.datetime + text):
		// Where the day taken is lost, pages give "(original upload date)".
		return 0, photos.TimeUnknown
	case match == "" || strings.HasSuffix(match, " 00:00:00"):
		// Tools that need a time fill in midnight.
		return 0, noTimeOfDay
	case approximate.MatchString(text):
		return 0, photos.TimeApproximate
	default:
		return photos.TakenAt(match, uploaded)
	}
}

// findTime gives the first day and time in a text, laid out as [time.DateTime]
// whether or not it is a real one, or nothing.
func findTime(text string) string {
	if match := numericTime.FindStringSubmatch(text); match != nil {
		return strings.NewReplacer(":", "-", "/", "-", ".", "-").Replace(match[1]) + " " + timeOfDay(match[2:])
	}
	match := spelledTime.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	for _, layout := range []string{"2 January 2006", "2 Jan 2006", "January 2, 2006"} {
		if day, err := time.Parse(layout, match[1]); err == nil {
			return day.Format(time.DateOnly) + " " + timeOfDay(match[2:])
		}
	}
	return match[0]
}

// timeOfDay takes the groups of [clock].
func timeOfDay(groups []string) string {
	text := fmt.Sprintf("%02s:%s:%s", groups[0], groups[1], cmp.Or(groups[2], "00"))
	if twelveHour, err := time.Parse("03:04:05PM", text+strings.ToUpper(groups[3])+"M"); err == nil {
		return twelveHour.Format(time.TimeOnly)
	}
	return text
}
