package api

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"reflect"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/cmd/tourkit/internal/server/gate"
	"tourkit/internal/units"
	"tourkit/solve"
)

// SearchRequest is a tourist, with the settings that plan has as flags.
type SearchRequest struct {
	CityPath
	Model     solve.Model     `query:"model" enum:"balanced,paper,learned" default:"balanced" doc:"The equations for profit and stay."`
	Alpha     float64         `query:"alpha" minimum:"0" maximum:"1" default:"0.5" doc:"The weight of interest against popularity."`
	Interest  solve.Interest  `query:"interest" enum:"time,frequency" default:"time" doc:"How a user's history gives an interest."`
	Dominance solve.Dominance `query:"dominance" enum:"exact,published" default:"exact" doc:"The published rule can lose the best itineraries."`
	Scenario  string          `query:"scenario" enum:"high,medium,low" doc:"The network, in place of the server's own."`
	LabelCap  int             `query:"label_cap" minimum:"1" doc:"Give up proving a front after so many partial itineraries. The default is the server's limit."`
	TimeLimit string          `query:"time_limit" doc:"Stop sooner than the server would, with the best plan so far." example:"500ms"`
	RawBody   []byte          `contentType:"application/json"`
}

func (r *SearchRequest) settings() *SearchRequest { return r }

// search is a request that has been read, and checked against its city.
type search struct {
	city *cities.City
	// tourist is as it was given.
	tourist  tourkit.Tourist
	options  solve.Options
	scenario solve.Scenario
	warnings []string
}

// searchRoute registers a POST that takes a tourist.
func searchRoute[In any, Out any, Request interface {
	*In
	cityID() string
	settings() *SearchRequest
}](s *Service, api huma.API, op huma.Operation, handle func(context.Context, *search, Request) (*Out, error)) {
	searchRouteBehind(s, api, op, s.Searches, handle)
}

func searchRouteBehind[In any, Out any, Request interface {
	*In
	cityID() string
	settings() *SearchRequest
}](s *Service, api huma.API, op huma.Operation, behind *gate.Gate, handle func(context.Context, *search, Request) (*Out, error)) {
	op.Method, op.MaxBodyBytes, op.SkipValidateBody = http.MethodPost, maxBodyBytes, true
	op.Errors = []int{http.StatusBadRequest, http.StatusRequestTimeout, http.StatusConflict, http.StatusRequestEntityTooLarge}
	route(s, api, op, behind, func(ctx context.Context, city *cities.City, in Request) (*Out, error) {
		asked, err := s.newSearch(ctx, city, in.settings())
		if err != nil {
			return nil, err
		}
		out, err := handle(ctx, asked, in)
		if nothing, ok := errors.AsType[*solve.NoPlanError](err); ok {
			return nil, s.nothingFits(ctx, asked, nothing.Reason)
		}
		return out, err
	})
	op.Path = cityRoutes + op.Path
	registry := api.OpenAPI().Components.Schemas
	described(api, op).RequestBody.Content["application/json"].Schema = touristSchema(registry)
	response(api, op, http.StatusConflict).Description = "Nothing fits."
	response(api, op, http.StatusConflict).Content["application/problem+json"].Schema = registry.Schema(reflect.TypeFor[nothingFits](), true, "")
}

func (s *Service) newSearch(ctx context.Context, city *cities.City, in *SearchRequest) (_ *search, err error) {
	q := &search{city: city, scenario: city.Scenario}
	if q.options, err = s.options(in); err != nil {
		return nil, err
	}
	if in.Scenario != "" { // never LoadScenario, which would take it for a file's name
		q.scenario, _ = solve.NamedScenario(in.Scenario)
	}
	body, err := parseFields(in.RawBody)
	if err != nil {
		return nil, err
	}
	check := func(f fields) (err error) {
		if q.tourist, q.warnings, err = f.read(ctx); err != nil {
			return err
		}
		if err := s.admit(q.tourist); err != nil {
			return err
		}
		if _, err := q.scenario.Demand(q.tourist); err != nil {
			return err
		}
		_, err = city.Prepared.Resolve(q.tourist, q.options)
		return err
	}
	if err := check(body); err != nil {
		return nil, body.locate(err, check)
	}
	return q, nil
}

func (s *Service) options(in *SearchRequest) (options solve.Options, err error) {
	options = solve.PlanOptions()
	options.Model, options.Alpha, options.Interest, options.Dominance = in.Model, in.Alpha, in.Interest, in.Dominance
	options.LabelCap, options.Workers = cmp.Or(in.LabelCap, s.LabelCap), 1
	if in.LabelCap > s.LabelCap {
		return options, invalid("query.label_cap", "the label cap is %d, and this server allows at most %d", in.LabelCap, s.LabelCap)
	}
	if in.TimeLimit != "" {
		if options.TimeLimit, err = time.ParseDuration(in.TimeLimit); err != nil || options.TimeLimit < 0 {
			return options, invalid("query.time_limit", "%q is not a length of time; write one such as 500ms or 2s", in.TimeLimit)
		}
	}
	if err := options.Validate(); err != nil { // NaN passes huma's checks
		return options, invalid("query.alpha", "%v", err)
	}
	return options, nil
}

// plan is what "tourkit plan" gives.
func (q *search) plan(ctx context.Context) (*solve.Run, error) {
	cohort := solve.Cohort{Tourists: []tourkit.Tourist{q.tourist}, Places: map[string]string{q.tourist.ID: ""}}
	run, err := q.city.Prepared.NewRun(ctx, solve.Request{Cohort: cohort, Scenario: q.scenario, Options: q.options})
	if err != nil {
		return nil, err
	}
	run.Command, run.Sources, run.Result.Warnings = "plan", q.city.Sources, append(q.warnings, run.Result.Warnings...)
	return run, nil
}

// bestDays gives a run that has the tourist once for each of their best days, from the shortest.
func (q *search) bestDays(ctx context.Context) (*solve.Run, error) {
	if q.tourist.Days > 1 || len(q.tourist.TripDays) > 1 {
		location := "body.days"
		if q.tourist.TripDays != nil {
			location = "body.trip_days"
		}
		return nil, invalid(location, "a trip has no best day for every length; ask for one day, or for the trip's routes")
	}
	began := time.Now()
	days, err := q.city.Prepared.BestDays(ctx, q.tourist, q.options)
	if err != nil {
		return nil, err
	}
	stopped := ctx.Err() != nil || q.options.TimeLimit > 0 && time.Since(began) >= q.options.TimeLimit
	resolved, err := q.city.Prepared.ResolveCohort([]tourkit.Tourist{q.tourist})
	if err != nil {
		return nil, err
	}
	resolved[0].Apps = nil
	return &solve.Run{
		CreatedAt: began, Command: "plan", Options: q.options, Scenario: q.scenario, Mode: cmp.Or(q.city.Mode, "walking"),
		POIs: q.city.POIs, Sources: q.city.Sources, Tourists: slices.Repeat(resolved, len(days)),
		Result: &solve.Result{Status: solve.Feasible, Stopped: stopped, Tourists: days, Warnings: q.warnings},
	}, nil
}

// DayChoice lets a request be about the day that a slider shows. A new search under that budget could find another.
type DayChoice struct {
	Length int `query:"length_s" minimum:"1" maximum:"172800" doc:"Take, of the days that best-days gives for this body, the best that lasts no longer than this."`
}

// chosen is the plan, or one of the best days.
func (q *search) chosen(ctx context.Context, choice DayChoice) (*solve.Run, error) {
	if choice.Length == 0 {
		return q.plan(ctx)
	}
	run, err := q.bestDays(ctx)
	if err != nil {
		return nil, err
	}
	days := run.Result.Tourists
	count, _ := slices.BinarySearchFunc(days, choice.Length+1, func(day solve.Plan, length int) int { return cmp.Compare(day.Duration, length) })
	if count == 0 {
		return nil, invalid("query.length_s", "no day is that short; the shortest takes %s", units.SpellDuration(days[0].Duration))
	}
	day, t := days[count-1], run.Tourists[0]
	if t.Budget = min(t.Budget, choice.Length); t.TripDays != nil {
		t.TripDays = []tourkit.TripDay{t.TripDays[0]}
		t.TripDays[0].Budget = t.Budget
	}
	day.Budget = t.Budget
	for _, shorter := range days[:count] {
		itinerary := solve.Itinerary{Profit: shorter.Profit, Duration: shorter.Duration}
		for _, stop := range shorter.Stops {
			itinerary.POIs = append(itinerary.POIs, stop.POI)
		}
		day.Front = append(day.Front, itinerary)
	}
	run.Tourists, run.Result.Tourists = []tourkit.Tourist{t}, []solve.Plan{day}
	return run, nil
}
