package stage1

import (
	"context"
	"slices"

	"tourkit/solve/internal/stage1/anneal"
	"tourkit/solve/internal/stage1/graph"
)

// Trip is several days that are planned together. Each has at least one stop, and no POI is
// visited on two of them unless it is pinned.
type Trip struct {
	// Days differ only in Open, Budget, Break, FromStart and ToEnd. Their Must is the trip's, and each of those POIs may fall on any day.
	Days []*Instance
	// Pinned lists the first and then the last stop, where FromStart or ToEnd pins them. They are
	// visited, and earn their profit, on every day.
	Pinned []int
	// Neighbours, where not nil, reports whether two POIs are better visited on the same day. That costs a trip that is
	// proven the best no profit, and any other at most [neighboursShare] of it.
	Neighbours func(a, b int) bool
}

const neighboursShare = 0.02

// TripPlan is a trip whose POIs have been dealt out among its days.
type TripPlan struct {
	// Days is empty where no trip was found. Any choice of one itinerary from each front is a trip,
	// and the last of each make the best one found.
	Days []Day
	// ProfitBound is a proven upper bound on any trip's profit, however its POIs are dealt.
	ProfitBound float64
	// Proven is true where no trip has more profit or, if Days is empty, where there is none.
	Proven bool
}

// Day is one day of a trip, as an ordinary instance with its front, which is never empty. The other
// days' POIs cannot be visited, and Must has the must-visit POIs that fell to this day.
type Day struct {
	Instance *Instance
	Front
}

// PlanTrip finds the most profitable trip that it can, with about the work that [Exact] gives a
// hard day. Once ctx ends it returns what it has. The number of workers never changes the answer.
func PlanTrip(ctx context.Context, trip Trip, labelCap, workers int) TripPlan {
	if trip.Days[0].Timed != nil {
		return planTimedTrip(ctx, trip, labelCap, workers)
	}
	days := trip.graphs()
	if g := days[0]; g.N == 0 || g.TotalPrize <= g.Floor || len(days)*(max(1, g.MinStops)-len(trip.Pinned)) > g.N {
		return TripPlan{Proven: true}
	}
	e := effortFor(ctx, trip.Days[0], labelCap, workers)
	planner := newTripSearch(days, days[0].NodesOf(trip.Pinned), e)
	best, proven := planner.run()
	plan := TripPlan{Proven: proven.Best}
	everyDay := float64(len(days)) * trip.Days[0].ProfitOf(trip.Pinned)
	profit := 0.0
	if best.Prize > days[0].Floor {
		spare := neighboursShare
		if proven.Best {
			spare = 0
		}
		plan.Days = trip.dayFronts(days, anneal.Balance(planner.Pool, best, trip.Neighbours, spare, e), e)
		for _, day := range plan.Days {
			profit += day.Itineraries[len(day.Itineraries)-1].Profit
		}
	}
	proven.PrizeBound = days[0].RoundDown(proven.PrizeBound) + everyDay
	plan.ProfitBound = proven.ProfitBound(profit, days[0].Floor)
	plan.Proven = plan.Proven || plan.Days != nil && plan.ProfitBound <= profit+Tolerance
	return plan
}

// graphs gives the days the same nodes and prizes. Pinned nodes have no prize, since every trip earns the same from them.
func (t Trip) graphs() []*graph.Graph {
	anyDay := *t.Days[0]
	anyDay.Open, anyDay.Profit = nil, slices.Clone(anyDay.Profit)
	anyDay.Must = slices.DeleteFunc(slices.Clone(anyDay.Must), func(poi int) bool { return slices.Contains(t.Pinned, poi) })
	for _, poi := range t.Pinned {
		anyDay.Profit[poi] = 0
	}
	for _, day := range t.Days[1:] {
		anyDay.Budget, anyDay.FromStart, anyDay.ToEnd = max(anyDay.Budget, day.Budget), least(anyDay.FromStart, day.FromStart), least(anyDay.ToEnd, day.ToEnd)
	}
	shared := graph.New(&anyDay)
	days := make([]*graph.Graph, len(t.Days))
	for i, day := range t.Days {
		if same := slices.IndexFunc(t.Days[:i], func(other *Instance) bool { return sameDay(day, other) }); same >= 0 {
			days[i] = days[same]
			continue
		}
		in, like := anyDay, shared
		in.Open, in.Budget, in.Break, in.FromStart, in.ToEnd = day.Open, day.Budget, day.Break, day.FromStart, day.ToEnd
		if same := slices.IndexFunc(t.Days[:i], func(other *Instance) bool { return graph.SameEnds(day, other) }); same >= 0 {
			like = days[same] // whose steps it can share
		}
		days[i] = like.OnDay(&in)
	}
	return days
}

func sameDay(a, b *Instance) bool {
	return a.Budget == b.Budget && a.Break == b.Break && graph.SameEnds(a, b) && slices.EqualFunc(a.Open, b.Open, slices.Equal)
}

func least(a, b []int) []int {
	both := make([]int, len(a))
	for i := range both {
		both[i] = min(a[i], b[i])
	}
	return both
}
