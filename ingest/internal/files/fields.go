package files

// field is a thing that a column can hold.
type field int

const (
	fieldID field = iota
	fieldLat
	fieldLon
	fieldPoint
	fieldName
	fieldCategory
	fieldPopularity
	fieldVisit
	fieldHours
	fieldBandwidth
	fieldVisitors

	fieldUser
	fieldTaken
	fieldTimeOfDay
	fieldPOI
	fieldAccuracy
	fieldSequence
	fieldLatRef
	fieldLonRef
	fieldZone
	fieldEnd
	fieldPhotoCount
	fieldPage
	fieldTakenUnknown
	fieldGranularity
	fieldMedia

	fieldFrom
	fieldTo
	fieldDuration
	fieldDistance
	fieldCost
	fieldMode

	fieldBudget
	fieldHoldOut
	fieldInterests
	fieldApps
	fieldParty
	fieldDate
	fieldHolidays
	fieldStart
	fieldFirst
	fieldLast
	fieldMustVisit
	fieldAvoid
	fieldOrigin
	fieldOriginLat
	fieldOriginLon
	fieldDestination
	fieldDestinationLat
	fieldDestinationLon
	fieldDays
	fieldBreak
	fieldMaxTravel
	fieldMaxStops
	fieldStops

	fieldCount
)
