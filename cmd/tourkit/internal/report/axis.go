package report

import (
	"math"
	"strconv"
	"strings"

	"tourkit/internal/words"
)

// axis maps values to places along one side of a chart.
type axis struct {
	Title string  `json:"-"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	Ticks []tick  `json:"ticks"`
}

// tick is a label at a percentage of the axis's length.
type tick struct {
	At    float64 `json:"at"`
	Label string  `json:"label"`
}

// mostSteps is as many labels as fit side by side on a phone.
const mostSteps = 6

// place gives a value's percentage of the way along the axis.
func (a axis) place(value float64) float64 {
	return rounded(100*(value-a.Low)/(a.High-a.Low), 2)
}

func rounded(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(value*scale) / scale
}

// steppedAxis covers low to high in whole steps.
func steppedAxis(title string, low, high, step float64, label func(float64) string) axis {
	first := math.Floor(low / step)
	last := max(first+1, math.Ceil(high/step-1e-9))
	a := axis{Title: title, Low: first * step, High: last * step}
	for i := first; i <= last; i++ {
		a.Ticks = append(a.Ticks, tick{At: a.place(i * step), Label: label(i * step)})
	}
	return a
}

// roundStep is the least of 1, 2, 2.5 and 5 times a power of ten that covers span in five steps.
func roundStep(span float64) float64 {
	if span <= 0 {
		return 1
	}
	power := math.Pow10(int(math.Floor(math.Log10(span / 5))))
	for _, factor := range []float64{1, 2, 2.5, 5} {
		if 5*factor*power >= span {
			return factor * power
		}
	}
	return 10 * power
}

func numberAxis(title string, high float64) axis {
	return steppedAxis(title, 0, high, roundStep(high), numberLabels(high))
}

// countAxis is a numberAxis with no fractions.
func countAxis(title string, high float64) axis {
	return steppedAxis(title, 0, high, math.Ceil(roundStep(high)), numberLabels(high))
}

func shareAxis(title string) axis { return steppedAxis(title, 0, 1, 0.25, percent) }

// clockAxis covers a stretch of seconds, with ticks at round minutes or hours.
func clockAxis(title string, from, to int) axis {
	step := 60
	for _, minutes := range []int{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440} {
		if step = 60 * minutes; (to+step-1)/step-from/step <= mostSteps {
			break
		}
	}
	// Longer stretches get whole days.
	step *= max(1, (to-from)/step/mostSteps)
	return steppedAxis(title, float64(from), float64(to), float64(step), func(seconds float64) string {
		return strings.TrimPrefix(words.Clock(int(seconds)), "0")
	})
}

// numberLabels writes all of an axis's numbers in one short form.
func numberLabels(high float64) func(float64) string {
	unit, suffix := 1.0, ""
	if high >= 1e6 {
		unit, suffix = 1e6, "M"
	} else if high > 5000 {
		unit, suffix = 1e3, "k"
	}
	return func(value float64) string {
		if value == 0 {
			return "0"
		}
		return strconv.FormatFloat(rounded(value/unit, 9), 'f', -1, 64) + suffix
	}
}
