package network

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/solve"
)

// LeastWorth is the lowest price that is worth showing.
const LeastWorth = 0.0005

// PlacesAt is empty for a POI with no visitor limit, or no visitor.
func (d Day) PlacesAt(poi string) Load {
	if i := slices.IndexFunc(d.Places, func(l Load) bool { return l.ID == poi }); i >= 0 {
		return d.Places[i]
	}
	return Load{ID: poi}
}

// measurePlaces counts the people at each POI that has a limit, and either a stop or a price.
func measurePlaces(atPOI map[string][]claim, worth map[string]float64, scenario solve.Scenario, pois []tourkit.POI) (places []Load) {
	for _, poi := range pois {
		limit := scenario.VisitorLimit(poi)
		if limit == nil || atPOI[poi.ID] == nil && worth[poi.ID] == 0 {
			continue
		}
		var claims []claim
		for _, c := range atPOI[poi.ID] {
			claims = append(claims, claim{c.heldStop, float64(c.people)})
		}
		places = append(places, measure(Load{ID: poi.ID, Name: poi.Label(), Capacity: float64(*limit), Worth: worth[poi.ID]}, claims))
	}
	slices.SortStableFunc(places, func(a, b Load) int {
		return cmp.Or(cmp.Compare(b.FullSeconds, a.FullSeconds), cmp.Compare(b.Worth, a.Worth), cmp.Compare(b.Stops, a.Stops))
	})
	return places
}

// worthOn adds up one date's prices by POI.
func worthOn(date string, prices []solve.Price) map[string]float64 {
	worth := map[string]float64{}
	for _, price := range prices {
		if price.Date == date {
			worth[price.POI] += price.Worth
		}
	}
	return worth
}
