package tourkit

// Split is the rule that cuts a user's photos into sequences.
type Split string

const (
	// SplitAuto keeps the sequence ids that photos came with, and splits the rest by span.
	SplitAuto Split = "auto"
	// SplitSpan ends a sequence where it would outlast the longest duration.
	SplitSpan Split = "span"
	// SplitGap ends a sequence at a pause of more than the longest duration.
	SplitGap Split = "gap"
)

// BuildSettings are the thresholds of a build.
type BuildSettings struct {
	// Radius is in metres. A photo matches a POI that is nearer than this.
	Radius float64 `json:"radius_m"`
	// MinAccuracy leaves out photos whose accuracy is known and lower.
	MinAccuracy int   `json:"min_accuracy"`
	Split       Split `json:"split"`
	// MaxDuration is the longest valid sequence, in seconds.
	MaxDuration int `json:"max_duration_s"`
	// MinVisits is the fewest visits that a POI needs not to be rare.
	MinVisits int `json:"min_visits"`
	// DefaultVisit, in seconds, admits POIs that have no visit length. Zero leaves them out.
	DefaultVisit int `json:"default_visit_s"`
	// MaxUserSpan, in seconds, leaves out the users whose photos in the city span longer. Zero keeps all.
	MaxUserSpan int `json:"max_user_span_s,omitempty"`
	// CountUsers makes a POI's popularity its distinct users, not its visits.
	CountUsers bool `json:"count_users,omitempty"`
}

// CitySummary is the row of the view city_summary. All but Sequences count valid data only.
type CitySummary struct {
	Photos         int `json:"photos"`
	Users          int `json:"users"`
	Sequences      int `json:"sequences"`
	ValidSequences int `json:"valid_sequences"`
	POIs           int `json:"pois"`
	Categories     int `json:"categories"`
}

// Matching says what a build made of the photos. Each counts once.
type Matching struct {
	Matched    int `json:"matched"`
	Inaccurate int `json:"inaccurate"`
	Unmatched  int `json:"unmatched"`
}

// Dropped counts the sequences that a build dropped for one reason, and the photos in them.
type Dropped struct {
	Reason    string `json:"reason"`
	Sequences int    `json:"sequences"`
	Photos    int    `json:"photos"`
}
