package checks

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/suggest"
	"tourkit/store"
)

// Settings are the levels and thresholds of the checks. A zero field takes its default.
type Settings struct {
	// Levels replaces the usual level of the checks that it names.
	Levels map[string]Level `json:"levels,omitempty"`
	// Ignore lists, by check, the POI ids, users, sources and hot spots' names whose findings are left out.
	Ignore map[string][]string `json:"ignore,omitempty"`
	// MaxUserShare is the share of a POI's visits from which one user dominates it: 0.3.
	MaxUserShare float64 `json:"max_user_share,omitempty"`
	// ResidentSpan is the longest that a visitor's photos span: 30 days.
	ResidentSpan time.Duration `json:"resident_span_ns,omitempty"`
	// HotspotUsers is the fewest users that make a hot spot: one in a hundred, and at least 10.
	HotspotUsers int `json:"hotspot_users,omitempty"`
	// MaxAge is how long a source may go without a load: 180 days.
	MaxAge time.Duration `json:"max_age_ns,omitempty"`
	// Now is the time that ages are counted to: the present.
	Now time.Time `json:"-"`
	// Bookings is the check impossible_booking, which is left out while this is nil. Give it bookings.Impossible,
	// which needs the solver and so cannot be here.
	Bookings func(snapshot *store.Snapshot, from string) ([]Finding, error) `json:"-"`
}

const day = 24 * time.Hour

func (s Settings) withDefaults() Settings {
	s.MaxUserShare, s.ResidentSpan, s.MaxAge = cmp.Or(s.MaxUserShare, 0.3), cmp.Or(s.ResidentSpan, 30*day), cmp.Or(s.MaxAge, 180*day)
	if s.Now.IsZero() {
		s.Now = time.Now()
	}
	return s
}

// Validate reports the first setting that makes no sense, as a [*tourkit.SettingError].
func (s Settings) Validate() error {
	names := Names()
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(s.Levels)), slices.Sorted(maps.Keys(s.Ignore))) {
		if !slices.Contains(names, name) {
			return &tourkit.SettingError{Cause: fmt.Sprintf("there is no check %q", name), Remedy: suggest.Remedy(name, names, "the checks are "+strings.Join(names, ", "))}
		}
		if level, set := s.Levels[name]; set && !slices.Contains(levels, level) {
			return &tourkit.SettingError{Cause: fmt.Sprintf("the level of %s is %q", name, level), Remedy: "choose error, warning, note or off"}
		}
	}
	switch {
	case !(s.MaxUserShare >= 0 && s.MaxUserShare <= 1):
		return &tourkit.SettingError{Cause: fmt.Sprintf("the largest share of one user is %v", s.MaxUserShare), Remedy: "give one from 0 to 1"}
	case s.ResidentSpan < 0 || s.MaxAge < 0 || s.HotspotUsers < 0:
		return &tourkit.SettingError{Cause: "a threshold of the checks is negative", Remedy: "give a positive one, or leave it out"}
	}
	return nil
}

func (s Settings) ignores(f Finding) bool {
	return slices.ContainsFunc(s.Ignore[f.Check], func(key string) bool {
		return key != "" && slices.Contains([]string{f.POI, f.OtherPOI, f.User, f.Source, f.Name}, key)
	})
}

// Stored gives the settings that guarded the city's last refresh, or zero ones.
func Stored(snapshot *store.Snapshot) (settings Settings, err error) {
	if snapshot == nil {
		return settings, errNoSnapshot
	}
	var text []byte
	if err := (*citydb.Tx)(snapshot).QueryRow(`SELECT ifnull((SELECT settings FROM check_settings), '{}')`).Scan(&text); err != nil {
		return settings, err
	}
	if err := cmp.Or(json.Unmarshal(text, &settings), settings.Validate()); err != nil {
		return Settings{}, &tourkit.InputError{Place: "check_settings", Cause: err.Error(), Remedy: "delete its row, or refresh the city"}
	}
	return settings, nil
}
