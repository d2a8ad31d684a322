package evaluate

import (
	"cmp"
	"context"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/cohorts"
)

// planner is a method that has had its stage 1.
type planner struct {
	method  Method
	fronts  *solve.Fronts
	options solve.Options
}

// add tries every method on one more cohort, in each scenario. It shows each result to seen.
func (e *Evaluation) add(ctx context.Context, city *tourkit.City, tourists []tourkit.Tourist, scenarios []solve.Scenario, seen func(*solve.Result)) error {
	cohort := 1
	if len(e.Trials) > 0 {
		cohort += e.Trials[len(e.Trials)-1].Cohort
	}
	tourists, err := solve.Resolve(city, tourists)
	if err != nil {
		return err
	}
	e.Protocol.count(tourists)
	planners, err := findFronts(ctx, city, tourists, e.Protocol.Options)
	if err != nil {
		return err
	}
	judge := newJudge(city, tourists, planners[0].fronts)
	for _, scenario := range scenarios {
		for _, p := range planners {
			result, err := p.allocate(ctx, scenario)
			if err != nil {
				return err
			}
			trial := judge.trial(result)
			trial.Cohort, trial.Scenario, trial.Method = cohort, scenario.Name, p.method
			e.Trials = append(e.Trials, trial)
			seen(result)
		}
	}
	return nil
}

func (p *Protocol) count(tourists []tourkit.Tourist) {
	p.Tourists += len(tourists)
	p.Pinned += cohorts.Pinned(tourists)
	for _, t := range tourists {
		if t.HoldOut != "" {
			p.HeldOut++
		}
	}
}

// findFronts runs stage 1 twice: +Tour and RA-PersTour share their fronts.
func findFronts(ctx context.Context, city *tourkit.City, tourists []tourkit.Tourist, options solve.Options) ([]planner, error) {
	bestOnly, blind := options, options
	bestOnly.BestOnly, blind.Alpha = true, 0
	personal, err := solve.FindFronts(ctx, city, tourists, options)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	popular, err := solve.FindFronts(ctx, city, tourists, blind)
	return []planner{{PlusTour, personal, options}, {RAPersTour, personal, bestOnly}, {Popularity, popular, blind}}, cmp.Or(ctx.Err(), err)
}

func (p planner) allocate(ctx context.Context, scenario solve.Scenario) (*solve.Result, error) {
	result, err := p.fronts.Allocate(ctx, scenario, p.options)
	// An interrupted stage returns its best so far, which is no fair trial.
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if first := result.Tourists[0]; result.Status == solve.NoPlan {
		return nil, &solve.NoPlanError{Tourist: first.ID, Reason: *first.Unplanned}
	}
	return result, nil
}
