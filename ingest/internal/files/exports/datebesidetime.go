package exports

import (
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/units"
)

// A log that is kept by the day has each row's date beside its whole time.
func init() {
	register(Layout{
		Name: "a date beside a whole time", Kind: tourkit.KindPhotos,
		Search: func(h Header, _ *Match) bool {
			if i := h.Find("date"); i < 0 || !h.Has(field.Taken) || h.Column(field.Taken) != h.Names()[i] || h.Has(field.TimeOfDay) || !allAre(h, "date", isBareDate) {
				return false
			}
			times := []string{"timestamp_utc", "utc_timestamp", "utc_time", "local_time", "checkin_time", "observed_at", "recorded_at", "tracked_at", "visited_at", "shot_at", "timestamp_ms", "ts"}
			h.Prefer(field.Taken, slices.DeleteFunc(times, func(name string) bool { return allAre(h, name, isBareDate) })...)
			return false
		},
		Sample: "id,user,ts,lat,lon,date\n7,ann,2013-07-16 21:51:25,51.5,-0.1,2013-07-16\n",
		Want:   "7 ann 2013-07-16 21:51:25 51.5,-0.1",
	})
}

func isBareDate(cell string) bool {
	seconds, _, err := units.ParseTime(cell, units.DayFirst)
	return err == nil && seconds%celltext.Day == 0
}
