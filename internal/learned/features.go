package learned

import (
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/internal/learned/weights"
	"tourkit/internal/statistics"
)

// These keep a small count or distance from counting for too much.
const (
	leastPopularity = 0.01 // of the highest
	priorCoVisits   = 5
	priorVisits     = 5
	leastKm         = 0.1
)

// Features describes each POI p, with d the straight line in km:
//
//	Popularity  ln(0.01 + pop(p) / highest pop)
//	CoVisits    the mean over the anchors a of ln((C(a,p) + 5) / (E(a,p) + 5))
//	Distance    the mean over the anchors a of ln(0.1 + d(a,p))
//	Detour      ln(0.1 + d(start,p) + d(p,end) − d(start,end)), given both ends
//	Category    ln((u(c) + 5·g(c)) / ((u + 5)·g(c))), unless interests are stated
//
// C counts the trips that hold both, and E shares a's co-visits out in proportion to all visits.
// So CoVisits tends to 0 as the photos run out, and is 0 for an origin or a destination.
// u(c) of the user's u visits are in p's category, which has the share g(c) of Σ(visits + 1).
//
// A discount for a POI among popular neighbours would gain 0.013 in log loss, but its cost grows as POIs².
func (d *Day) Features() []weights.Vector {
	x := make([]weights.Vector, len(d.city.pois))
	d.addPopularity(x)
	for _, anchor := range d.anchors.pois {
		d.addCoVisits(x, anchor)
	}
	d.addGeometry(x)
	if len(d.tourist.Interests) == 0 {
		d.addCategory(x)
	}
	return x
}

func (d *Day) addPopularity(x []weights.Vector) {
	popularity, top := make([]float64, len(x)), 0.0
	for i, poi := range d.city.pois {
		if d.known(i) {
			popularity[i] = statistics.Of(poi, d.totals[i], statistics.Total{}, d.city.defaults).Popularity
			top = max(top, popularity[i])
		}
	}
	for i := range x {
		x[i][weights.Popularity] = math.Log(leastPopularity + share(popularity[i], top))
	}
}

func (d *Day) addCoVisits(x []weights.Vector, anchor int) {
	counts, sum := make([]int, len(x)), 0
	for poi, count := range d.city.coVisits[anchor]() {
		counts[poi], sum = count, sum+count
	}
	if hidden := d.city.Stops(d.city.byID[d.tourist.HoldOut]); slices.Contains(hidden, anchor) {
		for _, poi := range hidden {
			if poi != anchor {
				counts[poi], sum = counts[poi]-1, sum-1
			}
		}
	}
	for i := range x {
		expected := float64(sum) * share(float64(d.totals[i].Visits), float64(d.all.Visits))
		x[i][weights.CoVisits] += math.Log((float64(counts[i])+priorCoVisits)/(expected+priorCoVisits)) / float64(len(d.anchors.places))
	}
}

func (d *Day) addGeometry(x []weights.Vector) {
	a := d.anchors
	for i, poi := range d.city.pois {
		for _, place := range a.places {
			x[i][weights.Distance] += math.Log(leastKm+km(place, poi.Location)) / float64(len(a.places))
		}
		if a.bothEnds() {
			x[i][weights.Detour] = math.Log(leastKm + max(0, km(*a.start, poi.Location)+km(poi.Location, *a.end)-km(*a.start, *a.end)))
		}
	}
}

func (d *Day) addCategory(x []weights.Vector) {
	users, cities := map[string]float64{}, map[string]float64{}
	var userSum, citySum float64
	for _, s := range d.city.byUser[d.tourist.User] {
		if s.ID != d.tourist.HoldOut && d.tourist.User != "" {
			d.city.eachVisit(s, func(poi int, _ int64) {
				users[d.city.pois[poi].Category]++
				userSum++
			})
		}
	}
	for i, poi := range d.city.pois {
		if d.known(i) {
			cities[poi.Category] += float64(d.totals[i].Visits + 1)
			citySum += float64(d.totals[i].Visits + 1)
		}
	}
	for i, poi := range d.city.pois {
		if d.known(i) {
			g := cities[poi.Category] / citySum
			x[i][weights.Category] = math.Log((users[poi.Category] + priorVisits*g) / ((userSum + priorVisits) * g))
		}
	}
}

func km(a, b geo.Point) float64 { return geo.Distance(a, b) / 1000 }

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}
