package units

import (
	"errors"
	"strings"

	"tourkit/internal/lazyregexp"
)

// clockInDate matches a time of day, and the zone after it, inside a date.
var clockInDate = lazyregexp.New(
	`(?:^|[ t,_])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?: ?([ap])\.?m\b\.?)?(?: ?(?:z|utc|gmt)\b)?(?: ?([+-])(\d\d?):?(\d\d)?\b)?(?: ?(?:utc|\(.*\)|\[.*\]))?`)

// cutClock takes the time of day out of a date, as seconds after midnight UTC.
func cutClock(text string) (date string, seconds int64, err error) {
	at := clockInDate().FindStringSubmatchIndex(text)
	if at == nil {
		return text, 0, nil
	}
	part := func(n int) string { return text[max(at[2*n], 0):max(at[2*n+1], 0)] }
	after := text[at[1]:]
	if word, _ := cutWhile(strings.TrimSpace(after), isLetter); len(word) >= 3 && len(word) <= 4 && strings.HasSuffix(word, "t") {
		if _, known := dateWords[word]; !known {
			return "", 0, errors.New("names its zone by letters, which differ by country; write an offset such as +01:00")
		}
	}
	clock, ok := daySeconds(whole(part(1)), whole(part(2)), whole(part(3)), part(4))
	offset, okOffset := zoneOffset(part(5) == "-", whole(part(6)), whole(part(7)))
	if !ok || !okOffset {
		return "", 0, errNoSuch
	}
	return text[:at[0]] + " " + after, int64(clock - offset), nil
}

func zoneOffset(west bool, hours, minutes int) (seconds int, ok bool) {
	seconds = hours*3600 + minutes*60
	if west {
		seconds = -seconds
	}
	return seconds, hours <= 14 && minutes < 60
}

// parseISO reads the spellings that fill most large files, without allocating:
// 2024-01-31T14:05:00, with a space for the T, EXIF's colons, a fraction, and Z
// or +01:00. Whatever else it meets is left to the general reader.
func parseISO(text string) (int64, bool) {
	if len(text) < 19 || text[4] != text[7] || strings.IndexByte("-:/", text[4]) < 0 ||
		(text[10] != 'T' && text[10] != ' ') || text[13] != ':' || text[16] != ':' {
		return 0, false
	}
	digits := true
	pair := func(text string, i int) int {
		digits = digits && isDigit(text[i]) && isDigit(text[i+1])
		return int(text[i]-'0')*10 + int(text[i+1]-'0')
	}
	day, okDay := civilDay(pair(text, 0)*100+pair(text, 2), pair(text, 5), pair(text, 8))
	clock, okClock := daySeconds(pair(text, 11), pair(text, 14), pair(text, 17), "")
	zone := text[19:]
	if len(zone) > 1 && zone[0] == '.' && isDigit(zone[1]) {
		_, zone = cutWhile(zone[1:], isDigit)
	}
	offset, okZone := 0, zone == "" || zone == "Z"
	if len(zone) == 6 && (zone[0] == '+' || zone[0] == '-') && zone[3] == ':' {
		offset, okZone = zoneOffset(zone[0] == '-', pair(zone, 1), pair(zone, 4))
	}
	return day + int64(clock-offset), digits && okDay && okClock && okZone
}
