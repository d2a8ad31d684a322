package cli

import (
	"fmt"
	"strings"
	"time"

	"tourkit/internal/store"
	"tourkit/internal/units"
)

// cityFile is a CITY.toml as it is written.
type cityFile struct {
	DB     string         `toml:"db"`
	BBox   quotedOrNot    `toml:"bbox"`
	Files  []filesSection `toml:"files"`
	Places *placesOptions `toml:"places"`
	Flickr *flickrSection `toml:"flickr"`
	Matrix *matrixOptions `toml:"matrix"`
	Build  buildSection   `toml:"build"`
}

type filesSection struct {
	Kind        string            `toml:"kind"`
	Path        string            `toml:"path"`
	City        string            `toml:"city"`
	Columns     map[string]string `toml:"columns"`
	DateOrder   units.DateOrder   `toml:"date_order"`
	DecimalMark units.DecimalMark `toml:"decimal_mark"`
	Encoding    string            `toml:"encoding"`
	User        string            `toml:"user"`
	Strict      bool              `toml:"strict"`
}

type flickrSection struct {
	linkOptions
	Since quotedOrNot `toml:"since"`
	Until quotedOrNot `toml:"until"`
}

type buildSection struct {
	Radius       float64     `toml:"radius"`
	MinAccuracy  int         `toml:"min_accuracy"`
	Split        store.Split `toml:"split"`
	MaxDuration  string      `toml:"max_duration"`
	MinVisits    int         `toml:"min_visits"`
	DefaultVisit string      `toml:"default_visit"`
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
