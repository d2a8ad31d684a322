package legs

import "tourkit"

// For is the table of the ways that a tourist can take.
func (t *Table) For(tourist tourkit.Tourist) *Table {
	if tourist.StepFree {
		return t.withoutSteps()
	}
	return t
}

// KnowsSteps reports whether the city has streets that tell where the steps are.
func (t *Table) KnowsSteps() bool { return t.city.Walkways() != nil && t.city.Streets.KnowsSteps() }

// newStepFree keeps a stored time, which may have taken the steps, only where the streets cannot tell.
func (t *Table) newStepFree(pois []tourkit.POI) *Table {
	city := *t.city
	if t.KnowsSteps() {
		city.Streets, city.Travel = city.Streets.StepFree(), nil
		covered := make(map[string]bool, len(pois))
		for _, poi := range pois {
			covered[poi.ID] = city.Streets.Covers(poi.Location)
		}
		for _, trip := range t.travel {
			if !covered[trip.From] || !covered[trip.To] {
				city.Travel = append(city.Travel, trip)
			}
		}
	}
	level := NewTable(&city, pois, nil)
	level.stepFree = true
	return level
}
