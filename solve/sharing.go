package solve

import (
	"context"
	"errors"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2"
)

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
