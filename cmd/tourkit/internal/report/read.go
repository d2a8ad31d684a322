package report

import (
	"errors"

	"tourkit"
	"tourkit/internal/analysis"
	"tourkit/internal/credit"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/runs"
)

// Read gathers all of a report but its title. An id of 0 means the newest, if there is any. The bookings
// of a date, if one is given, stand in for the run.
func Read(snapshot *store.Snapshot, run int64, bookedFor string, evaluation int64) (content Content, err error) {
	if content.Dataset, err = analysis.Read(snapshot); err != nil {
		return content, err
	}
	if content.Checks, err = runChecks(snapshot); err != nil {
		return content, err
	}
	if bookedFor != "" {
		content.Run, err = bookings.On(snapshot, bookedFor)
	} else {
		content.Run, err = runs.Read(snapshot, run)
	}
	if err != nil && (run != 0 || !isMissing(err)) {
		return content, err
	}
	if content.Evaluation, err = runs.ReadEvaluation(snapshot, evaluation); err != nil && !isMissing(err) {
		return content, err
	}
	if content.Basemap, err = snapshot.Basemap(); err != nil || content.Run == nil {
		return content, err
	}
	if content.Simulation, err = runs.ReadSimulation(snapshot, content.Run.ID); err != nil {
		return content, err
	}
	content.Credits = credit.ForPOIs(content.Run.POIs, content.Run.Sources).WithRides(content.Run.Rides()...)
	if content.Transit, err = runs.Timetable(snapshot, content.Run); err != nil {
		return content, err
	}
	content.Walkways, err = runs.Walkways(snapshot, content.Run)
	return content, err
}

func isMissing(err error) bool {
	var missing *tourkit.MissingError
	return errors.As(err, &missing)
}
