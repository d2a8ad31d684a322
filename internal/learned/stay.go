package learned

import (
	"tourkit/internal/learned/weights"
	"tourkit/internal/statistics"
)

// priorStays is how many visits a POI's prior stay counts for.
const priorStays = 10

// Stays gives each POI's stay in seconds. A stated one stands. Any other is the mean of the POI's
// visits, each lengthened by what photos miss, and of ten more at its prior: the default or assumed
// stay that it would have with no photos, or else the city's mean visit, lengthened likewise.
func (d *Day) Stays(model weights.Model) []float64 {
	cityMean := share(float64(d.all.Seconds), float64(d.all.Visits)) + model.UnseenStay
	stays := make([]float64, len(d.city.pois))
	for i, poi := range d.city.pois {
		prior := statistics.Of(poi, statistics.Total{}, statistics.Total{}, d.city.defaults).MeanVisit
		if poi.VisitMinutes != nil {
			stays[i] = prior
			continue
		}
		if prior == 0 {
			prior = cityMean
		}
		visits := float64(d.totals[i].Visits)
		stays[i] = (float64(d.totals[i].Seconds) + visits*model.UnseenStay + priorStays*prior) / (visits + priorStays)
	}
	return stays
}
