package transit

import (
	"fmt"
	"slices"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// Date counts days from 1970-01-01. As text it is YYYY-MM-DD.
type Date int32

// DateOf gives the date that a time shows in its own zone.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// ParseDate reads YYYY-MM-DD.
func ParseDate(text string) (Date, error) {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return 0, fmt.Errorf("%q is no date; write YYYY-MM-DD", text)
	}
	return DateOf(t), nil
}

// at is the moment when a zone's clocks show so many seconds past the date's midnight.
func (d Date) at(seconds int, zone *time.Location) time.Time {
	return time.Date(1970, time.January, 1+int(d), 0, 0, seconds, 0, zone)
}

// Weekday is the date's day of the week.
func (d Date) Weekday() time.Weekday { return time.Weekday((d%7 + 7 + Date(time.Thursday)) % 7) }

func (d Date) String() string { return d.at(0, time.UTC).Format(time.DateOnly) }

// MarshalText writes YYYY-MM-DD.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads YYYY-MM-DD.
func (d *Date) UnmarshalText(text []byte) (err error) {
	*d, err = ParseDate(string(text))
	return err
}

// Service is the dates on which some trips run.
type Service struct {
	ID string
	// Weekdays, by [time.Weekday], hold from First to Last, both included.
	Weekdays    [7]bool
	First, Last Date
	// Added and Removed are the exceptions, in order.
	Added, Removed []Date
}

// Runs reports whether the service's trips run on a date.
func (s *Service) Runs(date Date) bool {
	if _, removed := slices.BinarySearch(s.Removed, date); removed {
		return false
	}
	_, added := slices.BinarySearch(s.Added, date)
	return added || (date >= s.First && date <= s.Last && s.Weekdays[date.Weekday()])
}

// bounds lists some dates on which the service runs, among them its first and last.
func (s *Service) bounds() []Date {
	dates := slices.DeleteFunc(slices.Clone(s.Added), func(date Date) bool { return !s.Runs(date) })
	if s.Weekdays == [7]bool{} {
		return dates
	}
	first, last := s.First, s.Last
	for first <= last && !s.Runs(first) {
		first++
	}
	for first <= last && !s.Runs(last) {
		last--
	}
	if first <= last {
		dates = append(dates, first, last)
	}
	return dates
}

// Range gives the first and last dates on which one of the feed's services runs, and whether any does.
func (f *Feed) Range() (first, last Date, runs bool) {
	var dates []Date
	for i := range f.Services {
		dates = append(dates, f.Services[i].bounds()...)
	}
	if len(dates) == 0 {
		return 0, 0, false
	}
	return slices.Min(dates), slices.Max(dates), true
}

// NoServiceError means that nothing runs on a date.
type NoServiceError struct {
	Date Date
	// First and Last are the timetable's range.
	First, Last Date
}

func (e *NoServiceError) Error() string {
	return fmt.Sprintf("the timetable has no service on %s; it runs from %s to %s", e.Date, e.First, e.Last)
}
