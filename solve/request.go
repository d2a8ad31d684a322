package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit"
	"tourkit/solve/internal/cohorts"
)

// Request is what [NewRun] plans.
type Request struct {
	City     *tourkit.City
	Cohort   Cohort
	Scenario Scenario
	Options  Options
	// Strict refuses a plan in which some stop gets less than its minimum.
	Strict bool
	// Warn, if set, is told of what stops nothing, such as [ErrNoHistory].
	Warn func(warning error)
}

// Cohort says who is planned for: either Tourists, or those of a Draw.
type Cohort struct {
	Tourists []tourkit.Tourist
	// File names where Tourists came from, if anywhere. Places gives, by id, what
	// errors call each of them, such as "guests.csv:7".
	File   string
	Places map[string]string
	// Draw deals out the scenario's applications, unless it has its own.
	Draw *Draw
	// Holidays, as YYYY-MM-DD, are added to every tourist's own.
	Holidays []string
}

var (
	// ErrDegraded is the refusal of a strict request.
	ErrDegraded = errors.New("no plan was found that meets every minimum")
	// ErrNoHistory is a warning about a drawn cohort.
	ErrNoHistory = errors.New("no user has two valid sequences, so the drawn tourists have no interests")
)

// NoPlanError means that no tourist could be planned.
type NoPlanError struct {
	// Tourist is the id of the first, and Reason why nothing fits them.
	Tourist, Reason string
}

func (e *NoPlanError) Error() string {
	return fmt.Sprintf("nobody could be planned; for tourist %s, %s", e.Tourist, e.Reason)
}

// NewRun is [Solve] with a record of what was solved. With a [*NoPlanError] or
// [ErrDegraded] it still gives the run, to be shown or explained; with any other
// error the run is nil.
func NewRun(ctx context.Context, request Request) (*Run, error) {
	if request.City == nil {
		return nil, request.City.Validate()
	}
	run := &Run{
		CreatedAt: time.Now(), Command: "solve", Options: request.Options, Scenario: request.Scenario,
		POIs: request.City.POIs, Mode: cmp.Or(request.City.Mode, "walking"),
	}
	run.Options.Progress, run.Options.MPS = nil, nil
	tourists, origin, err := request.gather(ctx)
	if err != nil {
		return nil, err
	}
	run.Cohort, tourists = origin, cohorts.WithHolidays(tourists, request.Cohort.Holidays)
	if run.Tourists, run.Result, err = solveBothStages(ctx, Problem{request.City, tourists, request.Scenario}, request.Options, run.CreatedAt); err != nil {
		return nil, cohorts.Locate(err, request.Cohort.Places)
	}
	switch first := run.Result.Tourists[0]; {
	case run.Result.Status == NoPlan:
		return run, &NoPlanError{Tourist: first.ID, Reason: *first.Unplanned}
	case run.Result.Status == Relaxed && request.Strict:
		return run, ErrDegraded
	default:
		return run, nil
	}
}

func (r Request) gather(ctx context.Context) ([]tourkit.Tourist, CohortOrigin, error) {
	if r.Cohort.Draw == nil {
		return r.Cohort.Tourists, CohortOrigin{File: r.Cohort.File}, nil
	}
	if len(r.Cohort.Tourists) > 0 {
		return nil, CohortOrigin{}, &tourkit.SettingError{Cause: "the cohort has both tourists and a draw", Remedy: "give one or the other"}
	}
	draw := *r.Cohort.Draw
	if draw.Apps == nil {
		draw.Apps = r.Scenario.Apps
	}
	tourists, redrawn, err := DrawCohort(ctx, r.City, draw, r.Options)
	if err == nil && r.Warn != nil && !cohorts.HaveHistory(tourists) {
		r.Warn(ErrNoHistory)
	}
	return tourists, CohortOrigin{Draw: &draw, Redrawn: redrawn}, err
}
