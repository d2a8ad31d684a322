package statistics

import (
	"cmp"
	"math"
	"slices"

	"tourkit"
)

// Figured has the POIs whose popularity is an imported figure, by id, each with the popularity that it would otherwise state.
type Figured map[string]*float64

// ScaleFigure runs from 1 to [TopPopularity], by the cube root of a figure's share of the
// highest. A landmark with a thousand times another's figure is then worth nine of it.
func ScaleFigure(figure, highest float64) float64 {
	return 1 + (TopPopularity-1)*math.Cbrt(figure/cmp.Or(highest, 1))
}

// lead keeps a POI ahead of one that it outranked, and not level with it.
const lead = 1.01

// Rescale moves the figures from their own scale, which ends at [TopPopularity], to that of the city's other POIs.
// The top of their scale becomes the highest popularity that those POIs have without them, or the city's highest
// if nothing is known of them. No POI then falls behind one with no figure that it outranked, or one with a lower figure.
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
	var figures []figure
	for i, poi := range pois {
		if _, figured := f[poi.ID]; !figured || poi.Popularity == nil {
			continue
		}
		next := figure{poi: &pois[i], scaled: *poi.Popularity / TopPopularity * topOfFigured}
		if outranked, _ := slices.BinarySearch(rest, without[i]); outranked > 0 {
			next.floor = min(without[i], lead*rest[outranked-1])
		}
		figures = append(figures, next)
	}
	raiseToFloors(figures, topOfFigured)
}

// figure is a POI's on the city's scale, with the least popularity that keeps its rank.
type figure struct {
	poi           *tourkit.POI
	scaled, floor float64
}

// raiseToFloors keeps the figures in order: where one is raised, those above it share the room that is left below top.
func raiseToFloors(figures []figure, top float64) {
	slices.SortFunc(figures, func(a, b figure) int { return cmp.Or(cmp.Compare(a.scaled, b.scaled), cmp.Compare(b.floor, a.floor)) })
	var raised figure
	for _, f := range figures {
		popularity := f.scaled
		if raised.poi != nil {
			if popularity = raised.floor; top > raised.floor {
				popularity += (top - raised.floor) * (f.scaled - raised.scaled) / (top - raised.scaled)
			}
		}
		if popularity < f.floor {
			popularity, raised = f.floor, f
		}
		f.poi.Popularity = &popularity
	}
}
