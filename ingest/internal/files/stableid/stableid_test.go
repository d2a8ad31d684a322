// Package stableid_test
package stableid_test

import (
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

func TestRowsWithNoIDGetAStableOne(t *testing.T) {
	// Databases hold these ids.
	filestest.Expect(t, filestest.POIs(t, "name,lat,lon\nLondon Eye,51.5,-0.1\n,51.5,-0.1"), "londoneye-56035de7|London Eye|…", "poi-f9cd7cfe||…")
	filestest.Expect(t, filestest.Photos(t, "user,date,lat,lon\nann,1374011485,51.5,-0.1", reader.Options{}), "p-e678c61c064890053d9d ann …")
	filestest.InLondon(t, func(_ *citydb.Tx, load func(tourkit.Kind, string) string) {
		filestest.Expect(t, load(tourkit.KindPOIs, "name,lat,lon\nKiosk,51.5,-0.1\nKiosk,51.51,-0.1"), "{Added:2 …")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,lon,lat,name\n,-0.1,51.52,Pier\n,-0.10,51.510,Kiosk\n,-0.1,51.5,Kiosk"), "{Added:1 Updated:0 Unchanged:2 Rejected:0}",
			`warning f: no row has a value in "id"`)
		filestest.Expect(t, load(tourkit.KindPOIs, "name,lat,lon\nPier,51.5201,-0.1"), "{Added:1 …", "warning f:2: Pier has no id and is added, though POI pier-…")
		filestest.Expect(t, load(tourkit.KindPhotos, "user,date,poi\nann,1374011485,1\nbob,1374011485,1"), "{Added:2 …")
		filestest.Expect(t, load(tourkit.KindPhotos, "user,date,poi\nann,1374011485,2\nbob,2013-07-16T21:51:25Z,1"), "{Added:1 Updated:0 Unchanged:1 Rejected:0}")
	})
}
