package legs

import (
	"tourkit"
	"tourkit/internal/parallel"
)

// For is the table of the ways that a tourist can take.
func (t *Table) For(tourist tourkit.Tourist) *Table {
	if tourist.StepFree {
		return t.withoutSteps(nil)
	}
	return t
}

// KnowsSteps reports whether the city has streets that tell where the steps are.
func (t *Table) KnowsSteps() bool { return t.city.Walkways() != nil && t.city.Streets.KnowsSteps() }

// newStepFree keeps a stored time, which may have taken the steps, only where the streets cannot tell.
func (t *Table) newStepFree(pois []tourkit.POI, poll parallel.Poll) *Table {
	city := *t.city
	if t.KnowsSteps() {
		poll.Await(func() { t.city.Streets.StepFree().Prepare() })
		city.Streets, city.Travel = city.Streets.StepFree(), nil
		covered := make(map[string]bool, len(pois))
		for _, poi := range pois {
			poll.Check()
			covered[poi.ID] = city.Streets.Covers(poi.Location)
		}
		for _, trip := range t.travel {
			if poll.Check(); !covered[trip.From] || !covered[trip.To] {
				city.Travel = append(city.Travel, trip)
			}
		}
	}
	level := NewTable(&city, pois, poll)
	level.stepFree = true
	return level
}
