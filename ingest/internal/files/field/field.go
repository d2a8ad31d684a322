// Package field names the things that a column can hold.
package field

// Field is a thing that a column can hold.
type Field int

// The fields of POIs, photos, travel times and cohorts, in that order. A later kind
// also uses earlier fields. Count is their number.
const (
	ID Field = iota
	Lat
	Lon
	Point
	Name
	Category
	Popularity
	Visit
	Hours
	Bandwidth
	Visitors
	Closed
	Link

	User
	Taken
	TimeOfDay
	POI
	Accuracy
	Sequence
	LatRef
	LonRef
	Zone
	End
	PhotoCount
	Obscured
	Page
	TakenUnknown
	Granularity
	Media

	From
	To
	Duration
	Distance
	Cost
	Mode

	Budget
	HoldOut
	Interests
	Apps
	Party
	Date
	Holidays
	Start
	LatestStart
	First
	Last
	MustVisit
	Avoid
	Origin
	OriginLat
	OriginLon
	Destination
	DestinationLat
	DestinationLon
	Days
	Break
	MaxTravel
	MaxStops
	Stops
	MaxPerCategory
	Transit
	Slack
	MaxWalk
	StepFree
	AssumeHours
	Lang
	TripDays

	Count
)
