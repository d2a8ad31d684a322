package units

import (
	"cmp"
	"fmt"
	"strings"
	"time"
)

// ParseAge reads a length of time that may be long or short, such as 30d or 500ms. Empty is zero.
func ParseAge(text string) (time.Duration, error) {
	if exact, err := time.ParseDuration(cmp.Or(text, "0")); err == nil && exact >= 0 {
		return exact, nil
	}
	seconds, err := ParseDuration(text)
	return time.Duration(seconds) * time.Second, err
}

// ParseSpan reads two instants, of which an empty one is zero. A date with no time
// of day is its first second as since, and its last as until.
func ParseSpan(since, until string) (from, to time.Time, err error) {
	from, sinceErr := parseSpanEnd("since", since, 0)
	to, untilErr := parseSpanEnd("until", until, 24*time.Hour-time.Second)
	return from, to, cmp.Or(sinceErr, untilErr)
}

func parseSpanEnd(name, text string, intoDay time.Duration) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	seconds, _, err := ParseTime(text, "")
	if err != nil {
		return time.Time{}, fmt.Errorf("%s: %w", name, err)
	}
	if strings.Contains(text, ":") || seconds%(24*60*60) != 0 {
		intoDay = 0
	}
	return time.Unix(seconds, 0).Add(intoDay), nil
}
