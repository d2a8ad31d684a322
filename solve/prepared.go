package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/check"
	"tourkit/solve/internal/cohorts"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage2"
)

// Prepared is a city that is ready for any number of plans, under any options and scenarios. It keeps
// the legs between POIs, and a bounded number of tourists' scores and of walks from origins. It is safe
// for concurrent use, and its answers are those of the functions of the same names.
type Prepared struct {
	city     *tourkit.City
	model    *model.City
	resolver *resolve.Resolver
	records  check.City
	// streetMeters is the length of the streets that are walked along.
	streetMeters float64
	// hoursWarnings sums up the opening hours that are not understood or cannot be right.
	hoursWarnings func() []string
}

// Prepare validates a city, and routes or estimates every leg. The city must not change afterwards.
// If ctx ends first, the error is ctx's.
func Prepare(ctx context.Context, city *tourkit.City) (*Prepared, error) {
	return prepare(city, ctx.Err)
}

// prepareFor prepares a city for one call. It refuses bad options before it does any work.
func prepareFor(ctx context.Context, city *tourkit.City, options Options) (*Prepared, error) {
	if city == nil {
		return nil, city.Validate()
	}
	if err := options.Validate(); err != nil {
		return nil, err
	}
	poll := onCancel(ctx)
	if len(city.POIs) <= mostQuickPOIs && city.Walkways() == nil {
		poll = nil // so that a stopped plan can still be given
	}
	p, err := prepare(city, poll)
	if err != nil {
		return nil, err
	}
	return p, options.admit(city)
}

func prepare(city *tourkit.City, poll parallel.Poll) (_ *Prepared, err error) {
	defer parallel.Recover(&err)
	if err := city.Validate(); err != nil {
		return nil, err
	}
	if err := model.CheckSize(city); err != nil {
		return nil, err
	}
	p := &Prepared{city: city, model: model.Index(city, poll)}
	if len(p.model.POIs) == 0 {
		return nil, &tourkit.InputError{
			Cause:   "no POI can be planned, because none has a valid visit or a visit length of its own",
			Remedy:  "import photos, or give the city a default visit length",
			Missing: tourkit.MissingVisitLengths,
		}
	}
	p.resolver, p.records = resolve.NewResolver(city), check.NewCity(city, poll)
	if streets := city.Walkways(); streets != nil {
		p.streetMeters = streets.Meters()
	}
	p.hoursWarnings = sync.OnceValue(func() []string {
		return slices.DeleteFunc([]string{hours.Summary(p.model.POIs), hours.Doubts(p.model.POIs)}, func(line string) bool { return line == "" })
	})
	return p, nil
}

// admit refuses options that do not suit the city, and a city that [Prepare] did not give.
func (p *Prepared) admit(options Options) error {
	if p.City() == nil {
		return &tourkit.InputError{Cause: "there is no prepared city", Remedy: "make one with Prepare"}
	}
	return cmp.Or(options.Validate(), options.admit(p.city))
}

// City is the city that was prepared. The caller must not change it.
func (p *Prepared) City() *tourkit.City {
	if p == nil {
		return nil
	}
	return p.city
}

// ResolveCohort is [Resolve] with no need to index the city again.
func (p *Prepared) ResolveCohort(tourists []tourkit.Tourist) ([]tourkit.Tourist, error) {
	if err := p.admit(DefaultOptions()); err != nil {
		return nil, err
	}
	return p.resolver.Cohort(tourists, nil)
}

// Plan plans one tourist's day or trip. Under [PlanOptions] it is what "tourkit plan" gives with its
// default scenario. A tourist with no ID gets "t001". The errors are those of [NewRun].
func (p *Prepared) Plan(ctx context.Context, tourist tourkit.Tourist, options Options) (*Run, error) {
	scenario, _ := NamedScenario("high")
	run, err := p.NewRun(ctx, Request{Cohort: alone(tourist), Scenario: scenario, Options: options})
	if run != nil {
		run.Command = "plan"
	}
	return run, err
}

// BestDays gives, from one search, a tourist's best day for every length up to their budget: the whole front,
// timed, from the shortest day. Each has its duration as its Budget, and no Front. Applications play no part.
// Under [Learned], all have the scores of the whole budget. The errors are those of [NewRun]; a trip is refused.
func (p *Prepared) BestDays(ctx context.Context, tourist tourkit.Tourist, options Options) (_ []Plan, err error) {
	defer parallel.Recover(&err)
	if err := p.admit(options); err != nil {
		return nil, err
	}
	began, cohort := time.Now(), alone(tourist)
	cohort.Tourists[0].Apps = nil
	f, err := p.newFronts(ctx, cohort.Tourists, options)
	if err != nil {
		return nil, cohorts.Locate(err, cohort.Places)
	}
	if len(f.tourists) > 1 {
		return nil, badSetting("ask for one day, or plan the trip", "a trip has no single front")
	}
	scenario, _ := NamedScenario("high")
	f.tooSmall = f.tooSmallUnder(scenario)
	if f, err = f.find(ctx, began); err != nil {
		return nil, err
	}
	options.BestOnly, options.Solver, options.MPS = true, Builtin, nil
	result, err := f.Allocate(ctx, scenario, options) // which checks the front
	if err != nil {
		return nil, err
	}
	if err := refusal(ctx, result); err != nil {
		return nil, err
	}
	days := f.timeFront(scenario)
	if tourist.Transit { // a front names no rides, so these are new to the checker
		checker := newChecker(p.records, f.scoredAs, scenario, options, nil)
		for _, day := range days {
			if err := checker.CheckDay(0, day.forChecker()); err != nil {
				return nil, fmt.Errorf("a day failed its check, which is a bug in tourkit: %w", err)
			}
		}
	}
	return days, nil
}

// timeFront describes each itinerary of a lone tourist who has no application.
func (f *Fronts) timeFront(scenario Scenario) []Plan {
	s, blank := f.searches[0], f.blankPlan(0, scenario)
	slots, days := f.slotter(s, &group{date: s.tourist.Date}, scenario), make([]Plan, len(s.Itineraries))
	blank.Front, blank.AE, blank.UE = nil, 1, 1
	for i, it := range s.Itineraries {
		choice := stage2.Choice{Candidate: &stage2.Candidate{}, Grants: make([]stage2.Grant, len(it.POIs))}
		slots.fill(it.POIs, choice.Candidate)
		days[i] = blank
		days[i].Budget, days[i].BestProfit = it.Duration, it.Profit
		if s.Complete {
			days[i].ProfitBound = it.Profit
		}
		f.describe(&days[i], s, choice, scenario)
		if s.tourist.StepFree {
			days[i].Cautions = f.accessCautions(&days[i])
		}
	}
	return days
}

// alone is the cohort of one tourist, whom errors need not name.
func alone(t tourkit.Tourist) Cohort {
	t.ID = cmp.Or(t.ID, "t001")
	return Cohort{Tourists: []tourkit.Tourist{t}, Places: map[string]string{t.ID: ""}}
}
