package stage1

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/search"
	"tourkit/solve/internal/stage1/stage1test"
)

func randomTrip(r *rand.Rand, n int) Trip {
	in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, n))
	in.Budget = 60 + in.Budget/2
	in.MinStops = min(in.MinStops, 3)
	var trip Trip
	if r.IntN(4) == 0 {
		trip.Neighbours = func(a, b int) bool { return a/2 == b/2 }
	}
	for _, legs := range [][]int{in.FromStart, in.ToEnd} {
		if slices.Contains(legs, Never) {
			trip.Pinned = slices.Compact(append(trip.Pinned, slices.Index(legs, slices.Min(legs))))
		}
	}
	for range 1 + r.IntN(3) {
		day := *in
		if in.Open != nil && r.IntN(3) > 0 {
			day.Open = stage1test.RandomHours(r, n)
		}
		if r.IntN(3) == 0 {
			other := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, n))
			day.Budget, day.Break = 60+other.Budget/2, other.Break
			day.FromStart, day.ToEnd = otherEnd(r, in.FromStart), otherEnd(r, in.ToEnd)
		}
		trip.Days = append(trip.Days, &day)
	}
	return trip
}

// otherEnd keeps a pinned stop pinned.
func otherEnd(r *rand.Rand, legs []int) []int {
	legs = slices.Clone(legs)
	for poi, leg := range legs {
		if leg < Never {
			legs[poi] = r.IntN(120)
		}
	}
	return legs
}

func maskOf(pois []int) (mask int) {
	for _, poi := range pois {
		mask |= 1 << poi
	}
	return mask
}

// bestTrip combines every itinerary of each day with every set that the days before can visit. It gives −1 where there is no trip.
func bestTrip(trip Trip) float64 {
	profits := map[int]float64{0: 0}
	for _, day := range trip.Days {
		sets, next := map[int]float64{}, map[int]float64{}
		stage1test.EachItinerary(day, func(pois []int, _ int) { sets[maskOf(pois)] = day.ProfitOf(pois) })
		for before, profit := range profits {
			for set, more := range sets {
				if before&set&^maskOf(trip.Pinned) == 0 {
					next[before|set] = profit + more
				}
			}
		}
		profits = next
	}
	best, must := -1.0, maskOf(trip.Days[0].Must)
	for set, profit := range profits {
		if set&must == must {
			best = max(best, profit)
		}
	}
	return best
}

// checkTrip holds a plan to what it claims, given the best profit.
func checkTrip(t *testing.T, seed uint64, trip Trip, plan TripPlan, want float64) {
	t.Helper()
	profit, offered, certain := 0.0, 0, 0
	for i, day := range plan.Days {
		stage1test.CheckFront(t, seed, day.Instance, day.Front, stage1test.Enumerate(day.Instance))
		some, all := 0, -1
		for _, it := range day.Itineraries {
			if stage1test.ShortestDay(trip.Days[i], it.POIs) != it.Duration {
				t.Fatalf("seed %d: %v is no itinerary for day %d", seed, it, i)
			}
			some, all = some|maskOf(it.POIs), all&maskOf(it.POIs)
		}
		if some&offered&^maskOf(trip.Pinned) != 0 {
			t.Fatalf("seed %d: day %d offers a POI of an earlier day", seed, i)
		}
		profit, offered, certain = profit+day.Itineraries[len(day.Itineraries)-1].Profit, offered|some, certain|all
	}
	if len(plan.Days) == 0 {
		profit = -1
	} else if must := maskOf(trip.Days[0].Must); len(plan.Days) != len(trip.Days) || certain&must != must {
		t.Fatalf("seed %d: %+v can lose a day or a must-visit", seed, plan)
	}
	if plan.Proven && math.Abs(profit-want) > 1e-8 || profit > want+1e-8 || plan.ProfitBound < want-1e-8 {
		t.Fatalf("seed %d: a profit of %v, bound %v, proven %v, but the best is %v", seed, profit, plan.ProfitBound, plan.Proven, want)
	}
}

func TestTripsEqualFullEnumeration(t *testing.T) {
	planned := 0
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 8))
		trip := randomTrip(r, 2+r.IntN(7))
		want, plan := bestTrip(trip), PlanTrip(t.Context(), trip, 400_000, 1)
		if checkTrip(t, seed, trip, plan, want); !plan.Proven {
			t.Fatalf("seed %d: the trip is not proven", seed)
		}
		checkTrip(t, seed, trip, PlanTrip(t.Context(), trip, 1+r.IntN(30), 1), want)
		if len(plan.Days) > 1 {
			planned++
		}
	}
	if planned < 300 {
		t.Errorf("only %d trips of several days could be planned", planned)
	}
}

func TestPooledBoundsHoldToEnumeration(t *testing.T) {
	binding := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 9))
		trip := randomTrip(r, 2+r.IntN(7))
		days, want := trip.graphs(), bestTrip(trip)
		if want < 0 {
			continue
		}
		g := days[0]
		prize := knapsack.TripBound(graph.NewPool(days, g.NodesOf(trip.Pinned)))
		if bound := prize - g.Floor + float64(len(days))*trip.Days[0].ProfitOf(trip.Pinned); bound < want-1e-8 {
			t.Fatalf("seed %d: the bound is %v, but the best is %v", seed, bound, want)
		}
		if prize < g.TotalPrize-1e-8 {
			binding++
		}
	}
	if binding < 300 {
		t.Errorf("only %d bounds are below the sum of all prizes", binding)
	}
}

func TestATripThatOnlyItsStopsLimitIsProven(t *testing.T) {
	in := stage1test.ScatteredCity(rand.New(rand.NewPCG(1, 13)), 100, 100_000)
	in.MaxStops = 5
	want := 0.0
	for _, profit := range slices.Sorted(slices.Values(in.Profit))[85:] {
		want += profit
	}
	if plan := PlanTrip(t.Context(), Trip{Days: []*Instance{in, in, in}}, 4000, 1); !plan.Proven || math.Abs(plan.ProfitBound-want) > 1e-8 {
		t.Errorf("the bound is %v, proven %v, but the best 15 POIs have %v", plan.ProfitBound, plan.Proven, want)
	}
}

// Four villages of five POIs lie far apart, and one day could visit them all.
func TestDaysWithTimeToSpareAreEvenAndCompact(t *testing.T) {
	const n, villages = 20, 4
	in := &Instance{Legs: graph.Square[int32](n), Budget: 30_000, FromStart: make([]int, n), ToEnd: make([]int, n)}
	for i := range n {
		in.Profit, in.Stay = append(in.Profit, 1), append(in.Stay, 600)
		for j := range n {
			if in.Legs[i][j] = 500; i%villages == j%villages {
				in.Legs[i][j] = 60
			}
		}
	}
	plan := PlanTrip(t.Context(), Trip{Days: slices.Repeat([]*Instance{in}, villages)}, search.FullEffortLabels, 1)
	var durations []int
	for _, day := range plan.Days {
		durations = append(durations, day.Itineraries[len(day.Itineraries)-1].Duration)
	}
	if want := slices.Repeat([]int{5*600 + 4*60}, villages); !slices.Equal(durations, want) {
		t.Errorf("the days last %v, want a village each: %v", durations, want)
	}
}
