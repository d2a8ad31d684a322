package units

import (
	"fmt"
	"math"
	"strings"
	"time"
	_ "time/tzdata" // So that a zone's name means the same on a machine with no zone files.

	"tourkit/internal/lazyregexp"
)

// writtenOffset matches +01:00, -0430, UTC+1 and (GMT-05:00) Eastern Time.
var writtenOffset = lazyregexp.New(`^\(?(?:utc|gmt)? ?([+-]?)(\d\d?)(?::?(\d\d)(?::00)?)?(?:\).*)?$`)

// ParseZone reads a time zone: a name such as Europe/Lisbon, an offset such as
// +01:00, or a number of hours, minutes or seconds east of UTC, told by its size.
func ParseZone(text string) (*time.Location, error) {
	typed := strings.ToLower(tidy(text))
	if typed == "z" || typed == "utc" || typed == "gmt" {
		return time.UTC, nil
	}
	if offset, ok := countedOffset(typed); ok {
		return time.FixedZone(text, offset), nil
	}
	if parts := writtenOffset().FindStringSubmatch(typed); parts != nil {
		if offset, ok := zoneOffset(parts[1] == "-", whole(parts[2]), whole(parts[3])); ok && offset%900 == 0 {
			return time.FixedZone(text, offset), nil
		}
	}
	if strings.Contains(text, "/") {
		if zone, err := time.LoadLocation(tidy(text)); err == nil {
			return zone, nil
		}
	}
	return nil, fmt.Errorf("%q is not a time zone; write an offset such as +01:00, or a name such as Europe/Lisbon", text)
}

// countedOffset leaves out +0300, which is hours and minutes.
func countedOffset(text string) (seconds int, ok bool) {
	number, isNumber := plainNumber(text)
	digits := strings.TrimLeft(text, "+-")
	if !isNumber || (len(digits) == 4 && digits[0] == '0' && isDigits(digits)) {
		return 0, false
	}
	switch size := math.Abs(number); {
	case size <= 14:
		number *= 3600
	case size <= 14*60:
		number *= 60
	case size < 3600:
		return 0, false
	}
	return int(number), math.Abs(number) <= 14*3600 && math.Mod(number, 900) == 0
}

// InZone gives the instant at which a zone's clocks show what UTC's show at wall.
func InZone(wall int64, zone *time.Location) int64 {
	t := time.Unix(wall, 0).UTC()
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, zone).Unix()
}

var zoneInTime = lazyregexp.New(`(?i)(?:\d:\d\d(?:[.,]\d+)?(?: ?[ap]\.?m\.?)?|\d{4}(?:[.,]\d+)?) ?(?:z\b|utc|gmt|[+-]\d\d?(?::?\d\d)?(?:$|[ \[(]))`)

// NamesZone reports whether a time that [ParseTime] has read gave its zone.
func NamesZone(text string) bool {
	if len(text) >= 19 && text[13] == ':' && text[16] == ':' {
		switch rest := strings.TrimLeft(text[19:], ".0123456789"); {
		case rest == "":
			return false
		case rest[0] == 'Z' || rest[0] == '+' || rest[0] == '-':
			return true
		}
	}
	return zoneInTime().MatchString(tidy(text))
}
