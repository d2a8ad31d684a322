package citydb

import (
	"database/sql"
	"encoding"
	"errors"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
)

// KindStreets is that of the load which brings a city's streets. The travel times
// that are routed along them carry it too.
const KindStreets tourkit.Kind = "streets"

// StreetMap is what a city keeps of an extract.
type StreetMap struct {
	Box     geo.Box
	Network *streets.Network
	// Basemap is packed.
	Basemap []byte
}

// SetStreets replaces the city's streets, unless it has the same already.
func (l *Load) SetStreets(m StreetMap) (changed bool, err error) {
	network, err := m.Network.MarshalBinary()
	if err != nil {
		return false, err
	}
	rows, err := l.tx.Changes(`INSERT INTO streets VALUES (1, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
		SET (box, length_m, source, load_id, fetched_at, network, basemap) = (?1, ?2, ?3, ?4, ?5, ?6, ?7)
		WHERE (source, network, basemap) IS NOT (?3, ?6, ?7)`,
		m.Box.String(), m.Network.Meters(), l.info.Source, l.ID, time.Now().Unix(), network, m.Basemap)
	return rows > 0, err
}

// HasStreets reports whether an extract has been imported.
func (tx *Tx) HasStreets() (present bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM streets)`).Scan(&present)
	return present, err
}

// Streets is nil for a city that has none.
func (tx *Tx) Streets() (*streets.Network, error) { return unpack[streets.Network](tx, "network") }

// Basemap is nil for a city that has none.
func (tx *Tx) Basemap() (*basemap.Map, error) { return unpack[basemap.Map](tx, "basemap") }

func unpack[Value any, Pointer interface {
	*Value
	encoding.BinaryUnmarshaler
}](tx *Tx, column string) (*Value, error) {
	var data []byte
	if err := tx.QueryRow(`SELECT ` + column + ` FROM streets`).Scan(&data); errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	value := new(Value)
	if err := Pointer(value).UnmarshalBinary(data); err != nil {
		return nil, &tourkit.InputError{Place: tx.db.path + ": streets", Cause: err.Error(), Remedy: "import the extract again"}
	}
	return value, nil
}
