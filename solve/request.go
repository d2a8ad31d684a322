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
	// Around, if set, is those who are planned already.
	Around *Around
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
	// Transit lets every tourist ride, and Slack is that of those who state none.
	Transit bool
	Slack   *int
	// LatestStart is that of the tourists who state none, and do not start after it.
	LatestStart *int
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
// error the run is nil. If ctx ends before anyone is planned, the error is ctx's.
func NewRun(ctx context.Context, request Request) (*Run, error) {
	began := time.Now()
	p, err := prepareFor(ctx, request.City, request.Options)
	if err != nil {
		return nil, err
	}
	return p.newRun(ctx, request, began)
}

// NewRun is [NewRun] in a prepared city. The request's City may be left out.
func (p *Prepared) NewRun(ctx context.Context, request Request) (*Run, error) {
	if err := p.admit(request.Options); err != nil {
		return nil, err
	}
	if request.City != nil && request.City != p.city {
		return nil, badSetting("leave it out, or prepare that city", "the request's city is not the prepared one")
	}
	return p.newRun(ctx, request, time.Now())
}

func (p *Prepared) newRun(ctx context.Context, request Request, began time.Time) (*Run, error) {
	run := &Run{
		CreatedAt: began, Command: "solve", Options: request.Options, Scenario: request.Scenario,
		POIs: p.city.POIs, Mode: cmp.Or(p.city.Mode, "walking"),
	}
	run.Options.Progress, run.Options.MPS, run.Options.AlwaysFinish = nil, nil, false
	tourists, origin, err := request.gather(ctx, p)
	if err != nil {
		return nil, err
	}
	run.Cohort, tourists = origin, cohorts.WithHolidays(request.Cohort.withLatestStart(request.Cohort.withTransit(tourists)), request.Cohort.Holidays)
	run.Cohort.Around = request.Around.record()
	if run.Tourists, run.Result, err = p.solve(ctx, Problem{Tourists: tourists, Scenario: request.Scenario, Around: request.Around}, request.Options, began); err != nil {
		return nil, cohorts.Locate(err, request.Cohort.Places)
	}
	switch err := refusal(ctx, run.Result); {
	case errors.As(err, new(*NoPlanError)):
		return run, err
	case err != nil:
		return nil, err
	case run.Result.Status == Relaxed && request.Strict:
		return run, ErrDegraded
	default:
		return run, nil
	}
}

// refusal says why a result has no plan, if it has none. A search that ctx cut short does not show that nothing fits.
func refusal(ctx context.Context, result *Result) error {
	switch first := result.Tourists[0]; {
	case result.Status != NoPlan:
		return nil
	case result.Stopped && ctx.Err() != nil:
		return ctx.Err()
	default:
		return &NoPlanError{Tourist: first.ID, Reason: *first.Unplanned}
	}
}

func (r Request) gather(ctx context.Context, p *Prepared) ([]tourkit.Tourist, CohortOrigin, error) {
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
	tourists, redrawn, err := p.DrawCohort(ctx, draw, r.Options)
	if err == nil && r.Warn != nil && !cohorts.HaveHistory(tourists) {
		r.Warn(ErrNoHistory)
	}
	return tourists, CohortOrigin{Draw: &draw, Redrawn: redrawn}, err
}
