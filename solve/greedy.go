package solve

import (
	"slices"

	"tourkit/solve/internal/stage1"
)

// greedyFront is for a tourist whom no time is left to search for. It keeps adding the POI with the most
// profit for its time, and takes each day on the way that meets the rules. It may find none.
func greedyFront(in *stage1.Instance) (front stage1.Front) {
	for poi, stay := range in.Stay {
		if stay <= in.Budget {
			front.ProfitBound += max(0, in.Profit[poi])
		}
	}
	var pois, begins []int
	for poi, now := nextGreedily(in, nil, 0); poi >= 0; poi, now = nextGreedily(in, pois, now) {
		pois, begins = append(pois, poi), append(begins, 0)
		duration, ok := in.Schedule(pois, begins)
		it := stage1.Itinerary{POIs: slices.Clone(pois), Duration: duration, Profit: in.ProfitOf(pois)}
		if last := len(front.Itineraries) - 1; ok && last >= 0 {
			ok = it.Duration > front.Itineraries[last].Duration && it.Profit > front.Itineraries[last].Profit+stage1.Tolerance
		}
		if ok && visitsAllItMust(in, pois) {
			front.Itineraries, front.ProfitBound = append(front.Itineraries, it), max(front.ProfitBound, it.Profit)
		}
	}
	return front
}

// nextGreedily gives the POI to follow some others that are left at now, or −1, and when it is left in turn.
func nextGreedily(in *stage1.Instance, pois []int, now int) (next, leaves int) {
	next, bestRate := -1, -1.0
	for poi, stay := range in.Stay {
		end := in.Begin(poi, now+legAfter(in, pois, poi)) + stay
		if end > in.Budget {
			continue
		}
		if rate := in.Profit[poi] / float64(1+end-now); rate > bestRate && !slices.Contains(pois, poi) && in.KeepsQuotas(append(pois, poi)) {
			next, leaves, bestRate = poi, end, rate
		}
	}
	return next, leaves
}

// legAfter is the trip to a POI from the last of some others, or from the start.
func legAfter(in *stage1.Instance, pois []int, poi int) int {
	if len(pois) == 0 {
		return in.FromStart[poi]
	}
	return int(in.Legs[pois[len(pois)-1]][poi])
}
