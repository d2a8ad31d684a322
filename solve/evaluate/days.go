package evaluate

import (
	"slices"

	"tourkit"
)

// overTrips gives each day of a trip the mean of its days' figures, which are in step with a
// resolved cohort. Methods deal a trip's POIs out differently, so only whole trips compare.
func overTrips(tourists []tourkit.Tourist, figures []float64) []float64 {
	means := slices.Clone(figures)
	for i, t := range tourists {
		if t.Day != 1 {
			continue
		}
		sum := 0.0
		for _, figure := range figures[i : i+t.Days] {
			sum += figure
		}
		for day := range t.Days {
			means[i+day] = sum / float64(t.Days)
		}
	}
	return means
}
