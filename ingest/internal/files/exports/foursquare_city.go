package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/celltext"
)

// Yang et al. published Foursquare's check-ins for single cities. Each row also describes its venue.
func init() {
	const sample = "9\t" + sampleVenue + "\t" + sampleVenue + "\tPier\t51.5\t-0.1\t60\tTue Jul 16 21:51:25 +0000 2013\n"
	register(Layout{
		Name: "Foursquare city check-ins", Kind: tourkit.KindPhotos,
		FirstRow: isFoursquareCity,
		Columns:  []string{"user_id", checkInMark + "venue", "", "", "lat", "lon", "", "taken_at"},
		Header:   areCheckIns,
		Quirks:   checkInQuirks,
		Sample:   sample,
		Want:     "p-… 9 2013-07-16 21:51:25 51.5,-0.1",
	})
	register(Layout{
		Name: "Foursquare city venues", Kind: tourkit.KindPOIs,
		FirstRow: isFoursquareCity,
		Columns:  []string{checkInMark + "user", "id", "", "category", "lat", "lon", "", ""},
		Header:   hasCheckInMark,
		Quirks:   RepeatsPlaces,
		Sample:   sample,
		Want:     sampleVenue + "||Pier|51.5,-0.1|- - -",
	})
}

func isFoursquareCity(cells []string) bool {
	return len(cells) == 8 && foursquareID.MatchString(cells[1]) && celltext.IsNumber(cells[4]) && celltext.IsNumber(cells[5]) && celltext.IsInstant(cells[7])
}
