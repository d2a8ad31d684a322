package exports

// Quirks is a set of ways in which an export's rows are read differently.
type Quirks uint16

const (
	// FixedColumns leaves out the report of renamed and unread columns, which the user did not choose.
	FixedColumns Quirks = 1 << iota
	// FullRows makes a row with too few cells a bad one.
	FullRows
	// OftenUnlocated skips a photo with no position, which is otherwise bad.
	OftenUnlocated
	// OneAccount needs no column of users, and none of positions.
	OneAccount
	// Millionths reads coordinates that are whole numbers as millionths of a degree.
	Millionths
	// CheckIns reads 0,0 as no position, and skips the venues that are not POIs.
	CheckIns
	// RepeatsPlaces keeps the first of a POI's many rows.
	RepeatsPlaces
	// SPARQLTerms takes the quotes, language and type off each value.
	SPARQLTerms
	// MayBeMinutes reads durations as minutes if seconds would be impossibly fast.
	MayBeMinutes
	// CostInMetres reads the column cost as a distance without a warning.
	CostInMetres
	// Journey skips a record of the way between two visits.
	Journey
)

// Has reports whether q includes all of other.
func (q Quirks) Has(other Quirks) bool { return q&other == other }
