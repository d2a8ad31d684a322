package learned

import (
	"cmp"
	"math"

	"tourkit/internal/learned/weights"
)

// Profits gives each POI's chance of a visit. An anchor's is 1. A candidate's is 1 − exp(−c·odds),
// with odds = exp(w·x) and c such that the chances add up to the stops expected beside the anchors.
// alpha weighs the tourist's tastes: 0 ignores them, and 0.5 counts a history as it was fitted.
func (d *Day) Profits(model weights.Model, alpha float64) []float64 {
	w := model.Free
	if d.anchors.bothEnds() {
		w = model.BetweenEnds
	} else if len(d.anchors.places) > 0 {
		w = model.Anchored
	}
	w[weights.Category] *= 2 * alpha

	x, candidates, liking := d.Features(), d.Candidates(), d.liking(alpha)
	odds := make([]float64, len(candidates))
	for i, poi := range candidates {
		odds[i] = math.Exp(Utility(w, x[poi])) * liking(d.city.pois[poi].Category)
	}
	// In a small city the chances must still differ, so at most half of it is expected.
	c := rate(odds, min(d.expectedStops(model), float64(len(odds))/2))

	profits := make([]float64, len(x))
	for i, poi := range candidates {
		profits[poi] = -math.Expm1(-c * odds[i])
	}
	for _, poi := range d.anchors.pois {
		profits[poi] = 1
	}
	return profits
}

// Utility is w·x.
func Utility(w, x weights.Vector) (sum float64) {
	for i := range w {
		sum += w[i] * x[i]
	}
	return sum
}

// liking scales a category's odds by the stated interests: from 100^−α for none, to 1 for the highest.
// No photo shows what anyone stated, so this is not fitted.
func (d *Day) liking(alpha float64) func(category string) float64 {
	top, least := 0.0, math.Pow(100, -alpha)
	for _, interest := range d.tourist.Interests {
		top = max(top, interest)
	}
	return func(category string) float64 { return least + (1-least)*share(d.tourist.Interests[category], top) }
}

// expectedStops is over all the days of a trip, and leaves out the anchors.
func (d *Day) expectedStops(model weights.Model) float64 {
	t := d.tourist
	daily := cmp.Or(float64(t.Stops), 3+model.StopsScale*math.Pow(float64(t.Budget)/3600, model.StopsPower))
	return max(1, daily*float64(max(1, t.Days))-float64(len(d.anchors.pois)))
}

// rate solves Σ(1 − exp(−c·odds)) = stops. The sum is concave in c, so Newton's steps rise to the root.
func rate(odds []float64, stops float64) (c float64) {
	const mostSteps, tolerance = 200, 1e-13
	for range mostSteps {
		var sum, slope float64
		for _, o := range odds {
			chance := -math.Expm1(-c * o)
			sum, slope = sum+chance, slope+o*(1-chance)
		}
		if stops-sum <= tolerance*stops {
			break
		}
		c += (stops - sum) / slope
	}
	return c
}
