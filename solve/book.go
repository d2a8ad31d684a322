package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/internal/words"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
)

// NoRoomError refuses a booking that would fit if the city had more room.
type NoRoomError struct {
	// Reason says in words what is full.
	Reason string
	// POI is where, and At when, in seconds on Date's clock.
	POI, Date string
	At        int
	// Instead is the tourist at the next start that day, and on the next date, at which there is room. Either may be missing.
	Instead []tourkit.Tourist
}

func (e *NoRoomError) Error() string {
	var times []string
	for _, t := range e.Instead {
		if t.TripDays != nil {
			t.Date, t.Start = t.TripDays[0].Date, t.TripDays[0].Start
		}
		if t.Start != nil {
			times = append(times, "at "+words.Clock(*t.Start)+" on "+t.Date)
		}
	}
	if times == nil {
		return e.Reason + "; no later start or date was found with room"
	}
	return e.Reason + "; there is room to set out " + strings.Join(times, ", or ")
}

// Book decides on one booking, and stores nothing; package store/bookings does. The tourist needs a date and a
// start. They get the most profitable day or whole trip that passes no visitor limit, and leaves them and
// every hold their minimums. The error is a [*NoRoomError], or one of those of [NewRun], and then there is no run.
func (p *Prepared) Book(ctx context.Context, tourist tourkit.Tourist, scenario Scenario, options Options, holds []Hold) (*Run, error) {
	f, resolved, err := p.resolveAlone(ctx, tourist, options)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(f.tourists, func(t tourkit.Tourist) bool { return t.Date == "" || t.Start == nil }) {
		return nil, &tourkit.InputError{Cause: "a booking needs a date and a start", Remedy: "give both"}
	}
	book := func(t tourkit.Tourist) (*Run, error) {
		return p.NewRun(ctx, Request{Cohort: alone(t), Scenario: scenario, Options: options, Strict: true, Around: &Around{Bookings: true, Holds: holds}})
	}
	run, err := book(tourist)
	if err == nil {
		run.Command = "plan"
		return run, nil
	}
	refusal := whatIsFull(run)
	if refusal == nil {
		return nil, err
	}
	a := f.newAdmission(scenario, options, holds)
	refusal.Instead, err = a.laterTimes(ctx, resolved, func(t tourkit.Tourist) bool {
		if options.MinShare == 0 {
			return true
		}
		_, err := book(t)
		return err == nil
	})
	if err != nil || errors.Is(ctx.Err(), context.Canceled) {
		return nil, errors.Join(err, ctx.Err())
	}
	return nil, refusal
}

// whatIsFull is nil for a run that was refused for another reason.
func whatIsFull(run *Run) *NoRoomError {
	if run == nil {
		return nil
	}
	for i, plan := range run.Result.Tourists {
		if plan.Full != nil {
			return &NoRoomError{Reason: *plan.Unplanned, POI: plan.Full.POI, Date: plan.Date, At: plan.Full.At}
		}
		if j := slices.IndexFunc(plan.Stops, func(stop Stop) bool { return stop.Degraded }); j >= 0 {
			stop, what := plan.Stops[j], "cores"
			demand, _ := run.Scenario.Demand(run.Tourists[i]) // it has been planned
			if stop.Mbps < demand.MinMbps {
				what = "bandwidth"
			}
			reason := fmt.Sprintf("no day was found with enough %s left for %s: it runs short at %s, at %s", what, demand.Name, stop.Label(), words.Clock(stop.Arrive))
			return &NoRoomError{Reason: reason, POI: stop.POI, Date: plan.Date, At: stop.Arrive}
		}
	}
	return nil
}

// mostDatesLater is how far a refusal looks for a date with room.
const mostDatesLater = 14

// laterTimes tries each later quarter hour of a single day, and then each next date. It keeps the first of each that has room and passes a test.
func (a *admission) laterTimes(ctx context.Context, t tourkit.Tourist, passes func(tourkit.Tourist) bool) (found []tourkit.Tourist, err error) {
	defer parallel.Recover(&err)
	var starts, dates []tourkit.Tourist
	if t.TripDays == nil && t.Days <= 1 {
		last := *t.Start
		if t.LatestStart != nil {
			last = max(last, *t.LatestStart)
		}
		for at := (last/startStep + 1) * startStep; at < timeline.Day; at += startStep {
			later := t
			later.Start, later.LatestStart = new(at), nil
			starts = append(starts, later)
		}
	}
	for days := 1; days <= mostDatesLater; days++ {
		dates = append(dates, postponed(t, days))
	}
	for _, others := range [][]tourkit.Tourist{starts, dates} {
		if i := slices.IndexFunc(others, func(t tourkit.Tourist) bool { return ctx.Err() == nil && a.hasRoom(ctx, t) && passes(t) }); i >= 0 {
			found = append(found, others[i])
		}
	}
	return found, nil
}

func postponed(t tourkit.Tourist, days int) tourkit.Tourist {
	t.Date, t.TripDays = resolve.DateOfDay(t.Date, 1+days), slices.Clone(t.TripDays)
	for i := range t.TripDays {
		t.TripDays[i].Date = resolve.DateOfDay(t.TripDays[i].Date, 1+days)
	}
	return t
}

// hasRoom reports whether any day, or whole trip, fits from its first start.
func (a *admission) hasRoom(ctx context.Context, t tourkit.Tourist) bool {
	f, err := a.prepared.newFronts(ctx, []tourkit.Tourist{t}, a.options)
	if err != nil || a.model.Conflict(t, a.label) != "" {
		return false
	}
	day := f.tourists[0]
	least, _ := a.scenario.demandOf(day)
	if day.Days > 1 {
		_, narrowed := a.narrowTrip(resolve.WholeTrip(day), least)
		return len(stage1.AnyTrip(ctx, narrowed).Days) > 0
	}
	return stage1.Fits(a.narrow(a.model.Instance(day, a.options.scoring()), day.Date, *day.Start, least))
}
