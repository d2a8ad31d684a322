package guide

import (
	"regexp"
	"strings"

	"tourkit/geo/transit"
	"tourkit/internal/words"
	"tourkit/solve"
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
	return strings.Join(append(notes, PartCautions(part)...), ", ")
}

// PartCautions lists what a traveller cannot count on in a walk or a ride.
func PartCautions(part transit.Part) (notes []string) {
	if part.Headway > 0 {
		notes = append(notes, "every "+words.Duration(part.Headway)+", at no fixed time")
	}
	if part.OnRequest {
		notes = append(notes, "stops on request")
	}
	if part.AccessUnknown {
		notes = append(notes, "access unknown")
	}
	return notes
}

// Ride tells all of a ride in a line, such as "10:04 bus 24 to Pimlico, from Camden to Victoria at 10:31 (9 stops)".
func Ride(ride transit.Part) string {
	at := " at "
	if ride.Estimated || ride.Headway > 0 {
		at = " at about "
	}
	return words.Clock(ride.Depart) + " " + RideText(ride) + ", from " + ride.FromStop + " to " + ride.ToStop + at + words.Clock(ride.Arrive) + " (" + PartNotes(ride) + ")"
}

// Rides has a line for each ride among some parts.
func Rides(parts []transit.Part) (lines []string) {
	for _, part := range parts {
		if part.Mode != transit.Walk {
			lines = append(lines, Ride(part))
		}
	}
	return lines
}

// Fare is a sentence on a day's fare, or empty where that is not known.
func Fare(plan solve.Plan) string {
	if plan.Fare == nil {
		return ""
	}
	return "The fare is " + plan.Fare.String() + " a person."
}

var hexColour = regexp.MustCompile(`^#[0-9A-Fa-f]{6}$`)

// Colour is that of a ride's line, as #RRGGBB. One that the feed leaves out, or that is white as GTFS's default is, is purple.
func Colour(ride transit.Part) string {
	if !hexColour.MatchString(ride.Color) || strings.EqualFold(ride.Color, "#FFFFFF") {
		return "#7B3294"
	}
	return ride.Color
}
