package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/milp"
	"tourkit/solve/internal/stage2"
)

// Allocate runs stage 2 and checks the plan. Of options, it takes the settings of
// stage 2; the rest stay as they were for [FindFronts].
func (f *Fronts) Allocate(ctx context.Context, scenario Scenario, options Options) (_ *Result, err error) {
	defer parallel.Recover(&err)
	began := time.Now()
	options.Model, options.Alpha, options.Interest, options.Dominance = f.options.Model, f.options.Alpha, f.options.Interest, f.options.Dominance
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if err := scenario.admits(f.city, f.tourists); err != nil {
		return nil, err
	}
	ctx, cancel := withLimit(ctx, options.TimeLimit)
	defer cancel()

	groups := f.groups(scenario, options.BestOnly)
	if err := f.solveGroups(ctx, groups, scenario, options); err != nil {
		return nil, err
	}
	warnings, err := useMILP(ctx, groups, options)
	if err != nil {
		return nil, err
	}

	result := f.assemble(groups, scenario)
	result.Warnings = slices.Concat(f.warnings(), f.tripWarnings(scenario), warnings)
	result.Stopped = f.stopped || ctx.Err() != nil
	result.Seconds = Timing{Stage1: f.seconds, Stage2: time.Since(began).Seconds()}
	if err := checkResolved(Problem{f.city, f.tourists, scenario}, options, result); err != nil {
		return nil, fmt.Errorf("the plan failed its check, which is a bug in tourkit: %w", err)
	}
	return result, nil
}

// solveGroups runs the built-in stage 2. Each bound is checked by itself, since a sum could hide one that is too low.
func (f *Fronts) solveGroups(ctx context.Context, groups []*group, scenario Scenario, options Options) error {
	settings := stage2.Settings{Gap: options.Gap, Workers: options.Workers}
	if len(groups) > 1 {
		settings.Workers = 1 // the groups take the cores
	}
	faults := make([]error, len(groups))
	parallel.Each(options.Workers, len(groups), func(i int) {
		g := groups[i]
		g.solution = stage2.Solve(ctx, g.problem, settings)
		if faults[i] = g.solution.CheckBound(); faults[i] == nil && !options.BestOnly && (options.Reroute || g.problem.LimitsBind()) {
			g.problem, g.solution = stage2.Reroute(ctx, g.problem, g.solution, f.routers(g, scenario), settings)
			faults[i] = g.solution.CheckBound()
		}
	})
	return errors.Join(faults...)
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
