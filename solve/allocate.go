package solve

import (
	"context"
	"fmt"
	"slices"
	"time"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/milp"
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
	check := newChecker(Problem{f.city, f.tourists, scenario}, options)
	ctx, cancel = f.beforeFinishing(ctx, check)
	defer cancel()
	stopped, err := f.solveGroups(ctx, groups, scenario, options)
	if err != nil {
		return nil, err
	}
	warnings, err := useMILP(ctx, groups, options)
	if err != nil {
		return nil, err
	}

	stopped = stopped || f.stopped || ctx.Err() != nil
	result := f.assemble(groups, scenario)
	result.Warnings = slices.Concat(f.warnings(), f.tripWarnings(scenario), warnings)
	result.Stopped = stopped
	result.Seconds = Timing{Stage1: f.seconds, Stage2: time.Since(began).Seconds()}
	if err := check.checkResult(result); err != nil {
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
