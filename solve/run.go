package solve

import (
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/suggest"
	"tourkit/solve/internal/cohorts"
)

// Run is a result, with all that it was made from but the visits and travel times.
type Run struct {
	// ID is 0 until the run is stored.
	ID        int64
	CreatedAt time.Time
	// Command is "solve", or "plan" for one tourist's own day.
	Command  string
	Options  Options
	Scenario Scenario
	Cohort   CohortOrigin
	// Mode is how the tourists got about, such as "walking". It is empty where that was not recorded.
	Mode string
	// Tourists is resolved, and in step with the result's.
	Tourists []tourkit.Tourist
	// POIs is the city's as they were. In a run read back, each has its capacity as its bandwidth.
	POIs   []tourkit.POI
	Result *Result
	// Sources names those of the city's data, beside the POIs' own. Storing a run, or reading one, sets it.
	Sources []string
}

// CohortOrigin is a file or a draw, or neither for tourists given one by one.
type CohortOrigin struct {
	File    string `json:"file,omitempty"`
	Draw    *Draw  `json:"draw,omitempty"`
	Redrawn int    `json:"redrawn,omitempty"`
	// Around says whom they were planned around, without the holds.
	Around *Around `json:"around,omitempty"`
	// BookedFor is the date, where they are its bookings.
	BookedFor string `json:"booked_for,omitempty"`
}

// Validate gives a [*tourkit.InputError] for a run whose parts do not belong together, as one that
// was put together by hand may not. [Check] is what verifies its plans.
func (r *Run) Validate() error {
	refuse := func(cause string) error {
		return &tourkit.InputError{Cause: cause, Remedy: "use a run as it was solved or stored"}
	}
	switch {
	case r == nil:
		return refuse("there is no run")
	case r.Result == nil:
		return refuse(fmt.Sprintf("run %d has no result", r.ID))
	case len(r.Tourists) != len(r.Result.Tourists):
		return refuse(fmt.Sprintf("run %d has %d tourists, and plans for %d", r.ID, len(r.Tourists), len(r.Result.Tourists)))
	}
	listed := make(map[string]bool, len(r.POIs))
	for i := range r.POIs {
		listed[r.POIs[i].ID] = true
	}
	for i := range r.Result.Tourists {
		stops := r.Result.Tourists[i].Stops
		if j := slices.IndexFunc(stops, func(stop Stop) bool { return !listed[stop.POI] }); j >= 0 {
			return refuse(fmt.Sprintf("run %d stops at POI %q, which it does not list", r.ID, stops[j].POI))
		}
	}
	return nil
}

// Credit is the line that must go with any map, file or screen of the run, or empty.
func (r *Run) Credit() string {
	return credit.ForPOIs(r.POIs, r.Sources).WithRides(r.Rides()...).Notice()
}

// Rides lists those of all the run's plans.
func (r *Run) Rides() (rides []transit.Part) {
	if r == nil || r.Result == nil {
		return nil
	}
	for i := range r.Result.Tourists {
		rides = append(rides, r.Result.Tourists[i].Rides()...)
	}
	return rides
}

// Ends says whether the tourists' first and last POIs were "free", "pinned" or "mixed".
func (r *Run) Ends() string { return cohorts.Ends(cohorts.Pinned(r.Tourists), len(r.Tourists)) }

// FindTourist gives a tourist's index. The error, a [*tourkit.InputError], offers the nearest ids.
func (r *Run) FindTourist(id string) (int, error) {
	if i := slices.IndexFunc(r.Tourists, func(t tourkit.Tourist) bool { return t.ID == id }); i >= 0 {
		return i, nil
	}
	ids := make([]string, len(r.Tourists))
	for i, t := range r.Tourists {
		ids[i] = t.ID
	}
	return 0, &tourkit.InputError{
		Cause:  fmt.Sprintf("run %d has no tourist %q", r.ID, id),
		Remedy: suggest.Remedy(id, ids, "the table run_tourists lists them"),
	}
}

// FindDays gives the indexes of a trip's days in order, or else that of the one tourist or day with
// this id. The error is as for [Run.FindTourist].
func (r *Run) FindDays(id string) ([]int, error) {
	var days []int
	for i, t := range r.Tourists {
		if t.Trip == id && id != "" {
			days = append(days, i)
		}
	}
	if days != nil {
		return days, nil
	}
	index, err := r.FindTourist(id)
	if err != nil {
		return nil, err
	}
	return []int{index}, nil
}
