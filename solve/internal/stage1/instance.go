package stage1

import "tourkit/internal/hours"

// Never is the length of a leg or a stay that cannot be made. A few can be
// added without overflow.
const Never = 1 << 28

// Tolerance is the difference within which two profits are equal.
const Tolerance = 1e-9

// Instance is one tourist's orienteering problem. POIs are numbered from 0, and
// times are counted from the tourist's start.
type Instance struct {
	Profit []float64
	Stay   []int
	// Legs[i][j] is the trip from i to j. It need not be symmetric or obey the triangle inequality.
	Legs [][]int32
	// FromStart and ToEnd are the legs before a first and after a last stop.
	FromStart, ToEnd []int
	Budget           int
	// Must lists the POIs that every itinerary visits, each once.
	Must []int
	// Open, where not nil, lists each POI's periods in order. A visit lies wholly inside one.
	Open [][]hours.Period
}

// Itinerary is one or more distinct POIs in order.
type Itinerary struct {
	POIs     []int
	Duration int
	Profit   float64
}

// Begin is the first moment, at or after reached, at which a visit to poi can
// begin, or Never.
func (in *Instance) Begin(poi, reached int) int {
	if in.Open == nil {
		return reached
	}
	for _, period := range in.Open[poi] {
		if begin := max(reached, period.Open); begin+in.Stay[poi] <= period.Close {
			return begin
		}
	}
	return Never
}

// Schedule writes into begins when each visit begins, and returns the
// itinerary's duration. ok is false where it is past the budget.
func (in *Instance) Schedule(pois, begins []int) (duration int, ok bool) {
	now := 0
	for i, poi := range pois {
		if i == 0 {
			now = in.FromStart[poi]
		} else {
			now += int(in.Legs[pois[i-1]][poi])
		}
		begins[i] = in.Begin(poi, now)
		if now = begins[i] + in.Stay[poi]; now > in.Budget {
			return Never, false
		}
	}
	now += in.ToEnd[pois[len(pois)-1]]
	return now, now <= in.Budget
}

// ProfitOf adds up the profits of pois.
func (in *Instance) ProfitOf(pois []int) float64 {
	total := 0.0
	for _, poi := range pois {
		total += in.Profit[poi]
	}
	return total
}
