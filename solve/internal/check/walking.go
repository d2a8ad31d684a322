package check

import (
	"fmt"

	"tourkit/geo/streets"
)

// waysOf is the facts whose legs a tourist takes.
func (f *facts) waysOf(day *touristDay) *facts {
	if day.StepFree {
		return f.stepFree()
	}
	return f
}

// withoutSteps trusts a stored time only where the level streets do not reach one of its ends.
func (f *facts) withoutSteps() *facts {
	if f.city.Walkways() == nil || !f.city.Streets.KnowsSteps() {
		return f
	}
	level, city := *f, *f.city
	city.Streets = city.Streets.StepFree()
	level.city, level.streets, level.offStreets = &city, streetsOf(&city), map[string]bool{}
	for id, poi := range f.pois {
		level.offStreets[id] = !city.Streets.Covers(poi.Location)
	}
	return &level
}

// accessFault names the first POI that is shut to one who needs step-free access.
func (f *facts) accessFault(day *touristDay, pois []string) string {
	for i := 0; day.StepFree && i < len(pois); i++ {
		if details := f.pois[pois[i]].Details; details != nil && details.Wheelchair == "no" {
			return fmt.Sprintf("POI %s is shut to wheelchairs", pois[i])
		}
	}
	return ""
}

// checkLimits holds some legs to the limits on travel and on walking. A walk of unknown length counts its time at the
// pace of the streets, and any may be out by the rounding of its time.
func (c *Checker) checkLimits(where string, day *touristDay, legs []legFact) {
	travel, meters := 0, 0.0
	for _, leg := range legs {
		if travel += leg.seconds; leg.meters != nil {
			meters += *leg.meters
		} else {
			meters += float64(leg.seconds) * streets.Speed
		}
	}
	if day.MaxTravel != nil && travel > *day.MaxTravel {
		c.fail(where, fmt.Sprintf("the legs take %d s, over the limit of %d s", travel, *day.MaxTravel))
	}
	if day.MaxWalk != nil && meters > float64(*day.MaxWalk)+float64(len(legs)) {
		c.fail(where, fmt.Sprintf("the legs walk %.0f m, over the limit of %d m", meters, *day.MaxWalk))
	}
}
