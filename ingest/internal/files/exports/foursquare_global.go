package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/celltext"
)

// Yang et al. published Foursquare's worldwide check-ins and their venues as two files.
func init() {
	register(Layout{
		Name: "Foursquare global check-ins", Kind: tourkit.KindPhotos,
		FirstRow: func(cells []string) bool {
			return len(cells) == 4 && foursquareID.MatchString(cells[1]) && isDateAndTime(cells[2])
		},
		Columns: []string{"user_id", "poi_id", "taken_at", checkInMark + "offset"},
		Header:  areCheckIns,
		Quirks:  checkInQuirks,
		Sample:  "9\t" + sampleVenue + "\tTue Jul 16 21:51:25 +0000 2013\t60\n",
		Want:    "p-… 9 2013-07-16 21:51:25 accuracy=0 poi=" + sampleVenue + " sequence=",
	})
	register(Layout{
		Name: "Foursquare global venues", Kind: tourkit.KindPOIs,
		FirstRow: func(cells []string) bool {
			return len(cells) == 5 && foursquareID.MatchString(cells[0]) && celltext.IsNumber(cells[1]) && celltext.IsNumber(cells[2])
		},
		Columns: []string{"id", "lat", "lon", "category", ""},
		Sample:  sampleVenue + "\t51.5\t-0.1\tPier\tGB\n",
		Want:    sampleVenue + "||Pier|51.5,-0.1|- - -",
	})
}
