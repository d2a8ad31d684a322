package units

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

var metersIn = map[string]float64{
	"m": 1, "metres": 1, "meters": 1, "km": 1000, "kilometres": 1000, "kilometers": 1000, "mi": 1609.344, "mile": 1609.344, "miles": 1609.344,
}

// ParseDistance reads a distance, to the nearest metre: 6km, 2.5 km, 800m or 3mi. Only 0 needs no unit.
func ParseDistance(text string) (int, error) { return ParseDistanceIn(text, 0) }

// ParseDistanceIn is [ParseDistance] where a bare number counts units of so many metres. With 0 it is refused.
func ParseDistanceIn(text string, bare float64) (int, error) {
	number, word := cutWhile(strings.ToLower(tidy(text)), func(c byte) bool { return !isLetter(c) })
	value, _, err := ParseNumber(strings.TrimSpace(number), DecimalPoint)
	unit := metersIn[word]
	if word == "" {
		unit = bare
	}
	switch {
	case err == nil && word == "" && unit == 0 && value > 0:
		return 0, fmt.Errorf("%q has no unit; write %[2]skm or %[2]sm", text, number)
	case err != nil || word != "" && unit == 0 || !(value >= 0 && value*unit <= math.MaxInt32) || unit > 1 && inThousands(strings.TrimSpace(number), ","):
		return 0, fmt.Errorf("%q is not a distance; write it like 6km or 800m", text)
	}
	return int(math.Round(value * unit)), nil
}

// SpellDistance writes metres so that [ParseDistance] reads them back.
func SpellDistance(meters int) string {
	if meters < 1000 {
		return strconv.Itoa(meters) + "m"
	}
	return strconv.FormatFloat(float64(meters)/1000, 'f', -1, 64) + "km"
}
