package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/internal/units"
)

// Cho, Myers and Leskovec published the check-ins of Gowalla and Brightkite in one layout.
func init() {
	register(Layout{
		Name: "Gowalla and Brightkite", Kind: tourkit.KindPhotos,
		FirstRow: func(cells []string) bool {
			return len(cells) >= 5 && len(celltext.TrimBlank(cells)) <= 5 &&
				celltext.IsNumber(cells[0]) && isDateAndTime(cells[1]) && units.NamesZone(cells[1]) && celltext.IsNumber(cells[3])
		},
		Columns: []string{"user_id", "taken_at", "lat", "lon", checkInMark + "venue"},
		Header:  areCheckIns,
		Quirks:  checkInQuirks,
		Sample:  "9\t2013-07-16T21:51:25Z\t51.5\t-0.1\t55\n",
		Want:    "p-… 9 2013-07-16 21:51:25 51.5,-0.1",
	})
}
