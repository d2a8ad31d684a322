package timetable

import (
	"strings"

	"tourkit/geo/transit"
	"tourkit/internal/words"
)

// RideText names a ride's line and direction, such as "bus 24 to Pimlico".
func RideText(ride transit.Part) string {
	return strings.ReplaceAll(ride.Mode, "_", " ") + " " + ride.Route + " to " + ride.Headsign
}

// PartNotes gives a walk's length or a ride's number of stops, and what else a traveller must know of it.
func PartNotes(part transit.Part) string {
	notes := []string{words.Distance(part.Meters)}
	if part.Mode != transit.Walk {
		notes[0] = words.Plural(part.ToCall-part.FromCall, "stop")
	}
	if part.Headway > 0 {
		notes = append(notes, "every "+words.Duration(part.Headway)+", at no fixed time")
	}
	if part.OnRequest {
		notes = append(notes, "stops on request")
	}
	if part.AccessUnknown {
		notes = append(notes, "access unknown")
	}
	return strings.Join(notes, ", ")
}
