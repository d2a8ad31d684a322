package celltext

import (
	"math"
	"strconv"

	"tourkit/internal/units"
)

// IsInstant reports whether a cell may be a date, with or without a time.
func IsInstant(cell string) bool {
	if number, isNumber := TimeNumber(cell); isNumber {
		return math.Abs(number) >= FirstSerial
	}
	_, _, err := units.ParseTime(cell, units.DayFirst)
	return err == nil
}

// IsClock reports whether a cell is a time of day.
func IsClock(cell string) bool {
	_, err := Clock(cell)
	return err == nil
}

// Day is in seconds.
const Day = 86400

// FirstPhotograph is the start of 1826.
const FirstPhotograph = -4_544_208_000

// A time that is a number shows its unit if that puts it between 1990 and 2100.
const (
	FirstUnix   = 631_152_000
	LastUnix    = 4_102_444_800
	FirstSerial = 32_874
	LastSerial  = 73_051
)

// TimeNumber reads a time that is written as one number, in any unit.
func TimeNumber(text string) (float64, bool) {
	digits := true
	for i := range len(text) {
		if c := text[i]; c == ':' || c == '/' || (c == '-' && i > 0) {
			return 0, false
		} else if !IsDigit(c) {
			digits = false
		}
	}
	if digits {
		whole, err := strconv.ParseInt(text, 10, 64)
		return float64(whole), err == nil
	}
	number, err := units.ParseDecimal(text)
	if err != nil {
		number, _, err = units.ParseNumber(text, "")
	}
	return number, err == nil
}

// Clock reads a time of day, which a spreadsheet stores as a fraction of one.
func Clock(text string) (int, error) {
	if fraction, err := units.ParseDecimal(text); err == nil && fraction >= 0 && fraction < 1 {
		return min(int(math.Round(fraction*Day)), Day-1), nil
	}
	return units.ParseClock(text)
}
