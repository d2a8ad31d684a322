package solve

import (
	"context"
	"fmt"
	"time"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/milp"
	"tourkit/solve/internal/stage2"
)

// Allocate runs stage 2 and checks the plan. Of options, it takes the settings of
// stage 2; the rest stay as they were for [FindFronts].
func (f *Fronts) Allocate(ctx context.Context, scenario Scenario, options Options) (*Result, error) {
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

	days := f.days(scenario, options.BestOnly)
	settings := stage2.Settings{Gap: options.Gap, Workers: options.Workers}
	if len(days) > 1 {
		settings.Workers = 1 // the days take the cores
	}
	parallel.Each(options.Workers, len(days), func(i int) {
		d := days[i]
		d.solution = stage2.Solve(ctx, d.problem, settings)
		if options.Reroute && !options.BestOnly {
			d.problem, d.solution = stage2.Reroute(ctx, d.problem, d.solution, f.routers(d, scenario), settings)
		}
	})
	warnings, err := useMILP(ctx, days, options)
	if err != nil {
		return nil, err
	}

	result := f.assemble(days, scenario)
	result.Warnings = append(f.warnings(), warnings...)
	result.Stopped = f.stopped || ctx.Err() != nil
	result.Seconds = Timing{Stage1: f.seconds, Stage2: time.Since(began).Seconds()}
	if err := checkResolved(Problem{f.city, f.tourists, scenario}, options, result); err != nil {
		return nil, fmt.Errorf("the plan failed its check, which is a bug in tourkit: %w", err)
	}
	return result, nil
}

// useMILP writes stage 2 as MPS and hands it to an installed solver, where options ask.
func useMILP(ctx context.Context, days []*day, options Options) (warnings []string, err error) {
	if options.MPS == nil && options.Solver == Builtin {
		return nil, nil
	}
	var all []milp.Day
	for _, d := range days {
		all = append(all, milp.Day{Problem: d.problem, Solution: &d.solution})
	}
	program := milp.Formulate(all)
	if options.MPS != nil {
		if err := program.WriteMPS(options.MPS); err != nil {
			return nil, err
		}
	}
	if options.Solver == Builtin || len(days) == 0 {
		return nil, nil
	}
	return milp.Named(string(options.Solver)).Improve(ctx, program, options.Gap)
}

func (f *Fronts) warnings() []string {
	var warnings []string
	for _, t := range f.tourists {
		if t.Start != nil {
			for _, poi := range f.model.UnreadHours() {
				warnings = append(warnings, fmt.Sprintf("the opening hours of %s (%s) are not understood, so it counts as open", poi.Label(), poi.OpeningHours))
			}
			break
		}
	}
	return warnings
}
