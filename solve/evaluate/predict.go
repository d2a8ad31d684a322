package evaluate

import (
	"cmp"
	"context"
	"slices"

	"tourkit"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/stage1"
)

// heldOutTrip is a sequence's POIs, and what a predictor is told of them.
type heldOutTrip struct {
	pois  []string
	query query
}

type query struct {
	tourist tourkit.Tourist
	stops   int
}

// tripsOf passes over a sequence that returns to a POI, or has one that is not listed. A build keeps neither.
func tripsOf(city *tourkit.City) (trips []heldOutTrip) {
	listed := map[string]bool{}
	for _, poi := range city.POIs {
		listed[poi.ID] = true
	}
	for _, s := range city.Sequences {
		var pois []string
		for _, visit := range s.Visits {
			if listed[visit.POI] && !slices.Contains(pois, visit.POI) {
				pois = append(pois, visit.POI)
			}
		}
		if n := len(pois); n >= 3 && n == len(s.Visits) {
			t := tourkit.Tourist{User: s.UserID, HoldOut: s.ID, FirstPOI: pois[0], LastPOI: pois[n-1], Budget: tourkit.MaxBudget}
			trips = append(trips, heldOutTrip{pois, query{t, n}})
		}
	}
	return trips
}

type predictor struct {
	name Predictor
	// The zero scoring is the balanced model with α = 0, which is popularity.
	scoring  model.Scoring
	labelCap int
}

// predict gives the best itinerary of exactly so many stops, with time to spare: the most profitable
// POIs, in the quickest order. That is the last point of the tourist's front, found without the rest.
func (p predictor) predict(ctx context.Context, city *model.City, q query) []string {
	t := q.tourist
	if p.name == EndsAlone {
		return []string{t.FirstPOI, t.LastPOI}
	}
	profit, _ := city.Scores(t, p.scoring)
	middle := city.Candidates(t)
	slices.SortStableFunc(middle, func(a, b int) int { return cmp.Compare(profit[b], profit[a]) })
	pois := []string{t.FirstPOI}
	for _, poi := range middle[:min(q.stops-2, len(middle))] {
		pois = append(pois, city.POIs[poi].ID)
	}
	return p.quickestOrder(ctx, city, append(pois, t.LastPOI))
}

// quickestOrder keeps the first POI and the last in place. Where no route joins them all, it changes nothing.
func (p predictor) quickestOrder(ctx context.Context, city *model.City, pois []string) []string {
	n := len(pois)
	in := &stage1.Instance{
		Profit: make([]float64, n), Stay: make([]int, n), Legs: make([][]int32, n), Budget: tourkit.MaxBudget,
		FromStart: slices.Repeat([]int{stage1.Never}, n), ToEnd: slices.Repeat([]int{stage1.Never}, n),
	}
	in.FromStart[0], in.ToEnd[n-1] = 0, 0
	for i, from := range pois {
		for _, to := range pois {
			in.Legs[i] = append(in.Legs[i], int32(city.Leg(from, to)))
		}
		if i > 0 && i < n-1 {
			in.Must = append(in.Must, i)
		}
	}
	quickest := stage1.Quickest(ctx, in, p.labelCap).Itineraries
	if len(quickest) == 0 {
		return pois
	}
	ordered := make([]string, n)
	for place, i := range quickest[0].POIs {
		ordered[place] = pois[i]
	}
	return ordered
}

// poiF1 is the harmonic mean of the recall and the precision of a trip's POIs.
func poiF1(actual, predicted []string) float64 {
	hits := 0
	for _, poi := range predicted {
		if slices.Contains(actual, poi) {
			hits++
		}
	}
	return 2 * float64(hits) / float64(len(actual)+len(predicted))
}

// pairsF1 is the same for the pairs of POIs, of which a hit is in the same order in both.
func pairsF1(actual, predicted []string) float64 {
	hits := 0
	for i, earlier := range predicted {
		for _, later := range predicted[i+1:] {
			if at := slices.Index(actual, earlier); at >= 0 && at < slices.Index(actual, later) {
				hits++
			}
		}
	}
	pairs := func(pois []string) int { return len(pois) * (len(pois) - 1) / 2 }
	return 2 * float64(hits) / float64(pairs(actual)+pairs(predicted))
}
