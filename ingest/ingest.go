// Package ingest fills a city's database and derives its dataset.
//
// [Import], [ImportDataset] and [Fetch] load files. [Crawl] asks online services,
// and [Forecast] says what that would take. [Build] turns the photos into visits,
// sequences and statistics. [Refresh] does all of those for a [CityFile].
//
// Loading the same data again changes nothing. A fault in the data is a
// [*tourkit.InputError], one in the options a [*tourkit.SettingError], and a step
// taken too early gives a [*tourkit.MissingError].
package ingest

import (
	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/store"
)

// Observer hears of work under way. Any of its fields may be nil.
type Observer struct {
	// Warn is told of what looks wrong and stops nothing.
	Warn func(message string)
	// Progress is told from time to time how far a long step has got.
	Progress func(Progress)
	// Terms is told, before the first crawl of a source that limits storing its data, what the limits are.
	Terms func(source, limits string)
	// Spell words the settings that errors and warnings recommend, for a program
	// whose users know them by other names. It is given a setting's key in a city
	// file and its value, if any; the value of "columns" is field=header. It gives
	// nothing for a setting that they cannot make, which is then not recommended.
	Spell func(key, value string) string
}

// Progress is how far one step has got.
type Progress struct {
	// Step is such as "Flickr" or "Matching", and Unit such as "photos".
	Step, Unit  string
	Done, Total int
}

func (o Observer) warn(message string) {
	if o.Warn != nil {
		o.Warn(message)
	}
}

func (o Observer) progress(p Progress) {
	if o.Progress != nil {
		o.Progress(p)
	}
}

func tables(db *store.DB) *citydb.DB { return (*citydb.DB)(db) }

// badSetting gives the type of a fault in the options to an error that has none.
func badSetting(err error) error {
	if err == nil {
		return nil
	}
	return &tourkit.SettingError{Cause: err.Error()}
}
