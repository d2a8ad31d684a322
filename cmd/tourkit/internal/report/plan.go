package report

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

// planView is a run's headline figures and its use of the network and of places.
type planView struct {
	Planned, Stops, Degraded, CompleteFronts int
	// UsesApps is false where nobody runs an application, so that the network is idle.
	UsesApps     bool
	Verdict, Gap string
	// Entry is what Planned counts: tourists, or days where there are trips.
	Entry  string
	Days   []dayView
	Crowds *crowdsView
	Shares *bars
}

var verdicts = map[solve.Status]string{
	solve.Optimal:  "Proven optimal",
	solve.Feasible: "Every limit is kept",
	solve.Relaxed:  "Some stops get less than a minimum",
	solve.NoPlan:   "Nobody could be planned",
}

func newPlanView(run *solve.Run) *planView {
	if run == nil {
		return nil
	}
	view := &planView{Entry: words.Entry(run.Tourists), Verdict: verdicts[run.Result.Status], Gap: fmt.Sprintf("%.2f%%", 100*run.Result.Gap)}
	for _, plan := range run.Result.Tourists {
		view.add(plan)
	}
	days := network.Days(run.Result, run.Scenario, run.POIs)
	view.Crowds, view.Shares = newCrowdsView(run, days), shareBars(run)
	for _, day := range days {
		shown := newDayView(day, clockTitle(run.Tourists))
		shown.Unpriced = whyUnpriced(run, run.Result.Prices, "the network")
		view.Days = append(view.Days, shown)
	}
	return view
}

func (v *planView) add(plan solve.Plan) {
	if plan.Unplanned != nil {
		return
	}
	v.Planned++
	v.Stops += len(plan.Stops)
	v.UsesApps = v.UsesApps || len(plan.Apps) > 0
	if plan.FrontComplete {
		v.CompleteFronts++
	}
	for _, stop := range plan.Stops {
		if stop.Degraded {
			v.Degraded++
		}
	}
}

// clockTitle names the day's clock, which is the time of day only if someone has a start time.
func clockTitle(tourists []tourkit.Tourist) string {
	if slices.ContainsFunc(tourists, func(t tourkit.Tourist) bool { return t.Start != nil }) {
		return "Time of day"
	}
	return elapsedTitle
}

const elapsedTitle = "Hours and minutes from the start"
