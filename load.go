package tourkit

// Kind is the sort of row that a load, which is one import or crawl, brings.
type Kind string

// The kinds of load.
const (
	KindPOIs   Kind = "pois"
	KindPhotos Kind = "photos"
	KindTravel Kind = "travel"
)

// Counts says what became of a load's rows. A row that repeats an earlier one is unchanged.
type Counts struct {
	Added     int `json:"added"`
	Updated   int `json:"updated"`
	Unchanged int `json:"unchanged"`
	Rejected  int `json:"rejected"`
}
