package bookings

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/checks"
)

// Impossible finds the booked days, from a date on, that the city no longer allows. It is for [checks.Settings.Bookings].
func Impossible(snapshot *store.Snapshot, from string) (findings []checks.Finding, err error) {
	all, err := From(snapshot, from)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	city, err := snapshot.City()
	if err != nil {
		return nil, err
	}
	listed := make(map[string]bool, len(city.POIs))
	for _, poi := range city.POIs {
		listed[poi.ID] = true
	}
	runs := make([]*solve.Run, len(all))
	for i, b := range all {
		runs[i] = b.Run
		for _, plan := range b.Run.Result.Tourists {
			for _, stop := range plan.Stops {
				if !listed[stop.POI] { // a run lists all its stops' POIs
					b.Run.POIs = append(slices.Clip(b.Run.POIs), tourkit.POI{ID: stop.POI})
				}
			}
		}
	}
	obstacles, err := solve.Recheck(city.City, runs...)
	for _, o := range obstacles {
		if id, date := all[o.Run].ID, runs[o.Run].Result.Tourists[o.Plan].Date; date >= from {
			findings = append(findings, checks.Finding{
				Booking: id, POI: o.POI, Text: fmt.Sprintf("Booking %s cannot be kept on %s: %s.", id, date, o.Reason),
				Remedy: "Undo the change to the city, or tell the visitors to cancel and book again. A booking holds its room until it is cancelled.",
			})
		}
	}
	return findings, err
}
