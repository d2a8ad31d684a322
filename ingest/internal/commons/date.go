package commons

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"tourkit/ingest/internal/photos"
	"tourkit/internal/lazyregexp"
)

const noTimeOfDay = "a date with no time of day"

const (
	clock      = `(\d\d?):(\d\d)(?::(\d\d))?(?: ?([AaPp])\.?[Mm]\b)?`
	numericDay = `(\d{4}[-:/.]\d\d[-:/.]\d\d)`
	spelledDay = `(\d\d? \pL+ \d{4}|\pL+ \d\d?, \d{4})`
)

var (
	// Each gives the day, and then the groups of clock. A zone is left out, since
	// times taken are the photographer's wall clock.
	numericTime = lazyregexp.New(numericDay + `(?:T|,? )` + clock)
	spelledTime = lazyregexp.New(spelledDay + `,? (?:at )?` + clock)

	anyDay      = lazyregexp.New(numericDay + "|" + spelledDay)
	year        = lazyregexp.New(`\d{4}`)
	approximate = lazyregexp.New(`(?i)\b(circa|ca\.|before|after|between|about|or)(\s|$)`)
)

// pageOrCameraTime gives the page's time, which may correct a camera's clock, or
// else the camera's, unless the page names another date, as that of a scan does.
func pageOrCameraTime(page string, camera exifTime, uploaded int64) (seconds int64, reason string) {
	if seconds, reason = takenAt(page, uploaded); reason != noTimeOfDay && reason != photos.TimeUnknown {
		return seconds, reason
	}
	if shot, fault := takenAt(string(camera), uploaded); fault == "" && allowsDay(readMarkup(page), time.Unix(shot, 0).UTC()) {
		return shot, ""
	}
	return 0, reason
}

// allowsDay reports whether a page's date is the day, its month or its year, or is missing.
func allowsDay(field markup, day time.Time) bool {
	date := cmp.Or(field.datetime, squeeze(field.text))
	if !strings.ContainsAny(date, "0123456789") || strings.Contains(strings.ToLower(field.text), "upload") {
		return true
	}
	for _, layout := range []string{"2006", "2006-01", "January 2006"} {
		if date == day.Format(layout) {
			return true
		}
	}
	if end := anyDay().FindStringIndex(date); end != nil {
		return strings.HasPrefix(findTime(date[:end[1]]+" 00:00"), day.Format(time.DateOnly))
	}
	return false
}

// takenAt reads the date of a description page, which is free text.
func takenAt(source string, uploaded int64) (seconds int64, reason string) {
	field := readMarkup(source)
	text := squeeze(field.text)
	switch match := findTime(field.datetime + " | " + text); {
	case strings.Contains(strings.ToLower(text), "upload"), !year().MatchString(field.datetime + text):
		// Where the day taken is lost, pages give "(original upload date)".
		return 0, photos.TimeUnknown
	case match == "" || strings.HasSuffix(match, " 00:00:00"):
		// Tools that need a time fill in midnight.
		return 0, noTimeOfDay
	case approximate().MatchString(text):
		return 0, photos.TimeApproximate
	default:
		return photos.TakenAt(match, uploaded)
	}
}

// findTime gives the first day and time in a text, laid out as [time.DateTime]
// whether or not it is a real one, or nothing.
func findTime(text string) string {
	if match := numericTime().FindStringSubmatch(text); match != nil {
		return strings.NewReplacer(":", "-", "/", "-", ".", "-").Replace(match[1]) + " " + timeOfDay(match[2:])
	}
	match := spelledTime().FindStringSubmatch(text)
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
