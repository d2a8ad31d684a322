package transit

// Walk is the mode of a part on foot.
const Walk = "walk"

var (
	basicModes = map[int]string{
		0: "tram", 1: "subway", 2: "rail", 3: "bus", 4: "ferry", 5: "cable_tram", 6: "aerial_lift", 7: "funicular",
		11: "trolleybus", 12: "monorail", 405: "monorail",
	}
	// extendedModes goes by the hundreds of an extended type.
	extendedModes = map[int]string{
		1: "rail", 2: "coach", 3: "rail", 4: "subway", 5: "subway", 6: "subway", 7: "bus", 8: "trolleybus", 9: "tram",
		10: "ferry", 11: "air", 12: "ferry", 13: "aerial_lift", 14: "funicular", 15: "taxi",
	}
)

// Mode is a word for the route's vehicles, such as "bus" or "subway". For a type that GTFS lacks it is "transit".
func (r Route) Mode() string {
	if mode, basic := basicModes[r.Type]; basic {
		return mode
	}
	if mode, extended := extendedModes[r.Type/100]; extended {
		return mode
	}
	return "transit"
}
