package sources

import (
	"tourkit"
	"tourkit/geo"
)

// Candidate is a place that a search found.
type Candidate struct {
	ID, Name string
	Location geo.Point
	// Types are in the source's own words.
	Types []string
	// Score ranks the places of one source, highest first.
	Score                  int
	OpeningHours, Wikidata string
	// Closed marks one that has shut for good or has yet to open. It is not stored.
	Closed bool
	// Details, an assumed stay of its own and AssumedOpeningHours come only from an extract.
	Details             *tourkit.Details
	VisitMinutes        float64
	AssumedOpeningHours string
	// OtherIDs are those of an extract's other features that are the same thing.
	OtherIDs []string
	// Surplus gives it the least popularity, whatever its rank.
	Surplus bool
}
