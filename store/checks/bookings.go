package checks

import (
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

// impossibleBookings looks at the days from yesterday on, since the city's time zone is not known.
func impossibleBookings(s *subject) (findings []Finding, err error) {
	snapshot, yesterday := (*store.Snapshot)(s.tx), s.Now.UTC().Add(-day).Format(time.DateOnly)
	all, err := bookings.From(snapshot, yesterday)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	city, err := snapshot.City()
	if err != nil {
		return nil, err
	}
	runs := make([]*solve.Run, len(all))
	for i, b := range all {
		runs[i] = b.Run
		for _, plan := range b.Run.Result.Tourists {
			for _, stop := range plan.Stops {
				if _, listed := s.byID[stop.POI]; !listed { // a run lists all its stops' POIs
					b.Run.POIs = append(slices.Clip(b.Run.POIs), tourkit.POI{ID: stop.POI})
				}
			}
		}
	}
	obstacles, err := solve.Recheck(city.City, runs...)
	for _, o := range obstacles {
		if id, date := all[o.Run].ID, runs[o.Run].Result.Tourists[o.Plan].Date; date >= yesterday {
			findings = append(findings, Finding{
				Booking: id, POI: o.POI, Text: fmt.Sprintf("Booking %s cannot be kept on %s: %s.", id, date, o.Reason),
				Remedy: "Undo the change to the city, or tell the visitors to cancel and book again. A booking holds its room until it is cancelled.",
			})
		}
	}
	return findings, err
}
