package ingest

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"tourkit"
	"tourkit/ingest/internal/sequences"
	"tourkit/internal/units"
)

// cityDocument is a city file as it is written.
type cityDocument struct {
	crawlKeys
	DB     string         `toml:"db"`
	Files  []filesSection `toml:"files"`
	Build  buildSection   `toml:"build"`
	Checks *checksSection `toml:"checks"`
}

type filesSection struct {
	osmKeys
	Kind        string            `toml:"kind"`
	Path        string            `toml:"path"`
	City        string            `toml:"city"`
	Columns     map[string]string `toml:"columns"`
	DateOrder   string            `toml:"date_order"`
	DecimalMark string            `toml:"decimal_mark"`
	Encoding    string            `toml:"encoding"`
	User        string            `toml:"user"`
	TimeZone    string            `toml:"time_zone"`
	Layer       string            `toml:"layer"`
	Mode        string            `toml:"mode"`
	Strict      bool              `toml:"strict"`
}

type buildSection struct {
	Radius       float64       `toml:"radius"`
	MinAccuracy  int           `toml:"min_accuracy"`
	Split        tourkit.Split `toml:"split"`
	MaxDuration  string        `toml:"max_duration"`
	MinVisits    int           `toml:"min_visits"`
	DefaultVisit string        `toml:"default_visit"`
	MaxUserSpan  string        `toml:"max_user_span"`
	Count        string        `toml:"count"`
}

func defaultBuildSection() buildSection {
	s := DefaultBuildSettings()
	return buildSection{
		Radius: s.Radius, Split: s.Split, MinVisits: s.MinVisits,
		MaxDuration: units.SpellDuration(s.MaxDuration), DefaultVisit: units.SpellDuration(s.DefaultVisit),
		MaxUserSpan: units.SpellDuration(s.MaxUserSpan), Count: "visits",
	}
}

func (b buildSection) settings() (tourkit.BuildSettings, error) {
	longest, longestErr := units.ParseDuration(b.MaxDuration)
	visit, visitErr := units.ParseDuration(b.DefaultVisit)
	span, spanErr := units.ParseDuration(b.MaxUserSpan)
	settings := tourkit.BuildSettings{
		Radius: b.Radius, MinAccuracy: b.MinAccuracy, Split: b.Split, MaxDuration: longest, MinVisits: b.MinVisits, DefaultVisit: visit,
		MaxUserSpan: span, CountUsers: b.Count == "users",
	}
	return settings, cmp.Or(inSection("max_duration", longestErr), inSection("default_visit", visitErr), inSection("max_user_span", spanErr),
		requireWord("count", b.Count, "visits", "users"), sequences.Check(settings))
}

// quotedOrNot is a value that may be a string, as its flag takes it, or TOML's
// own date or list.
type quotedOrNot any

func asText(value quotedOrNot) string {
	switch value := value.(type) {
	case nil:
		return ""
	case time.Time:
		return value.Format(time.RFC3339)
	case []any:
		items := make([]string, len(value))
		for i, item := range value {
			items[i] = asText(item)
		}
		return strings.Join(items, ",")
	default:
		return fmt.Sprint(value)
	}
}
