package evaluate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/learned"
	"tourkit/solve"
	"tourkit/solve/internal/cohorts"
)

// Request is what [Run] evaluates.
type Request struct {
	City *tourkit.City
	// A Cohort that is drawn gets the first scenario's applications, unless it has its own.
	Cohort solve.Cohort
	// Repeats is how many cohorts to draw, from consecutive seeds. Zero is one.
	Repeats   int
	Scenarios []solve.Scenario
	Options   solve.Options
	// Strict fails with [solve.ErrDegraded] where +Tour leaves a stop with less than its minimum.
	Strict bool
	// Progress, if set, is told as each cohort begins, counting from 1.
	Progress func(cohort, cohorts int)
	// Warn, if set, is told once of each thing that a reader of the figures must
	// know, such as [ErrUnplanned] or [solve.ErrNoHistory].
	Warn func(warning error)
}

// mostRepeats is far more cohorts than could be solved in a day.
const mostRepeats = 1_000_000

// ErrUnplanned is a warning that the figures cover only part of a cohort.
var ErrUnplanned = errors.New("no itinerary fits some tourists, whom the figures leave out")

// Run tries every method on each cohort, in each scenario. A cohort of whom nobody
// can be planned gives a [*solve.NoPlanError], and an interruption gives no figures.
func Run(ctx context.Context, request Request) (*Evaluation, error) {
	if err := request.check(); err != nil {
		return nil, err
	}
	e := &Evaluation{Protocol: Protocol{Options: request.Options, CohortFile: request.Cohort.File}}
	if request.Options.Model == solve.Learned {
		e.Protocol.TrainingCity = learned.TrainingCity(request.City.POIs)
	}
	warnings := warner{warn: request.Warn, said: map[string]bool{}}
	repeats := max(1, request.Repeats)
	for i := range repeats {
		if request.Progress != nil {
			request.Progress(i+1, repeats)
		}
		tourists := request.Cohort.Tourists
		if request.Cohort.Draw != nil {
			var err error
			if tourists, err = e.Protocol.draw(ctx, request, i); err != nil {
				return nil, err
			}
			if !cohorts.HaveHistory(tourists) {
				warnings.say(solve.ErrNoHistory)
			}
		}
		tourists = cohorts.WithHolidays(tourists, request.Cohort.Holidays)
		if err := e.add(ctx, request.City, tourists, request.Scenarios, warnings.inspect); err != nil {
			return nil, cohorts.Locate(err, request.Cohort.Places)
		}
	}
	if request.Strict && e.relaxed() {
		return nil, solve.ErrDegraded
	}
	return e, nil
}

func (r Request) check() error {
	if err := cmp.Or(r.City.Validate(), r.Options.Validate()); err != nil {
		return err
	}
	switch drawn := r.Cohort.Draw != nil; {
	case len(r.Scenarios) == 0:
		return &tourkit.SettingError{Cause: "there is no scenario", Remedy: "give one or more"}
	case drawn && len(r.Cohort.Tourists) > 0:
		return &tourkit.SettingError{Cause: "the cohort has both tourists and a draw", Remedy: "give one or the other"}
	case r.Repeats > mostRepeats:
		return &tourkit.SettingError{Cause: fmt.Sprintf("there are %d repeats", r.Repeats), Remedy: fmt.Sprintf("give at most %d", mostRepeats)}
	case r.Repeats < 0 || r.Repeats > 1 && !drawn:
		return &tourkit.SettingError{Cause: fmt.Sprintf("the cohort cannot be repeated %d times", r.Repeats), Remedy: "repeat a drawn one, once or more"}
	}
	for i, scenario := range r.Scenarios {
		if slices.ContainsFunc(r.Scenarios[:i], func(s solve.Scenario) bool { return s.Name == scenario.Name }) {
			return &tourkit.SettingError{Cause: fmt.Sprintf("two scenarios are called %q", scenario.Name), Remedy: "give each a name of its own"}
		}
	}
	return nil
}

// draw draws the cohort of one repeat, counting from 0, and records how.
func (p *Protocol) draw(ctx context.Context, request Request, repeat int) ([]tourkit.Tourist, error) {
	draw := *request.Cohort.Draw
	draw.Seed += uint64(repeat)
	if draw.Apps == nil {
		draw.Apps = request.Scenarios[0].Apps
	}
	tourists, redrawn, err := solve.DrawCohort(ctx, request.City, draw, request.Options)
	p.Seeds, p.Redrawn, p.Budget = append(p.Seeds, draw.Seed), p.Redrawn+redrawn, draw.Budget
	return tourists, err
}

// warner says each thing once, however many results it holds for.
type warner struct {
	warn func(error)
	said map[string]bool
}

func (w warner) say(warning error) {
	if w.warn != nil && !w.said[warning.Error()] {
		w.said[warning.Error()] = true
		w.warn(warning)
	}
}

func (w warner) inspect(result *solve.Result) {
	for _, text := range result.Warnings {
		w.say(errors.New(text))
	}
	if result.Stopped {
		w.say(errors.New("the time limit cut a search short, so another run may give other figures"))
	}
	if slices.ContainsFunc(result.Tourists, func(plan solve.Plan) bool { return plan.Unplanned != nil }) {
		w.say(ErrUnplanned)
	}
}
