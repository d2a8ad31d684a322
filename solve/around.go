package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/check"
	"tourkit/solve/internal/room"
	"tourkit/solve/internal/stage2"
)

// Around is those who are planned already. They keep their itineraries and at least their minimums, and
// newcomers are planned in the room that is left. A newcomer may wait for room as for opening, and a
// newcomer's trip is planned whole or not at all.
type Around struct {
	// Run and Bookings say where the holds came from, if that is known. A run records these two.
	Run      int64  `json:"run,omitempty"`
	Bookings bool   `json:"bookings,omitempty"`
	Holds    []Hold `json:"-"`
}

// Hold is what one planned stop takes.
type Hold struct {
	POI string
	// Date is empty for an undated tourist. Arrive and Depart are in seconds on its clock.
	Date           string
	Arrive, Depart int
	People         int
	// MinMbps and MinCores are never taken from it. What Mbps and Cores have beyond them is shared with newcomers.
	MinMbps, Mbps, MinCores, Cores float64
	Host                           string
}

// Holds lists what each of a run's stops takes, in the order of its plans. A degraded stop holds what it was given.
func (r *Run) Holds() ([]Hold, error) {
	if err := r.Validate(); err != nil {
		return nil, err
	}
	var holds []Hold
	for i, plan := range r.Result.Tourists {
		demand, err := r.Scenario.Demand(r.Tourists[i])
		if err != nil {
			return nil, err
		}
		for _, stop := range plan.Stops {
			holds = append(holds, Hold{
				POI: stop.POI, Date: plan.Date, Arrive: stop.Arrive, Depart: stop.Depart, People: r.Tourists[i].People(),
				MinMbps: min(stop.Mbps, demand.MinMbps), Mbps: stop.Mbps, MinCores: min(stop.Cores, demand.MinCores), Cores: stop.Cores,
				Host: *cmp.Or(stop.Host, new("")),
			})
		}
	}
	return holds, nil
}

// latestHold is past the end of any day, in seconds on its clock.
const latestHold = 2*timeline.Day + tourkit.MaxBudget

func (a *Around) validate() error {
	if a == nil {
		return nil
	}
	isDate := map[string]bool{"": true}
	for _, h := range a.Holds {
		if !isDate[h.Date] {
			_, err := time.Parse(time.DateOnly, h.Date)
			isDate[h.Date] = err == nil
		}
		if !isDate[h.Date] || h.Arrive < 0 || h.Depart < h.Arrive || h.Depart > latestHold || h.People < 0 || h.People > tourkit.MaxParty ||
			!within(h.MinMbps, 0, h.Mbps) || !within(h.MinCores, 0, h.Cores) || max(h.Mbps, h.Cores) > maxCapacity {
			return &tourkit.InputError{
				Cause:  fmt.Sprintf("a stop to plan around, at POI %q on %q, has a date, a time, a party or an amount out of range", h.POI, h.Date),
				Remedy: "use the stops as they were planned",
			}
		}
	}
	return nil
}

// admits refuses a general solver, whose program has no place for the holds.
func (a *Around) admits(options Options) error {
	if a != nil && (options.Solver != Builtin || options.MPS != nil) {
		return badSetting("use the built-in solver, and write no MPS file", "planning around others is not one mixed-integer program")
	}
	return a.validate()
}

func (f *Fronts) isOneParty() bool { return len(f.tourists) == max(1, f.tourists[0].Days) }

func (f *Fronts) hasTrips() bool {
	return slices.ContainsFunc(f.tourists, func(t tourkit.Tourist) bool { return t.Days > 1 })
}

// record is what a run keeps of it.
func (a *Around) record() *Around {
	if a == nil {
		return nil
	}
	return &Around{Run: a.Run, Bookings: a.Bookings}
}

// allocateAround is [Fronts.Allocate] in the room that others leave. Stage 2 proposes a day for each
// newcomer, and [admission] keeps those that fit and searches again for the rest.
func (f *Fronts) allocateAround(ctx context.Context, scenario Scenario, options Options, around *Around) (_ *Result, err error) {
	defer parallel.Recover(&err)
	poll := f.abandonOn(ctx, options)
	ctx, cancel := withLimit(ctx, options.TimeLimit)
	defer cancel()
	f = f.polling(poll)
	began, proposing := time.Now(), options
	alone := f.isOneParty()
	proposing.BestOnly = options.BestOnly || alone
	groups, settings := f.groups(scenario, proposing), stage2.Settings{Gap: options.Gap, Workers: options.Workers}
	for i, g := range groups {
		part, cancel := stage2.WithShareOfTime(ctx, 1/float64(len(groups)-i+1))
		if proposing.BestOnly {
			g.solution = stage2.Solve(part, g.problem, settings)
		} else {
			f.proposeAround(part, g, scenario, options, around.Holds)
		}
		f.stopped = f.stopped || part.Err() != nil || g.solution.Hurried
		cancel()
	}
	result := &Result{Tourists: make([]Plan, len(f.tourists))}
	f.describeAll(result.Tourists, groups, scenario)
	proven := f.newAdmission(scenario, options, around.Holds).admitAll(ctx, result.Tourists)
	f.addCautions(result.Tourists)
	result.addUp(f.tourists, scenario, alone && proven)
	result.Warnings = slices.Concat(f.assumedHoursWarnings(result.Tourists), f.hoursWarnings(), f.tripWarnings(scenario), f.idleFeedWarnings(), f.aroundWarnings(around))
	result.Stopped, result.Seconds = f.stopped || ctx.Err() != nil, Timing{Stage1: f.seconds, Stage2: time.Since(began).Seconds()}
	checker := newChecker(f.prepared.records, f.scoredAs, scenario, options, f.poll)
	if err := around.tell(checker).Check(result.forChecker(f.poll)); err != nil {
		return nil, fmt.Errorf("the plan failed its check, which is a bug in tourkit: %w", err)
	}
	return result, nil
}

func (a *Around) tell(checker *check.Checker) *check.Checker {
	if a == nil {
		return checker
	}
	holds := make([]check.Hold, len(a.Holds))
	for i, h := range a.Holds {
		holds[i] = check.Hold(h)
	}
	return checker.Around(holds)
}

// aroundWarnings speaks up where a run was named, and can take no room for want of a shared timeline.
func (f *Fronts) aroundWarnings(around *Around) []string {
	dated := f.tourists[0].Date != ""
	if len(around.Holds) == 0 || slices.ContainsFunc(around.Holds, func(h Hold) bool { return (h.Date != "") == dated }) ||
		slices.ContainsFunc(f.tourists, func(t tourkit.Tourist) bool { return (t.Date != "") != dated }) {
		return nil
	}
	if dated {
		return []string{"those planned already have no date, so they take no room from tourists who have one"}
	}
	return []string{"those planned already have dates, so they take no room from tourists who have none; give a date"}
}

// proposeAround solves a group together with the holds in its time. Stage 2 takes each run of holds for a tourist
// with one itinerary. It may turn such a one away or degrade it, so its plan is only a proposal.
func (f *Fronts) proposeAround(ctx context.Context, g *group, scenario Scenario, options Options, holds []Hold) {
	g.problem.Tourists = append(g.problem.Tourists, f.holders(g, scenario, holds)...)
	settings, own := stage2.Settings{Gap: options.Gap, Workers: options.Workers}, f.routers(g, scenario)
	if !g.problem.LimitsBind() && !options.Reroute {
		g.solution = stage2.Solve(ctx, g.problem, settings)
		return
	}
	tourists := g.problem.Tourists
	g.problem, g.solution = stage2.SolveBeyondFronts(ctx, g.problem, func(t int) stage2.Router {
		if t < len(g.members) {
			return own(t)
		}
		return fixedRouter{tourists[t].Candidates[0]}
	}, settings)
	f.startEarly(ctx, g, scenario)
}

// holders joins the holds that follow one another with the same needs, as one tourist's do.
func (f *Fronts) holders(g *group, scenario Scenario, holds []Hold) (holders []stage2.Tourist) {
	slots, last, shifts := timeline.SlotsOn(g.date, scenario.SlotSeconds), f.tourists[g.members[len(g.members)-1]].Date, map[string]int{}
	from, to := f.span(g.members)
	to += timeline.Between(g.date, last)
	for _, h := range holds {
		if _, known := shifts[h.Date]; !known {
			shifts[h.Date] = timeline.Between(g.date, h.Date)
		}
		poi, plannable := f.model.Find(h.POI)
		arrive, depart := shifts[h.Date]+h.Arrive, shifts[h.Date]+h.Depart
		if !plannable || (h.Date == "") != (g.date == "") || depart < from || arrive > to {
			continue
		}
		var holder stage2.Tourist
		for resource, amount := range h.least() {
			if g.problem.Capacity[resource] != nil {
				holder.Demand[resource] = stage2.Demand{Min: amount, Max: amount}
			}
		}
		if !holder.Competes() {
			continue
		}
		first, end := slots.Held(max(0, arrive), depart)
		stop := stage2.Stop{POI: int32(poi), From: int32(first), To: int32(end)}
		if n := len(holders) - 1; n >= 0 && holders[n].Demand == holder.Demand {
			day := holders[n].Candidates[0]
			if day.Stops[len(day.Stops)-1].To-1 <= stop.From && !slices.Contains(day.POIs(), poi) {
				day.Stops = append(day.Stops, stop)
				continue
			}
		}
		if holder.Candidates = []*stage2.Candidate{{Share: 1, Stops: []stage2.Stop{stop}}}; holder.Demand[stage2.Places].Min > 0 {
			holder.Candidates = append(holder.Candidates, stage2.Nowhere)
		}
		holders = append(holders, holder)
	}
	return holders
}

func (h Hold) least() room.Amounts {
	return room.Amounts{stage2.Bandwidth: stage2.AmountOf(h.MinMbps), stage2.Cores: stage2.AmountOf(h.MinCores), stage2.Places: stage2.AmountOf(float64(h.People))}
}

// fixedRouter is that of one who keeps their itinerary.
type fixedRouter struct{ only *stage2.Candidate }

func (fixedRouter) Neighbours(*stage2.Candidate, func() float64, func(*stage2.Candidate)) {}

func (r fixedRouter) All(int) ([]*stage2.Candidate, bool) { return []*stage2.Candidate{r.only}, true }

// addUp works out each plan's AE and UE, and the totals, from the stops. The bound is every planned
// tourist's best day, fully served, or their own day where that is proven to be the best with room.
func (r *Result) addUp(tourists []tourkit.Tourist, scenario Scenario, proven bool) {
	top, users, degraded, complete := 0.0, 0, false, true
	for _, plan := range r.Tourists {
		top, complete = max(top, plan.BestProfit), complete && plan.FrontComplete && plan.Full == nil
	}
	for i := range r.Tourists {
		plan := &r.Tourists[i]
		if plan.AE, plan.UE = 0, 0; len(plan.Stops) == 0 {
			continue
		}
		demand, _ := scenario.Demand(tourists[i]) // the scenario has admitted the tourist
		for _, stop := range plan.Stops {
			plan.AE, degraded = plan.AE+ratio(stop.Mbps, demand.MaxMbps)+ratio(stop.Cores, demand.MaxCores), degraded || stop.Degraded
		}
		plan.AE /= float64(2 * len(plan.Stops))
		plan.UE, r.Objective = plan.AE*ratio(plan.Profit, top), r.Objective+(plan.Share()+plan.AE)
		if proven {
			r.Bound += plan.Share() + 1
		} else {
			r.Bound += 2
		}
		if len(plan.Apps) > 0 {
			r.MeanAE, r.MeanUE, users = r.MeanAE+plan.AE, r.MeanUE+plan.UE, users+1
		}
		r.Candidates += max(1, len(plan.Front))
	}
	r.MeanAE, r.MeanUE = r.MeanAE/float64(max(1, users)), r.MeanUE/float64(max(1, users))
	r.Bound = max(r.Bound, r.Objective) // a share can pass 1 by rounding
	switch r.Gap = 1 - ratio(r.Objective, r.Bound); {
	case r.Bound == 0:
		r.Status = NoPlan
	case degraded:
		r.Status = Relaxed
	case r.Gap <= optimalGap && complete:
		r.Status = Optimal
	default:
		r.Status = Feasible
	}
}
