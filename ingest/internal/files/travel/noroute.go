package travel

import (
	"math"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/internal/units"
)

// MaxTrip is the longest trip, in seconds.
const MaxTrip = 7 * celltext.Day

// standsForNoRoute knows the numbers that programs use for infinity: a row of
// nines that is over a day, a power of ten that is over a week, and the largest
// number of some type.
func standsForNoRoute(text string, scale float64) bool {
	number, err := units.ParseDecimal(text)
	if err != nil || number*scale < celltext.Day {
		return false
	}
	isPowerOfTen := func(x float64) bool { return x == math.Pow10(int(math.Round(math.Log10(x)))) }
	return (number >= 9999 && isPowerOfTen(math.Floor(number)+1)) || (number*scale > MaxTrip && (isPowerOfTen(number) || number >= math.MaxInt32))
}
