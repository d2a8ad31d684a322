package solve

import (
	"cmp"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/check"
)

// Check verifies that a result is a plan for a problem: every itinerary and front
// point against its tourist's constraints, every slot against its capacity, and every
// figure against its definition. The error names each violation. Check does not
// repeat the proofs behind FrontComplete and Bound.
func Check(problem Problem, options Options, result *Result) error {
	if err := problem.validate(); err != nil {
		return err
	}
	// Only the settings that decide a profit matter here, and the rest may be left zero.
	scoring := DefaultOptions()
	scoring.Model, scoring.Alpha, scoring.Interest = cmp.Or(options.Model, Paper), options.Alpha, cmp.Or(options.Interest, ByTime)
	if err := scoring.Validate(); err != nil {
		return err
	}
	if result == nil {
		return &tourkit.InputError{Cause: "there is no result", Remedy: "solve the problem first"}
	}
	tourists, err := Resolve(problem.City, problem.Tourists)
	if err != nil {
		return err
	}
	return problem.Around.tell(newChecker(check.NewCity(problem.City, nil), tourists, problem.Scenario, options, nil)).Check(result.forChecker(nil))
}

// newChecker takes a resolved cohort.
func newChecker(city check.City, tourists []tourkit.Tourist, s Scenario, o Options, poll parallel.Poll) *check.Checker {
	scenario := check.Scenario{SlotSeconds: s.SlotSeconds, Bandwidth: s.Bandwidth, VisitorLimit: s.VisitorLimit}
	for _, app := range s.Apps {
		scenario.Apps = append(scenario.Apps, check.App(app))
	}
	for _, host := range s.Hosts {
		scenario.Hosts = append(scenario.Hosts, check.Host(host))
	}
	return check.New(city, tourists, scenario, check.Options{
		Balanced: o.Model == Balanced, Learned: o.Model == Learned, Alpha: o.Alpha, ByFrequency: o.Interest == ByFrequency,
		PublishedRule: o.Dominance == Published, Reroute: o.Reroute, MinShare: o.MinShare, Workers: o.Workers, Poll: poll,
	})
}

func (r *Result) forChecker(poll parallel.Poll) *check.Result {
	plans := make([]check.Plan, len(r.Tourists))
	for i := range plans {
		poll.Check()
		plans[i] = r.Tourists[i].forChecker()
	}
	return &check.Result{
		Status: string(r.Status), Objective: r.Objective, Bound: r.Bound, Gap: r.Gap, MeanAE: r.MeanAE, MeanUE: r.MeanUE, Tourists: plans,
	}
}

func (p Plan) forChecker() check.Plan {
	stops, front := make([]*check.Stop, len(p.Stops)), make([]*check.Itinerary, len(p.Front))
	for i := range stops {
		stops[i] = (*check.Stop)(&p.Stops[i])
	}
	for i := range front {
		front[i] = (*check.Itinerary)(&p.Front[i])
	}
	return check.Plan{
		ID: p.ID, Trip: p.Trip, Day: p.Day, Budget: p.Budget, Apps: p.Apps, Date: p.Date, Start: p.Start, FrontStart: p.FrontStart, Party: p.Party,
		Unplanned: p.Unplanned, Full: (*check.Full)(p.Full), Profit: p.Profit, Duration: p.Duration, AE: p.AE, UE: p.UE,
		FrontComplete: p.FrontComplete, BestProfit: p.BestProfit, ProfitBound: p.ProfitBound,
		TripProfitBound: p.TripProfitBound, TripProven: p.TripProven, Rerouted: p.Rerouted, HoursWaived: p.HoursWaived,
		Stops: stops, Break: (*check.Pause)(p.Break), FinalLeg: p.FinalLeg, FinalLegMeters: p.FinalLegMeters, FinalLegParts: p.FinalLegParts, Front: front,
	}
}
