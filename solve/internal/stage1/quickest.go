package stage1

import (
	"context"
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// Quickest finds the shortest itinerary, whatever its profit, as a front of one point.
func Quickest(ctx context.Context, in *Instance, labelCap int) Front {
	noProfit := *in
	noProfit.Profit = make([]float64, len(in.Profit))
	front := Sketch(ctx, &noProfit, labelCap)
	if !front.Complete && len(front.Itineraries) > 0 && front.Itineraries[0].Duration < in.Budget {
		// A tight budget rules most nodes out at once.
		noProfit.Budget = front.Itineraries[0].Duration
		if tighter := Sketch(ctx, &noProfit, labelCap); len(tighter.Itineraries) > 0 {
			front = tighter
		}
	}
	return Refine(ctx, &noProfit, front, labelCap)
}

const fitsLabels = 20_000

// Fits reports whether some itinerary keeps all the rules. Where that takes a search, it gives up
// after fitsLabels and reports false.
func Fits(in *Instance) bool {
	pois, begins := make([]int, 1), make([]int, 1)
	for pois[0] = range in.Stay {
		if _, ok := in.Schedule(pois, begins); ok && (len(in.Must) == 0 || slices.Equal(in.Must, pois)) {
			return true
		}
	}
	if len(in.Must) == 0 && !in.Waits() && !in.Limited() && in.Timed == nil {
		return graph.New(in).N > 0 // the quickest itinerary is a shortest path
	}
	return len(Quickest(context.Background(), in, fitsLabels).Itineraries) > 0
}

// AnyTrip stops at the first trip that fits, whatever its profit. It clears the trip's profits.
func AnyTrip(ctx context.Context, trip Trip) TripPlan {
	for _, day := range trip.Days {
		clear(day.Profit)
	}
	return PlanTrip(ctx, trip, fitsLabels, 1)
}
