package evaluate

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tourkit/internal/confidence"
)

// Estimate is a figure's mean over the cohorts. A nil one is a figure that no cohort has.
type Estimate struct {
	Mean float64 `json:"mean"`
	// CI95 is half the width of Student's 95% confidence interval. It needs two cohorts.
	CI95 *float64 `json:"ci95"`
}

// estimate takes one sample from each cohort, or NaN from one that has none.
func estimate(samples []float64) *Estimate {
	samples = slices.DeleteFunc(slices.Clone(samples), math.IsNaN)
	if len(samples) == 0 {
		return nil
	}
	e := &Estimate{Mean: stat.Mean(samples, nil)}
	if len(samples) > 1 {
		e.CI95 = new(confidence.HalfWidth(samples))
	}
	return e
}

// Text writes "0.731" or "0.731 ±0.012", with so many decimals.
func (e *Estimate) Text(decimals int) string {
	if e == nil {
		return "–"
	}
	text := fmt.Sprintf("%.*f", decimals, e.Mean)
	if e.CI95 != nil {
		text += fmt.Sprintf(" ±%.*f", decimals, *e.CI95)
	}
	return text
}

// Percent writes a gain as "+4.2%" or "+4.2% ±0.8".
func (e *Estimate) Percent() string {
	if e == nil {
		return "–"
	}
	text := fmt.Sprintf("%+.1f%%", 100*e.Mean)
	if e.CI95 != nil {
		text += fmt.Sprintf(" ±%.1f", 100**e.CI95)
	}
	return text
}
