// Package checks looks for the faults of a city's dataset that an experienced engineer
// would look for, and gives each with its evidence and remedy. It writes nothing.
//
// To add a check, write a function from a [subject] to its findings, and list it in all.
package checks

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/store"
)

// Level is how much a finding matters.
type Level string

// The levels. An error fails "tourkit check" and a guarded refresh. Off turns a check off.
const (
	Error   Level = "error"
	Warning Level = "warning"
	Note    Level = "note"
	Off     Level = "off"
)

// levels has the gravest first.
var levels = []Level{Error, Warning, Note, Off}

// Finding is one thing that looks wrong.
type Finding struct {
	// Check names the check that found it, such as "dominant_user".
	Check string `json:"check"`
	Level Level  `json:"level"`
	// Text says what is wrong, with the evidence, and Remedy what to do about it.
	Text   string `json:"text"`
	Remedy string `json:"remedy"`
	// The rest are set where they apply. POI is an id, and OtherPOI that of its twin.
	POI      string `json:"poi,omitempty"`
	OtherPOI string `json:"other_poi,omitempty"`
	User     string `json:"user,omitempty"`
	Source   string `json:"source,omitempty"`
	Booking  string `json:"booking,omitempty"`
	// Point is where a hot spot lies, and Name what the map calls that place, or a feed's name.
	*geo.Point
	Name string `json:"name,omitempty"`
}

// Result is what the checks found.
type Result struct {
	// Findings has the gravest first, and those of one check together.
	Findings []Finding `json:"findings"`
	// Ignored counts those that [Settings.Ignore] left out.
	Ignored int `json:"ignored"`
}

// At lists the findings of one level.
func (r Result) At(level Level) []Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return f.Level != level })
}

// check finds one kind of fault. It leaves Check and Level unset.
type check struct {
	name  string
	level Level
	find  func(*subject) ([]Finding, error)
}

var all = []check{
	{"unplannable", Error, unplannable},
	{"impossible_booking", Warning, impossibleBookings},
	{"stale_build", Warning, staleBuild},
	{"stale_source", Warning, staleSources},
	{"expiring_feed", Warning, expiringFeeds},
	{"outlying_poi", Warning, outlyingPOIs},
	{"duplicate_pois", Warning, duplicatePOIs},
	{"odd_hours", Warning, oddHours},
	{"missing_travel", Warning, missingTravel},
	{"odd_travel", Warning, oddTravel},
	{"unmatched_photos", Warning, unmatchedPhotos},
	{"unmatched_hotspot", Warning, hotspots},
	{"odd_dates", Warning, oddDates},
	{"dominant_user", Warning, dominantUsers},
	{"bulk_uploader", Note, bulkUploaders},
	{"residents", Note, residents},
}

// Names lists every check.
func Names() []string {
	names := make([]string, len(all))
	for i, c := range all {
		names[i] = c.name
	}
	return names
}

// Run checks the city of a snapshot, built or not. It reads the photos once, and its
// memory grows with the users and by eight bytes for each photo that is at no POI.
func Run(snapshot *store.Snapshot, settings Settings) (Result, error) {
	if snapshot == nil {
		return Result{}, errNoSnapshot
	}
	if err := settings.Validate(); err != nil {
		return Result{}, err
	}
	s, err := newSubject(snapshot, settings.withDefaults())
	if err != nil {
		return Result{}, err
	}
	result := Result{Findings: []Finding{}}
	for _, c := range all {
		level := cmp.Or(settings.Levels[c.name], c.level)
		if level == Off {
			continue
		}
		findings, err := c.find(s)
		if err != nil {
			return Result{}, err
		}
		for _, f := range findings {
			if f.Check, f.Level = c.name, level; settings.ignores(f) {
				result.Ignored++
			} else {
				result.Findings = append(result.Findings, f)
			}
		}
	}
	slices.SortStableFunc(result.Findings, func(a, b Finding) int { return slices.Index(levels, a.Level) - slices.Index(levels, b.Level) })
	return result, nil
}

var errNoSnapshot = &tourkit.SettingError{Cause: "there is no snapshot", Remedy: "take one with DB.Read"}
