// Package explain says why a run came out as it did. It keeps what is
// proven apart from what the solver merely chose.
package explain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/names"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

// Explanation answers one question about a run.
type Explanation struct {
	Run     int64  `json:"run"`
	Tourist string `json:"tourist,omitempty"`
	POI     string `json:"poi,omitempty"`
	Summary string `json:"summary"`
	// Proven holds what follows from the constraints, or can be read off the plan.
	Proven []Finding `json:"proven"`
	// TradeOffs holds what could have been otherwise, at a cost.
	TradeOffs []Finding `json:"trade_offs"`
	// Unproven holds what a search suggests, but did not finish proving.
	Unproven []Finding `json:"unproven"`
	Warnings []string  `json:"warnings,omitempty"`
}

// Finding is one reason. The fields after Text are set where they apply.
type Finding struct {
	Kind Kind   `json:"kind"`
	Text string `json:"text"`

	Tourist     string   `json:"tourist,omitempty"`
	POI         string   `json:"poi,omitempty"`
	Host        string   `json:"host,omitempty"`
	Full        []Period `json:"full,omitempty"`
	LeastBudget *int     `json:"least_budget_s,omitempty"`
	ProfitCost  *float64 `json:"profit_cost,omitempty"`
	Itinerary   []string `json:"itinerary,omitempty"`
	Flow        *Flow    `json:"flow,omitempty"`
}

// Kind lets a script tell findings apart.
type Kind string

// The kinds of finding.
const (
	Unplanned     Kind = "unplanned"
	LeastBudget   Kind = "least_budget"
	BestItinerary Kind = "best_itinerary"
	LessThanBest  Kind = "less_than_best"
	FullyServed   Kind = "fully_served"
	POIFull       Kind = "poi_full"
	HostFull      Kind = "host_full"
	Sharing       Kind = "sharing"
	Degraded      Kind = "degraded"
	Included      Kind = "included"
	Excluded      Kind = "excluded"
	InclusionCost Kind = "inclusion_cost"
	CoVisited     Kind = "co_visited"
	BestTrip      Kind = "best_trip"
	DayOfTrip     Kind = "day"
	BreakTaken    Kind = "break"
	NoBreak       Kind = "no_break"
	Limit         Kind = "limit"
	NoRoom        Kind = "no_room"
	PlaceWorth    Kind = "place_worth"
	Waits         Kind = "waits"
	AssumedHours  Kind = "assumed_hours"
	Caution       Kind = "caution"
	Ride          Kind = "ride"
	ChosenStart   Kind = "start"
)

// Period is a time on the day's clock, in seconds.
type Period struct {
	From int `json:"from_s"`
	To   int `json:"to_s"`
}

// inquiry gathers an explanation.
type inquiry struct {
	Explanation
	run *solve.Run
	// met is the network as the tourist in question meets it, on the clock of their date.
	met network.Day
	// clock writes a time of day or, where there is no start time, the time elapsed.
	clock func(seconds int) string
	// lang is that of the tourist in question.
	lang string
	// city is as it is now. Questions that need a new search are put to it.
	city *tourkit.City
}

func newInquiry(run *solve.Run, city *tourkit.City) *inquiry {
	q := &inquiry{
		Explanation: Explanation{Run: run.ID, Proven: []Finding{}, TradeOffs: []Finding{}, Unproven: []Finding{}},
		run:         run, city: city, clock: words.Elapsed,
	}
	if slices.ContainsFunc(run.Tourists, func(t tourkit.Tourist) bool { return t.Start != nil }) {
		q.clock = words.Clock
	}
	if run.Cohort.Around != nil {
		q.report(false, Finding{Kind: NoRoom, Text: "This run was planned around others. They take room too, and the loads here do not count them."})
	}
	return q
}

// meet takes the view of the tourist at some index.
func (q *inquiry) meet(index int) {
	q.met = network.From(q.run.Result.Tourists[index].Date, q.run.Result, q.run.Scenario, q.run.POIs)
	q.clock, q.lang = words.TimesFor(q.run.Tourists[index].Start), q.run.Tourists[index].Lang
}

// report files a finding that is proven only if its search was.
func (q *inquiry) report(proven bool, f Finding) {
	if proven {
		q.Proven = append(q.Proven, f)
	} else {
		q.Unproven = append(q.Unproven, f)
	}
}

func (q *inquiry) options() solve.Options {
	options := q.run.Options
	options.TimeLimit, options.Solver, options.Reroute, options.BestOnly = 0, solve.Builtin, false, true
	return options
}

// found turns a fault in today's city into a warning.
func (q *inquiry) found(ctx context.Context, fronts *solve.Fronts, err error) (*solve.Fronts, error) {
	if fault := new(tourkit.InputError); errors.As(err, &fault) {
		q.Warnings = append(q.Warnings, fmt.Sprintf("the city has changed since run %d, so nothing can be tried again: %s", q.run.ID, fault.Cause))
		return nil, nil
	}
	return fronts, errors.Join(err, ctx.Err())
}

// searchAgain repeats stage 1 for a tourist's days, and warns if the outcome differs from the run's.
// It gives nil, with a warning, where today's city cannot.
func (q *inquiry) searchAgain(ctx context.Context, index int) (*solve.Fronts, error) {
	q.lang = q.run.Tourists[index].Lang
	days, day := q.withItsTrip(index)
	fronts, err := solve.FindFronts(ctx, q.cityFor(index), days, q.options())
	fronts, err = q.found(ctx, fronts, err)
	if fronts == nil || err != nil {
		return nil, err
	}
	then, now := q.run.Result.Tourists[index].Front, fronts.Front(day).Itineraries
	same := len(then) == len(now)
	for i := 0; same && i < len(then); i++ {
		same = then[i].Duration == now[i].Duration && math.Abs(then[i].Profit-now[i].Profit) < tolerance
	}
	// Around others, a trip may have been dealt again in the room that they left.
	dealtAgain := q.aroundOthers() && !q.run.Result.Tourists[index].FrontComplete
	if !same && !dealtAgain && !q.run.Result.Stopped {
		q.Warnings = append(q.Warnings, fmt.Sprintf("the city has changed since run %d; the alternatives here are worked out on today's data", q.run.ID))
	}
	return fronts, nil
}

func (q *inquiry) aroundOthers() bool {
	return q.run.Cohort.Around != nil || q.run.Cohort.BookedFor != ""
}

const tolerance = 1e-6

func (q *inquiry) name(id string) string {
	for _, pois := range [][]tourkit.POI{q.run.POIs, q.city.POIs} {
		for _, poi := range pois {
			if poi.ID == id {
				name, _ := names.In(poi, q.lang)
				return name
			}
		}
	}
	return id
}

func (q *inquiry) names(ids []string) []string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = q.name(id)
	}
	return names
}

func percent(part, whole float64) float64 {
	if whole == 0 {
		return 100
	}
	return 100 * part / whole
}
