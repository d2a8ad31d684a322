// Package streetmap stores a city's streets and basemap, and the walking times
// that are routed along those streets.
package streetmap

import (
	"database/sql"
	"encoding"
	"errors"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/internal/citydb"
)

// LoadKind is that of the load which brings a city's streets. The travel times
// that are routed along them carry it too.
const LoadKind = citydb.StreetsLoad

// Map is what a city keeps of an extract.
type Map struct {
	Box     geo.Box
	Network *streets.Network
	// Basemap is packed.
	Basemap []byte
}

// Save replaces the city's streets, unless it has the same already.
func Save(tx *citydb.Tx, l *citydb.Load, m Map) (changed bool, err error) {
	network, err := m.Network.MarshalBinary()
	if err != nil {
		return false, err
	}
	rows, err := tx.Changes(`INSERT INTO streets VALUES (1, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
		SET (box, length_m, source, load_id, fetched_at, network, basemap) = (?1, ?2, ?3, ?4, ?5, ?6, ?7)
		WHERE (source, network, basemap) IS NOT (?3, ?6, ?7)`,
		m.Box.String(), m.Network.Meters(), l.Source(), l.ID, time.Now().Unix(), network, m.Basemap)
	return rows > 0, err
}

// Exists reports whether an extract has been imported.
func Exists(tx *citydb.Tx) (present bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM streets)`).Scan(&present)
	return present, err
}

// Network is nil for a city that has none.
func Network(tx *citydb.Tx) (*streets.Network, error) { return unpack[streets.Network](tx, "network") }

// Basemap is nil for a city that has none.
func Basemap(tx *citydb.Tx) (*basemap.Map, error) { return unpack[basemap.Map](tx, "basemap") }

func unpack[Value any, Pointer interface {
	*Value
	encoding.BinaryUnmarshaler
}](tx *citydb.Tx, column string) (*Value, error) {
	var data []byte
	if err := tx.QueryRow(`SELECT ` + column + ` FROM streets`).Scan(&data); errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	value := new(Value)
	if err := Pointer(value).UnmarshalBinary(data); err != nil {
		return nil, &tourkit.InputError{Place: tx.Path() + ": streets", Cause: err.Error(), Remedy: "import the extract again"}
	}
	return value, nil
}
