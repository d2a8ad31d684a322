package units

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"tourkit/internal/lazyregexp"
)

// DateOrder says how to read a date such as 01/02/2024.
type DateOrder string

// The date orders. The zero DateOrder is an unknown one.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// ParseDate reads a date that has one meaning, such as 2024-02-01 or
// "1 Feb 2024", and gives it as YYYY-MM-DD.
func ParseDate(text string) (string, error) {
	seconds, _, err := ParseTime(text, "")
	if errors.Is(err, ErrAmbiguous) {
		return "", fmt.Errorf("%w; write the year first", err)
	}
	if err != nil || seconds%86400 != 0 {
		return "", fmt.Errorf("%q is not a date; write it like 2024-01-31", text)
	}
	return time.Unix(seconds, 0).UTC().Format(time.DateOnly), nil
}

// ParseTime reads a date with an optional time of day and zone as Unix seconds,
// dropping any fraction. A time with no zone counts as UTC. It also returns the
// order that the spelling proves, if any. Only a date such as 01/02/2024 needs
// the known order; without one it is [ErrAmbiguous].
func ParseTime(text string, known DateOrder) (seconds int64, proves DateOrder, err error) {
	if seconds, ok := parseISO(text); ok {
		return seconds, "", nil
	}
	typed := strings.ToLower(tidy(text))
	if compact := compactTime().FindStringSubmatch(typed); compact != nil {
		typed = fmt.Sprintf("%s-%s-%s %s:%s:%s%s", compact[1], compact[2], compact[3], compact[4], compact[5], cmp.Or(compact[6], "00"), compact[7])
	}
	dateText, clock, err := cutClock(typed)
	if err != nil {
		return 0, "", fmt.Errorf("%q %w", text, err)
	}
	day, proves, err := parseDay(dateText, known)
	if err != nil {
		return 0, "", fmt.Errorf("%q %w", text, err)
	}
	return day + clock, proves, nil
}

var (
	errNotADate = errors.New("is not a date; write it like 2024-01-31 14:05:00")
	errNoSuch   = errors.New("is not a real date or time; correct it")
	compactTime = lazyregexp.New(`^(\d{4})(\d\d)(\d\d)[t_ ]?(\d\d)(\d\d)(\d\d)?(\D.*)?$`)
)

// civilDay gives the Unix time at which a day begins, if the calendar has it.
func civilDay(year, month, day int) (int64, bool) {
	start := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return start.Unix(), year > 0 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || (day <= 31 && start.Day() == day))
}

// parseDay reads what is left of a date once its time of day is cut out.
func parseDay(text string, known DateOrder) (start int64, proves DateOrder, err error) {
	numbers, month, ok := dateParts(text)
	var year, day int
	switch {
	case !ok:
		return 0, "", errNotADate
	case month > 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		year, day = whole(numbers[0]), whole(numbers[1])
	case month > 0 && len(numbers) == 2:
		day, year = whole(numbers[0]), fullYear(numbers[1])
	case month > 0 || len(numbers) != 3:
		return 0, "", errNotADate
	case len(numbers[0]) == 4:
		year, month, day = whole(numbers[0]), whole(numbers[1]), whole(numbers[2])
	case len(numbers[2]) == 2 && known == "" && !strings.ContainsAny(text, "/."):
		return 0, "", errNotADate // 13-07-16 is as often year first.
	default:
		return dayInOrder(whole(numbers[0]), whole(numbers[1]), fullYear(numbers[2]), known)
	}
	if start, ok = civilDay(year, month, day); !ok {
		return 0, "", errNoSuch
	}
	return start, "", nil
}

func dayInOrder(first, second, year int, known DateOrder) (int64, DateOrder, error) {
	dayFirst, okDay := civilDay(year, second, first)
	monthFirst, okMonth := civilDay(year, first, second)
	switch {
	case !okDay && !okMonth:
		return 0, "", errNoSuch
	case !okMonth:
		return dayFirst, DayFirst, nil
	case !okDay:
		return monthFirst, MonthFirst, nil
	case first == second || known == DayFirst:
		return dayFirst, "", nil
	case known == MonthFirst:
		return monthFirst, "", nil
	default:
		return 0, "", fmt.Errorf("%w: as %d %s or as %d %s", ErrAmbiguous, first, time.Month(second), second, time.Month(first))
	}
}

// fullYear puts a two-digit year in 1969 to 2068, as POSIX does. Other lengths
// but four give 0, which is no year.
func fullYear(digits string) int {
	switch year := whole(digits); {
	case len(digits) == 4:
		return year
	case len(digits) != 2:
		return 0
	case year < 69:
		return 2000 + year
	default:
		return 1900 + year
	}
}

// dateParts splits a date into its numbers and its named month. It passes over
// weekdays and joining words, and fails on any other word.
func dateParts(text string) (numbers []string, month int, ok bool) {
	numbers = make([]string, 0, 3)
	for text != "" {
		var part string
		switch c := text[0]; {
		case isDigit(c):
			part, text = cutWhile(text, isDigit)
			numbers = append(numbers, part)
		case isLetter(c):
			part, text = cutWhile(text, isLetter)
			named, known := dateWords[part]
			if !known || (named > 0 && month > 0) {
				return nil, 0, false
			}
			month += named
		case strings.IndexByte(" -/.,:", c) >= 0:
			text = text[1:]
		default:
			return nil, 0, false
		}
	}
	return numbers, month, true
}

func isLetter(c byte) bool { return (c >= 'a' && c <= 'z') || c >= 0x80 }

func cutWhile(text string, keep func(byte) bool) (run, rest string) {
	n := 0
	for n < len(text) && keep(text[n]) {
		n++
	}
	return text[:n], text[n:]
}

// dateWords gives each month's number, and 0 for the words that add nothing.
var dateWords = func() map[string]int {
	words := map[string]int{"sept": 9, "tues": 0, "thur": 0, "thurs": 0}
	for _, word := range strings.Fields("t at of st nd rd th 年 月 日") {
		words[word] = 0
	}
	for day := time.Sunday; day <= time.Saturday; day++ {
		name := strings.ToLower(day.String())
		words[name], words[name[:3]] = 0, 0
	}
	for month := time.January; month <= time.December; month++ {
		name := strings.ToLower(month.String())
		words[name], words[name[:3]] = int(month), int(month)
	}
	return words
}()
