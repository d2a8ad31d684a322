package evaluate

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"tourkit"
	"tourkit/solve"
)

// ErrNoPlan means that no tourist of a cohort could be planned.
var ErrNoPlan = errors.New("nobody could be planned")

// planner is a method that has had its stage 1.
type planner struct {
	method  Method
	fronts  *solve.Fronts
	options solve.Options
}

// Add tries every method on one more cohort, in each scenario. It shows each result to seen.
func (e *Evaluation) Add(ctx context.Context, city *tourkit.City, tourists []tourkit.Tourist, scenarios []solve.Scenario, seen func(*solve.Result)) error {
	cohort := 1
	if len(e.Trials) > 0 {
		cohort += e.Trials[len(e.Trials)-1].Cohort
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

// Ends says whether a cohort's ends are "free", "pinned" or "mixed".
func Ends(tourists []tourkit.Tourist) string {
	var p Protocol
	p.count(tourists)
	return p.Ends()
}

func (p *Protocol) count(tourists []tourkit.Tourist) {
	p.Tourists += len(tourists)
	for _, t := range tourists {
		if t.FirstPOI != "" || t.LastPOI != "" {
			p.Pinned++
		}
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
		return nil, fmt.Errorf("%w; for tourist %s, %s", ErrNoPlan, first.ID, *first.Unplanned)
	}
	return result, nil
}
