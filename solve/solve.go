// Package solve plans tourists' days by the +Tour method.
//
// Stage 1 finds each tourist's Pareto front: the itineraries that no other beats
// on both duration and profit. Stage 2 picks one for each tourist, and shares out
// each POI's bandwidth and each edge host's cores. Every result has passed [Check].
//
// [Solve] does both. [FindFronts] and [Fronts.Allocate] let one stage 1 serve
// several scenarios. [NewRun] also draws the cohort where asked, and keeps the record
// that packages explain, export and store/runs take. [Prepare] does a city's set-up once,
// for any number of plans.
package solve

import (
	"cmp"
	"context"
	"time"

	"tourkit"
	"tourkit/solve/internal/resolve"
)

// Problem is a cohort of tourists in a city, with the network that they share.
type Problem struct {
	City     *tourkit.City
	Tourists []tourkit.Tourist
	Scenario Scenario
	// Around, if set, is those who are planned already.
	Around *Around
}

func (p Problem) validate() error {
	if err := p.City.Validate(); err != nil {
		return err
	}
	return cmp.Or(p.Scenario.admits(p.City, p.Tourists), p.Around.validate())
}

// Solve plans a cohort. That nobody can be planned, or that the network is
// overloaded, is a result and not an error. Faults in the problem are of type
// [*tourkit.InputError].
//
// Once ctx's deadline passes, the result is the best plan so far, and is marked Stopped. So it is if ctx
// is cancelled and that plan can be finished at once; otherwise the error is ctx's. See [Options.AlwaysFinish].
func Solve(ctx context.Context, problem Problem, options Options) (*Result, error) {
	began := time.Now()
	p, err := prepareFor(ctx, problem.City, options)
	if err != nil {
		return nil, err
	}
	_, result, err := p.solve(ctx, problem, options, began)
	return result, err
}

// solve also gives the cohort as it was resolved. The time limit counts from began.
func (p *Prepared) solve(ctx context.Context, problem Problem, options Options, began time.Time) ([]tourkit.Tourist, *Result, error) {
	tourists, scenario := problem.Tourists, problem.Scenario
	if err := cmp.Or(scenario.admits(p.city, tourists), problem.Around.admits(options), options.Solver.Installed()); err != nil {
		return nil, nil, err
	}
	first := options
	first.TimeLimit = stage1Limit(options.TimeLimit, began, len(tourists), len(p.city.POIs))
	fronts, err := p.findFronts(ctx, tourists, scenario, first)
	if err != nil {
		return nil, nil, err
	}
	if options.TimeLimit > 0 {
		options.TimeLimit = max(1, options.TimeLimit-time.Since(began))
	}
	if around := problem.Around; around != nil && (len(around.Holds) > 0 || fronts.isOneParty() || fronts.hasTrips()) {
		result, err := fronts.allocateAround(ctx, scenario, options, around)
		return fronts.tourists, result, err
	}
	result, err := fronts.Allocate(ctx, scenario, options)
	return fronts.tourists, result, err
}

// FindPOI finds a POI by its id, or by its name regardless of case, accents,
// punctuation and a leading "The". The error, a [*tourkit.InputError], offers the nearest names.
func FindPOI(city *tourkit.City, idOrName string) (tourkit.POI, error) {
	if city == nil {
		return tourkit.POI{}, city.Validate()
	}
	return resolve.POI(city, idOrName)
}

// Resolve checks a cohort, and returns a copy with POIs by id and categories as the city spells them.
// Each day of a trip becomes a tourist of its own, and results and [Fronts] are in step with that list.
// A resolved cohort can be resolved again.
func Resolve(city *tourkit.City, tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
	if city == nil {
		return nil, city.Validate()
	}
	return resolve.Cohort(city, tourists)
}
