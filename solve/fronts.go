package solve

import (
	"context"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/resolve"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/unplanned"
)

// Fronts is the outcome of stage 1 for a cohort.
type Fronts struct {
	prepared *Prepared
	city     *tourkit.City
	model    *model.City
	options  Options
	// tourists is resolved, and searches is in step with it. Equal tourists share a search.
	tourists       []tourkit.Tourist
	searches       []*search
	keepsInstances bool
	// scoredAs is tourists without the must-visit that [Fronts.Including] adds, which changes no score.
	scoredAs []tourkit.Tourist
	// tooSmall is by the size of the party.
	tooSmall map[int]tooSmall

	// poll abandons the call that this copy of the fronts serves.
	poll    parallel.Poll
	seconds float64
	stopped bool
}

// FindFronts runs stage 1. If ctx ends or the time limit passes, the remaining fronts are rough ones, and are not
// marked complete; a cancellation may instead be the error, as in [Solve]. No front has a POI whose own visitor limit is below the party.
func FindFronts(ctx context.Context, city *tourkit.City, tourists []tourkit.Tourist, options Options) (*Fronts, error) {
	p, err := prepareFor(ctx, city, options)
	if err != nil {
		return nil, err
	}
	return p.FindFronts(ctx, tourists, options)
}

// FindFronts is [FindFronts] in a prepared city.
func (p *Prepared) FindFronts(ctx context.Context, tourists []tourkit.Tourist, options Options) (*Fronts, error) {
	if err := p.admit(options); err != nil {
		return nil, err
	}
	return p.findFronts(ctx, tourists, Scenario{}, options)
}

func (p *Prepared) findFronts(ctx context.Context, tourists []tourkit.Tourist, scenario Scenario, options Options) (*Fronts, error) {
	began := time.Now()
	f, err := p.newFronts(ctx, tourists, options)
	if err != nil {
		return nil, err
	}
	f.tooSmall = f.tooSmallUnder(scenario)
	return f.find(ctx, began)
}

// newFronts resolves a cohort, and searches for nothing yet.
func (p *Prepared) newFronts(ctx context.Context, tourists []tourkit.Tourist, options Options) (_ *Fronts, err error) {
	defer parallel.Recover(&err)
	var poll parallel.Poll
	if !options.AlwaysFinish && (leastFor(len(tourists), 0) > quickFinish || p.routesAtLength(tourists)) {
		poll = onCancel(ctx)
	}
	f := &Fronts{prepared: p, city: p.city, model: p.model, options: options}
	if f.tourists, err = p.resolver.Cohort(tourists, poll); err != nil {
		return nil, err
	}
	f.scoredAs = f.tourists
	for _, t := range f.tourists {
		poll.Check()
		if poi, needed := p.model.NeedsDate(t); needed {
			return nil, missingDateError(t, poi)
		}
		p.model.Legs.Prepare(t, poll)
		if err := p.admitWays(t); err != nil {
			return nil, err
		}
		if t.Days > 1 && options.Dominance == Published {
			return nil, publishedTripError(t)
		}
	}
	return f, nil
}

func (f *Fronts) find(ctx context.Context, began time.Time) (_ *Fronts, err error) {
	defer parallel.Recover(&err)
	f = f.polling(f.abandonOn(ctx, f.options))
	ctx, cancel := withLimit(ctx, f.options.TimeLimit)
	defer cancel()

	distinct := f.distinctSearches()
	f.keepsInstances = max(len(f.searches), len(distinct))*len(f.model.POIs) <= mostKeptCells
	f.searchAll(ctx, distinct)
	f.joinStarts()
	f.seconds, f.stopped = time.Since(began).Seconds(), ctx.Err() != nil
	for i, s := range f.searches {
		if err := s.CheckBound(); err != nil {
			return nil, fmt.Errorf("tourist %s: %w", f.tourists[i].ID, err)
		}
	}
	return f.polling(nil), nil
}

func (o Options) scoring() model.Scoring {
	return model.NewScoring(o.Model, o.Interest, o.Alpha)
}

func (f *Fronts) label(id string) string {
	poi, _ := FindPOI(f.city, id)
	return poi.Label()
}

// Front is one tourist's Pareto front, before any sharing.
type Front struct {
	// Itineraries is in order of rising duration and profit.
	Itineraries []Itinerary
	// Complete is true where it is proven that no undominated itinerary is missing.
	Complete bool
	// ProfitBound is a proven upper bound on any itinerary's profit.
	ProfitBound float64
	// Unplanned is why there is no itinerary, or empty.
	Unplanned string
}

// Front gives the front of the resolved cohort's tourist at some index. Where there is none, Unplanned says so.
func (f *Fronts) Front(index int) Front {
	if err := f.has(index); err != nil {
		return Front{Unplanned: err.Error()}
	}
	s := f.searches[index]
	return Front{Itineraries: f.name(s.Itineraries), Complete: s.Complete, ProfitBound: s.ProfitBound, Unplanned: s.obstacle}
}

// has refuses an index that is not of the resolved cohort.
func (f *Fronts) has(index int) error {
	if f == nil || index < 0 || index >= len(f.searches) {
		return badSetting("give a place in the resolved cohort, from 0", "the fronts have no tourist at index %d", index)
	}
	return nil
}

// Past mostOwnFronts tourists, their plans share the fronts that they have in common.
var mostOwnFronts = 10_000

func (f *Fronts) frontOfPlan(s *search) []Itinerary {
	if count := len(s.Itineraries); count > 0 && s.named != nil && len(f.tourists) > mostOwnFronts {
		return s.named()[:count:count]
	}
	return f.name(s.Itineraries)
}

func (f *Fronts) name(itineraries []stage1.Itinerary) (named []Itinerary) {
	named = slices.Grow(named, len(itineraries))
	for _, it := range itineraries {
		named = append(named, Itinerary{POIs: f.model.IDs(it.POIs), Profit: it.Profit, Duration: it.Duration})
	}
	return named
}

// Score is what a POI is to one tourist.
type Score struct {
	Profit float64
	// Stay is in seconds.
	Stay int
}

// Scores gives, by POI id, the scores of the cohort's tourist at some index. It
// leaves out the POIs that cannot be planned, and is nil where there is no such tourist.
func (f *Fronts) Scores(index int) map[string]Score {
	if f.has(index) != nil {
		return nil
	}
	profits, stays := f.model.Scores(f.tourists[index], f.options.scoring())
	scores := make(map[string]Score, len(profits))
	for i, poi := range f.model.POIs {
		scores[poi.ID] = Score{profits[i], stays[i]}
	}
	return scores
}

// Least is the smallest budget with which a tourist can be planned.
type Least struct {
	// Itinerary is the quickest that meets the constraints. It is nil where none
	// was found within [tourkit.MaxBudget].
	Itinerary []string
	Seconds   int
	// Proven is true where no smaller budget can do.
	Proven bool
}

// LeastBudget finds the smallest budget that would do for the resolved cohort's tourist at some
// index. For a day of a trip it is the trip's, with that day's itinerary. Where there is no such tourist it is zero.
func (f *Fronts) LeastBudget(ctx context.Context, index int) Least {
	if f.has(index) != nil {
		return Least{}
	}
	var least Least
	s := f.searches[index]
	switch {
	case s.instance == nil && s.dropped == nil:
		return Least{Proven: true}
	case s.trip != nil:
		least = Least(f.explainer().LeastTripBudget(ctx, s.trip.tourist, s.tourist.Day))
	default:
		least = Least(f.explainer().LeastBudget(ctx, s.tourist))
	}
	least.Proven = least.Proven && !s.startMatters // only one start is tried
	return least
}

func (f *Fronts) explainer() unplanned.Explainer {
	return unplanned.Explainer{City: f.model, Scoring: f.options.scoring(), LabelCap: f.options.LabelCap, Label: f.label}
}

func missingDateError(t tourkit.Tourist, poi tourkit.POI) error {
	what := "date"
	if schedule, _ := hours.Parse(poi.OpeningHours); schedule.Weekly() && schedule.NeedsDate(false) {
		what = "weekday"
	}
	return resolve.TouristError(t, fmt.Sprintf("the hours of %s (%s) depend on the %s", poi.Label(), poi.OpeningHours, what),
		"give a date as well as a start time")
}

// Including runs stage 1 again for the cohort's tourist at some index, alone, with one more
// must-visit. Their scores stay as they were, though under [Learned] a must-visit would change
// them, so that the two fronts can be compared.
// For a day of a trip, it holds all the trip's days.
func (f *Fronts) Including(ctx context.Context, index int, poi string) (*Fronts, error) {
	if err := f.has(index); err != nil {
		return nil, err
	}
	began, t := time.Now(), f.tourists[index]
	if t.Day > 0 {
		t = resolve.WholeTrip(f.tourists[index+1-t.Day])
	}
	t.MustVisit = append(slices.Clone(t.MustVisit), poi)
	with, err := f.prepared.newFronts(ctx, []tourkit.Tourist{t}, f.options)
	if err != nil {
		return nil, err
	}
	with.tooSmall = with.tooSmallUnder(Scenario{})
	with.model = with.model.WithMustVisitsOf(f.tourists[index])
	with.scoredAs = slices.Clone(with.tourists)
	for i := range with.scoredAs {
		with.scoredAs[i].MustVisit = f.tourists[index].MustVisit
	}
	return with.find(ctx, began)
}
