// Package stableid makes the ids of rows that have none.
package stableid

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/spill"
	"tourkit/internal/suggest"
)

// A row with no id gets one from what makes it itself, never from its place in a
// file. Databases hold these ids, so the recipes must not change.

// POI is such as museodelprado-3f9a2c41, from the name and the position
// to about a metre. A POI with no name goes by its category.
func POI(poi tourkit.POI) string {
	name := suggest.Key(cmp.Or(poi.Name, poi.Category))
	sum := sha256.Sum256(appendPosition(spill.AppendText(nil, name), poi.Location, 1e5))
	letters := []rune(cmp.Or(name, "poi"))
	return string(letters[:min(len(letters), 24)]) + "-" + hex.EncodeToString(sum[:4])
}

// Nameless tells apart POIs that have one position and no name, by the other cells of their rows.
func Nameless(poi tourkit.POI, cells []string) string {
	var text []byte
	for _, cell := range slices.Sorted(slices.Values(cells)) {
		text = spill.AppendText(text, cell)
	}
	sum := sha256.Sum256(text)
	return POI(poi) + "-" + hex.EncodeToString(sum[:4])
}

// Photo comes from the user, the time and the place.
func Photo(photo *tourkit.Photo) string {
	text := binary.BigEndian.AppendUint64(spill.AppendText(make([]byte, 0, 128), photo.UserID), uint64(photo.TakenAt))
	if photo.Located {
		text = appendPosition(text, photo.Location, 1e6)
	} else {
		text = spill.AppendText(text, photo.POI)
	}
	sum := sha256.Sum256(text)
	return "p-" + hex.EncodeToString(sum[:10])
}

func appendPosition(text []byte, p geo.Point, perDegree float64) []byte {
	for _, degrees := range [...]float64{p.Lat, p.Lon} {
		text = binary.BigEndian.AppendUint64(text, uint64(int64(math.Round(degrees*perDegree))))
	}
	return text
}
