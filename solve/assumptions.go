package solve

import "fmt"

// Assumptions is a sentence on the stops whose popularity or stay is assumed. It is empty where there are none.
func (p Plan) Assumptions() string {
	popularities, stays := 0, 0
	for _, stop := range p.Stops {
		if stop.PopularityAssumed {
			popularities++
		}
		if stop.StayAssumed {
			stays++
		}
	}
	at := func(stops int) string {
		if stops == len(p.Stops) {
			return ""
		}
		return fmt.Sprintf(" at %d of the %d stops", stops, len(p.Stops))
	}
	switch {
	case popularities+stays == 0:
		return ""
	case popularities == stays:
		return "Popularity and stays are assumed from the map" + at(stays) + "."
	case popularities == 0:
		return "Stays are assumed from the kind of place" + at(stays) + "."
	case stays == 0:
		return "Popularity is assumed from the map" + at(popularities) + "."
	default:
		return "Popularity is assumed from the map" + at(popularities) + ", and stays" + at(stays) + "."
	}
}
