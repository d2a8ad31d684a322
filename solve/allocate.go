package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/milp"
	"tourkit/solve/internal/stage2"
)

// Allocate runs stage 2 and checks the plan. Of options, it takes the settings of
// stage 2; the rest stay as they were for [FindFronts]. It repeats stage 1 if the scenario
// changes which POIs are too small for a party. It ends with ctx as [Solve] does.
func (f *Fronts) Allocate(ctx context.Context, scenario Scenario, options Options) (_ *Result, err error) {
	defer parallel.Recover(&err)
	if f == nil || f.city == nil {
		return nil, &tourkit.InputError{Cause: "there are no fronts", Remedy: "find them first"}
	}
	options.Model, options.Alpha, options.Interest, options.Dominance = f.options.Model, f.options.Alpha, f.options.Interest, f.options.Dominance
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if err := scenario.admits(f.city, f.tourists); err != nil {
		return nil, err
	}
	poll := f.abandonOn(ctx, options)
	ctx, cancel := withLimit(ctx, options.TimeLimit)
	defer cancel()

	if f, err = f.under(ctx, scenario); err != nil {
		return nil, err
	}
	f = f.polling(poll)
	began := time.Now()
	groups := f.groups(scenario, options)
	checker := newChecker(f.prepared.records, f.scoredAs, scenario, options, f.poll)
	ctx, cancel = f.beforeFinishing(ctx, checker, scenario)
	defer cancel()
	stopped, err := f.solveGroups(ctx, groups, scenario, options)
	if err != nil {
		return nil, err
	}
	warnings, err := useMILP(ctx, groups, options)
	if err != nil {
		return nil, err
	}
	for _, g := range groups {
		f.startEarly(ctx, g, scenario)
	}

	stopped = stopped || f.stopped || ctx.Err() != nil
	result := f.assemble(groups, scenario)
	result.Warnings = slices.Concat(result.Warnings, f.hoursWarnings(), f.tripWarnings(scenario), f.idleFeedWarnings(), warnings)
	result.Stopped = stopped
	result.Seconds = Timing{Stage1: f.seconds, Stage2: time.Since(began).Seconds()}
	if err := checker.Check(result.forChecker(f.poll)); err != nil {
		return nil, fmt.Errorf("the plan failed its check, which is a bug in tourkit: %w", err)
	}
	return result, nil
}

// useMILP writes stage 2 as MPS and hands it to an installed solver, where options ask.
func useMILP(ctx context.Context, groups []*group, options Options) (warnings []string, err error) {
	if options.MPS == nil && options.Solver == Builtin {
		return nil, nil
	}
	var all []milp.Day
	for _, g := range groups {
		all = append(all, milp.Day{Problem: g.problem, Solution: &g.solution})
	}
	program := milp.Formulate(all)
	if options.MPS != nil {
		if err := program.WriteMPS(options.MPS); err != nil {
			return nil, err
		}
	}
	if options.Solver == Builtin || len(groups) == 0 {
		return nil, nil
	}
	return milp.Named(string(options.Solver)).Improve(ctx, program, options.Gap)
}

// solveGroups runs the built-in stage 2, and reports whether it was cut short. Small groups share
// out the cores. Each crowd then has them all, for its part of the time.
func (f *Fronts) solveGroups(ctx context.Context, groups []*group, scenario Scenario, options Options) (stopped bool, err error) {
	var small, crowds []*group
	waiting := 0
	for _, g := range groups {
		if g.problem.IsCrowd() {
			crowds, waiting = append(crowds, g), waiting+len(g.members)
		} else {
			small = append(small, g)
		}
	}
	settings := stage2.Settings{Gap: options.Gap, Workers: options.Workers}
	if len(small) > 1 {
		settings.Workers = 1
	}
	faults := make([]error, len(small))
	parallel.Each(options.Workers, len(small), func(i int) { faults[i] = f.solveGroup(ctx, small[i], scenario, options, settings) })
	settings.Workers = options.Workers
	for _, g := range crowds {
		part, cancel := stage2.WithShareOfTime(ctx, float64(len(g.members))/float64(waiting))
		faults, waiting = append(faults, f.solveGroup(part, g, scenario, options, settings)), waiting-len(g.members)
		stopped = stopped || part.Err() != nil
		cancel()
	}
	for _, g := range groups {
		stopped = stopped || g.solution.Hurried
	}
	return stopped || ctx.Err() != nil, errors.Join(faults...)
}

// solveGroup checks each bound by itself, since a sum could hide one that is too low.
func (f *Fronts) solveGroup(ctx context.Context, g *group, scenario Scenario, options Options, settings stage2.Settings) error {
	if !options.BestOnly && g.problem.LimitsBind() {
		g.problem, g.solution = stage2.SolveBeyondFronts(ctx, g.problem, f.routers(g, scenario), settings)
		return g.solution.CheckBound()
	}
	g.solution = stage2.Solve(ctx, g.problem, settings)
	if err := g.solution.CheckBound(); err != nil || options.BestOnly || !options.Reroute {
		return err
	}
	g.problem, g.solution = stage2.Reroute(ctx, g.problem, g.solution, f.routers(g, scenario), settings)
	return g.solution.CheckBound()
}

// hoursWarnings are the city's, if hours apply to anyone.
func (f *Fronts) hoursWarnings() []string {
	if !slices.ContainsFunc(f.tourists, func(t tourkit.Tourist) bool { return t.Start != nil }) {
		return nil
	}
	return f.prepared.hoursWarnings()
}

// tripWarnings names the first trip whose days are at the same time, in a way that matters.
func (f *Fronts) tripWarnings(scenario Scenario) []string {
	limited := scenario.limitsVisitors(f.model.POIs)
	for _, t := range f.tourists {
		if t.Days > 1 && t.Date == "" && (limited || len(t.Apps) > 0) {
			return []string{fmt.Sprintf("trip %s has no date, so its days compete as if they were one; give a date to set them apart", t.Trip)}
		}
		if t.Days > 1 && t.Date != "" && t.Budget > timeline.Day && t.TripDays == nil {
			return []string{fmt.Sprintf("trip %s has a budget of over 24h a day, so one day may run into the next", t.Trip)}
		}
		if t.Day < t.Days && t.Date != "" && t.LatestStart != nil && *t.LatestStart > *t.Start && *t.LatestStart+t.Budget > timeline.Day+*t.Start {
			return []string{fmt.Sprintf("day %d of trip %s may run into the next; give an earlier latest start", t.Day, t.Trip)}
		}
		if t.Date != "" && t.Day < len(t.TripDays) && overlaps(t.TripDays[t.Day-1], t.TripDays[t.Day]) {
			return []string{fmt.Sprintf("day %d of trip %s may run into the next; shorten its budget", t.Day, t.Trip)}
		}
	}
	return nil
}
