package statistics

import (
	"slices"

	"tourkit"
)

// Figured has the POIs whose popularity is an imported figure, by id, each with the popularity that it would otherwise state.
type Figured map[string]*float64

// lead keeps a POI ahead of one that it outranked, and not level with it.
const lead = 1.01

// Rescale moves the figures from their own scale, which ends at [TopPopularity], to that of the city's other POIs.
// The top of their scale becomes the highest popularity that those POIs have without them, or the city's highest
// if nothing is known of them. No POI then falls behind one with no figure that it outranked.
func (f Figured) Rescale(pois []tourkit.POI, totals map[string]Total, defaults Defaults) {
	if len(f) == 0 {
		return
	}
	without := make([]float64, len(pois))
	var rest []float64
	var topOfFigured, topOfRest float64
	for i, poi := range pois {
		beneath, figured := f[poi.ID]
		if figured {
			poi.Popularity = beneath
		}
		total := totals[poi.ID]
		without[i] = Of(poi, total, Total{}, defaults).Popularity
		known := poi.Popularity != nil || total.Visits > 0 || (poi.AssumedPopularity > 0 && !defaults.Observed)
		if !figured {
			rest = append(rest, without[i])
		}
		if known && figured {
			topOfFigured = max(topOfFigured, without[i])
		} else if known {
			topOfRest = max(topOfRest, without[i])
		}
	}
	if topOfRest == 0 {
		return
	}
	if topOfFigured == 0 {
		topOfFigured = topOfRest
	}
	slices.Sort(rest)
	for i, poi := range pois {
		if _, figured := f[poi.ID]; !figured || poi.Popularity == nil {
			continue
		}
		popularity := *poi.Popularity / TopPopularity * topOfFigured
		if outranked, _ := slices.BinarySearch(rest, without[i]); outranked > 0 {
			popularity = max(popularity, min(without[i], lead*rest[outranked-1]))
		}
		pois[i].Popularity = &popularity
	}
}
