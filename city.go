package tourkit

import (
	"slices"

	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
)

// City is what planning needs to know of one city.
type City struct {
	// POIs lists every POI, in the order of [CompareIDs]. One can be planned if
	// it has a visit in Sequences, states its own popularity or visit length, or
	// DefaultVisit is set.
	POIs []POI
	// OtherIDs leads from the id that another source has for a POI to the POI's own. It may be nil.
	OtherIDs map[string]string
	// Mode is how tourists get about, such as "driving". Empty means "walking".
	Mode string
	// Travel lists the known trips, all of that mode. The rest are routed along
	// Streets, or else estimated from the straight-line distance, at [City.Speed].
	Travel []Travel
	// Streets may be nil. On foot, they also give the legs from an origin and to a destination.
	Streets *streets.Network
	// Transit is the timetable of public transport, or nil.
	Transit *transit.Timetable
	// Sequences lists the valid sequences, in the order of [CompareIDs].
	Sequences []Sequence
	// DefaultVisit is the visit length, in seconds, of a POI that has no other.
	// Zero leaves such POIs out.
	DefaultVisit int
	// CountUsers makes a POI's popularity its distinct users, not its visits.
	CountUsers bool
}

// Walkways is Streets where tourists go on foot, and otherwise nil.
func (c *City) Walkways() *streets.Network {
	if !c.onFoot() {
		return nil
	}
	return c.Streets
}

func (c *City) onFoot() bool { return c.Mode == "" || c.Mode == "walking" }

// Speed is the straight-line metres a second at which unknown trips are
// estimated: [WalkingSpeed] on foot, and for another mode the median over the
// known trips, so that one plan never mixes modes.
func (c *City) Speed() float64 {
	if c.onFoot() {
		return WalkingSpeed
	}
	places := make(map[string]geo.Point, len(c.POIs))
	for _, poi := range c.POIs {
		places[poi.ID] = poi.Location
	}
	var speeds []float64
	for _, trip := range c.Travel {
		from, hasFrom := places[trip.From]
		to, hasTo := places[trip.To]
		if meters := geo.Distance(from, to); hasFrom && hasTo && !trip.NoRoute && trip.Seconds > 0 && meters > 0 {
			speeds = append(speeds, meters/float64(trip.Seconds))
		}
	}
	if len(speeds) == 0 {
		return WalkingSpeed
	}
	slices.Sort(speeds)
	return speeds[len(speeds)/2]
}

// Travel is the directed trip between two POIs.
type Travel struct {
	From, To string
	// Seconds holds only where NoRoute is false.
	Seconds int
	NoRoute bool
	// Estimated is true where Seconds was worked out from a distance.
	Estimated bool
	Meters    *float64
}

// WalkingSpeed is in straight-line metres a second: the median over the 13
// published matrices of walking times.
const WalkingSpeed = 1.07
