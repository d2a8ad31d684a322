package tourkit

import "tourkit/geo"

// Photo is one geotagged photo. It has a location, a POI, or both.
type Photo struct {
	ID     string
	UserID string
	// TakenAt is in Unix seconds. A time with no zone counts as UTC.
	TakenAt int64

	// Location holds only where Located is true.
	Location geo.Point
	Located  bool
	// Accuracy is Flickr's, from 1 (world) to 16 (street); 0 is unknown.
	Accuracy int

	// POI and SequenceID are set where the source has already assigned them.
	POI        string
	SequenceID string

	// StaySeconds and Count are set where the row is a whole visit: how long it
	// lasts from TakenAt, and how many photos it stands for, if that is known.
	StaySeconds int
	Count       int
}
