package solve

import (
	"math"

	"tourkit"
	"tourkit/geo/streets"
)

// addDistances gives each leg that is not estimated the distance of its stored time, if that has
// one. Any other such leg was routed along the streets, where time and distance are in proportion.
func (f *Fronts) addDistances(plans []Plan) {
	stored := f.storedLegs(plans)
	routed := func(seconds int) *int { return wholeMeters(float64(seconds) * streets.Speed) }
	for i := range plans {
		plan, t := &plans[i], f.tourists[i]
		for j := range plan.Stops {
			stop := &plan.Stops[j]
			var travel *tourkit.Travel
			if j > 0 {
				travel = stored[[2]string{plan.Stops[j-1].POI, stop.POI}]
			}
			switch {
			case stop.LegEstimated || j == 0 && t.Origin == nil:
			case travel == nil:
				stop.LegMeters = routed(stop.Leg)
			case travel.Meters != nil:
				stop.LegMeters = wholeMeters(*travel.Meters)
			}
		}
		if len(plan.Stops) > 0 && t.Destination != nil && !plan.FinalLegEstimated {
			plan.FinalLegMeters = routed(plan.FinalLeg)
		}
	}
}

// storedLegs finds the city's measured times, or nil, for the legs between the plans' stops.
func (f *Fronts) storedLegs(plans []Plan) map[[2]string]*tourkit.Travel {
	stored := map[[2]string]*tourkit.Travel{}
	for _, plan := range plans {
		for j := 1; j < len(plan.Stops); j++ {
			stored[[2]string{plan.Stops[j-1].POI, plan.Stops[j].POI}] = nil
		}
	}
	for i, travel := range f.city.Travel {
		pair := [2]string{travel.From, travel.To}
		if _, used := stored[pair]; used && !travel.Estimated {
			stored[pair] = &f.city.Travel[i]
		}
	}
	return stored
}

// wholeMeters is nil for a figure that can be no leg's.
func wholeMeters(meters float64) *int {
	if !within(meters, 0, math.MaxInt32) {
		return nil
	}
	return new(int(math.Round(meters)))
}
