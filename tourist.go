package tourkit

import "tourkit/geo"

// Limits on what is planned at once. Past them, input is refused.
const (
	MaxBudget   = 48 * 60 * 60 // seconds
	MaxTourists = 100_000
	MaxPOIs     = 5_000
	MaxParty    = 10_000
	MaxVisitors = 1_000_000_000
	MaxSlack    = 60 * 60 // seconds
)

// Tourist is one person whose day, or trip, is to be planned. Only ID and Budget are
// required. POIs go by id or by name.
type Tourist struct {
	ID string `json:"id"`
	// Budget is the longest the day may last, in seconds.
	Budget int `json:"budget_s"`

	// User names whose history gives the interests.
	User string `json:"user,omitempty"`
	// HoldOut is a sequence whose visits are hidden from this tourist's scores.
	HoldOut string `json:"hold_out,omitempty"`
	// Interests, by category, replace those from the history.
	Interests map[string]float64 `json:"interests,omitempty"`
	// Apps names the scenario's applications that the tourist runs.
	Apps []string `json:"apps,omitempty"`
	// Party is how many people the tourist stands for under visitor limits. Zero means one.
	Party int `json:"party,omitempty"`

	// Date is YYYY-MM-DD, or empty. Dated tourists share one timeline, and undated ones another.
	Date string `json:"date,omitempty"`
	// Start is in seconds after midnight. Without it the day starts at 0 and
	// opening hours do not apply.
	Start *int `json:"start_s,omitempty"`
	// LatestStart lets the solver choose when the day begins: at Start, at this time, or on a quarter hour
	// between. All else equal, it takes the earlier. A day of TripDays that starts after it keeps its own start.
	LatestStart *int `json:"latest_start_s,omitempty"`
	// Holidays are the dates, as YYYY-MM-DD, on which the PH rules of opening hours apply.
	Holidays []string `json:"holidays,omitempty"`
	// AssumeHours, if false, treats POIs that have only assumed hours as always open. Nil is true.
	AssumeHours *bool `json:"assume_hours,omitempty"`
	// Lang is the language, such as "en", in which stops are named where the POI has such a name.
	Lang string `json:"lang,omitempty"`

	FirstPOI  string   `json:"first_poi,omitempty"`
	LastPOI   string   `json:"last_poi,omitempty"`
	MustVisit []string `json:"must_visit,omitempty"`
	Avoid     []string `json:"avoid,omitempty"`
	// The legs from Origin and to Destination count against the budget.
	Origin      *geo.Point `json:"origin,omitempty"`
	Destination *geo.Point `json:"destination,omitempty"`

	// Break needs a Start.
	Break *Break `json:"break,omitempty"`
	// MaxTravel is the most seconds that a day's legs may add up to, with the waits for rides. Nil is no limit.
	MaxTravel *int `json:"max_travel_s,omitempty"`
	// MaxStops is the most stops in a day, and Stops their exact number. Zero is no limit.
	MaxStops int `json:"max_stops,omitempty"`
	Stops    int `json:"stops,omitempty"`
	// MaxPerCategory is the most stops of each category in a day. The key [EveryCategory] holds for those not named.
	MaxPerCategory map[string]int `json:"max_per_category,omitempty"`

	// Transit lets legs ride the city's public transport. It needs a Date and a Start.
	Transit bool `json:"transit,omitempty"`
	// Slack is the seconds in hand before each boarding. Nil is a minute.
	Slack *int `json:"slack_s,omitempty"`
	// MaxWalk is the most metres that a day goes on foot. Nil is no limit.
	MaxWalk *int `json:"max_walk_m,omitempty"`
	// StepFree keeps off steps, and off the POIs, stops and vehicles that are marked as shut to wheelchairs.
	StepFree bool `json:"step_free,omitempty"`

	// Days asks for a trip of so many days in a row from Date, each under all the rules above. No POI
	// is visited twice, except FirstPOI and LastPOI. A MustVisit may fall on any day. Zero is a day by itself.
	Days int `json:"days,omitempty"`
	// TripDays asks for a trip whose days differ. It has an entry for each day, so Days may be left out.
	TripDays []TripDay `json:"trip_days,omitempty"`
	// Trip and Day are set only in a resolved cohort, which has a tourist for each day of a trip, with
	// an ID and Date of its own. Trip is the ID that was given, and Day counts from 1.
	Trip string `json:"trip,omitempty"`
	Day  int    `json:"day,omitempty"`
}

// People is the size of the tourist's party.
func (t Tourist) People() int { return max(1, t.Party) }

// EveryCategory is the key of [Tourist.MaxPerCategory] that stands for all the categories not named.
const EveryCategory = "*"

// MaxDays is the longest trip.
const MaxDays = 60

// TripDay is what one day of a trip has of its own. A field that is left out takes the tourist's
// value, and a missing Date is the day after the one before.
type TripDay struct {
	Date        string     `json:"date,omitempty"`
	Start       *int       `json:"start_s,omitempty"`
	Budget      int        `json:"budget_s,omitempty"`
	Origin      *geo.Point `json:"origin,omitempty"`
	Destination *geo.Point `json:"destination,omitempty"`
	Break       *Break     `json:"break,omitempty"`
}

// Break is a pause, such as lunch, that lies wholly inside a window. It comes after a stop and
// before the next leg, and counts against the budget. A day needs none if it ends by the time
// that the window opens, or starts too late for the break to fit.
type Break struct {
	// Length is in seconds.
	Length int `json:"length_s"`
	// From and To are the window, in seconds after the midnight that begins the day. To may pass the next.
	From int `json:"from_s"`
	To   int `json:"to_s"`
}
