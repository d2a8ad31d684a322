package runs

import (
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

// Around gives a stored run for newcomers to be planned around, with all that it was itself planned
// around. An id of 0 is the newest.
func Around(snapshot *store.Snapshot, id int64) (*solve.Around, error) {
	around := &solve.Around{}
	for next := (&solve.Around{Run: id}); next != nil; {
		if next.Bookings {
			booked, err := bookings.Around(snapshot)
			if err != nil {
				return nil, err
			}
			around.Holds = append(around.Holds, booked.Holds...)
			break
		}
		run, err := Read(snapshot, next.Run)
		if err != nil {
			return nil, err
		}
		holds, err := run.Holds()
		if err != nil {
			return nil, err
		}
		around.Run, around.Holds, next = max(around.Run, run.ID), append(around.Holds, holds...), run.Cohort.Around
		if next != nil && !next.Bookings && (next.Run <= 0 || next.Run >= run.ID) {
			break // it was planned around holds that were never stored
		}
	}
	return around, nil
}
