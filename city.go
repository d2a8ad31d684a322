package tourkit

// City is what planning needs to know of one city.
type City struct {
	// POIs lists every POI, in the order of [CompareIDs]. One can be planned if
	// it has a visit in Sequences, states its own popularity or visit length, or
	// DefaultVisit is set.
	POIs []POI
	// Travel lists the known trips, all of one mode. The rest are estimated with
	// [EstimateTravel].
	Travel []Travel
	// Sequences lists the valid sequences, in the order of [CompareIDs].
	Sequences []Sequence
	// DefaultVisit is the visit length, in seconds, of a POI that has no other.
	// Zero leaves such POIs out.
	DefaultVisit int
}
