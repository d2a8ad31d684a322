package plancmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/shares"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/names"
	"tourkit/internal/network"
	"tourkit/internal/words"
	"tourkit/solve"
)

const (
	busiestShown     = 5
	itinerariesShown = 3
	nameWidth        = 34
	screenWidth      = 100
)

func printSolve(w io.Writer, o outcome) {
	printRunSummary(w, o)
	days := network.Days(o.Result, o.Scenario, o.POIs)
	printFullest(w, days)
	printBusiest(w, days)
	shown := samplePlans(o.Result.Tourists)
	fmt.Fprintf(w, "\nItineraries (%d of %s)\n", len(shown), words.Count(len(o.Result.Tourists)))
	for _, plan := range shown {
		printBriefPlan(w, plan, o.timesOf(plan))
	}
	if o.fronts {
		for _, plan := range o.Result.Tourists {
			fmt.Fprintf(w, "\nFront of %s%s\n", term.Clean(plan.ID), frontStartText(plan))
			printItineraries(w, o, plan, plan.Front)
		}
	}
	printNextSteps(w, o, shown[0].ID)
	printNotice(w, o.notice)
}

// printNotice ends a screen with the credit that its data is owed, if any.
func printNotice(w io.Writer, notice string) {
	if notice != "" {
		fmt.Fprintf(w, "\n%s\n", notice)
	}
}

func printRunSummary(w io.Writer, o outcome) {
	r := o.Result
	var planned, complete, rerouted, stops, degraded int
	var unplanned []solve.Plan
	for _, plan := range r.Tourists {
		planned, complete, rerouted = planned+count(plan.Unplanned == nil), complete+count(plan.FrontComplete), rerouted+count(plan.Rerouted)
		for _, stop := range plan.Stops {
			stops, degraded = stops+1, degraded+count(stop.Degraded)
		}
		if plan.Unplanned != nil {
			unplanned = append(unplanned, plan)
		}
	}
	fmt.Fprintf(w, "Planned %s of %s in %.1f s, and checked the plan.\n\n", words.Count(planned), words.Plural(len(r.Tourists), words.Entry(o.Tourists)), r.Seconds.Stage1+r.Seconds.Stage2)
	table := term.Table{Indent: "  "}
	table.Row("Status", fmt.Sprintf("%s, gap %.2f%% (objective %.2f, bound %.2f)", r.Status, 100*r.Gap, r.Objective, r.Bound))
	if r.Stopped {
		table.Row("Stopped", "early; this is the best plan so far")
	}
	if degraded > 0 {
		table.Row("Degraded", fmt.Sprintf("%s of %s get less than their minimum", words.Count(degraded), words.Plural(stops, "stop")))
	}
	if len(unplanned) > 0 {
		table.Row("Unplanned", fmt.Sprintf("%s, such as %s: %s", words.Count(len(unplanned)), unplanned[0].ID, *unplanned[0].Unplanned))
	}
	if spread := shares.Of(r).String(); spread != "" && o.Options.MinShare > 0 {
		table.Row("Shares", fmt.Sprintf("%s (minimum %.4g%%)", spread, 100*o.Options.MinShare))
	} else if spread != "" {
		table.Row("Shares", spread)
	}
	if starts := laterStartsText(o.Run); starts != "" {
		table.Row("Starts", starts)
	}
	if slices.ContainsFunc(r.Tourists, func(p solve.Plan) bool { return len(p.Apps) > 0 && p.Unplanned == nil }) {
		table.Row("Mean AE", fmt.Sprintf("%.3f, the share of what applications could use that they get", r.MeanAE))
		table.Row("Mean UE", fmt.Sprintf("%.3f, AE weighted by profit", r.MeanUE))
	}
	if trips, proven := countTrips(r.Tourists); trips > 0 {
		table.Row("Trips", fmt.Sprintf("%s, of which %s proven best; the bound holds for their POIs as dealt to the days", words.Count(trips), words.Count(proven)))
	}
	table.Row("Fronts", fmt.Sprintf("%s of %s proven complete; %s on offer", words.Count(complete), words.Count(len(r.Tourists)), words.Plural(r.Candidates, "candidate")))
	if o.Options.Reroute || rerouted > 0 {
		table.Row("Rerouted", words.Plural(rerouted, words.Entry(o.Tourists)))
	}
	table.Row("Settings", fmt.Sprintf("%s model, %s dominance, %s ends, scenario %s", o.Options.Model, o.Options.Dominance, o.Ends(), o.Scenario.Name))
	if draw := o.Cohort.Draw; draw != nil {
		table.Row("Cohort", fmt.Sprintf("drawn with seed %d; %s redrawn because no itinerary fitted", draw.Seed, words.Count(o.Cohort.Redrawn)))
	}
	if around := o.Cohort.Around; around != nil {
		whom := "the bookings"
		if !around.Bookings {
			whom = fmt.Sprintf("run %d", around.Run)
		}
		table.Row("Around", whom+"; every figure here counts the newcomers alone")
	}
	table.Print(w)
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func printBusiest(w io.Writer, days []network.Day) {
	var all []datedLoad
	for _, day := range days {
		for _, load := range day.POIs {
			all = append(all, datedLoad{load, day.Date})
		}
	}
	slices.SortStableFunc(all, func(a, b datedLoad) int { return cmp.Compare(b.Stops, a.Stops) })
	table := term.Table{Right: []int{1, 2, 3}}
	table.Row("Busiest POIs", "Visits", "Peak Mbps", "Full for")
	for _, b := range all[:min(busiestShown, len(all))] {
		table.Row("  "+term.Shorten(b.Name, nameWidth), words.Count(b.Stops), fmt.Sprintf("%.5g of %.7g", b.Peak, b.Capacity), b.fullFor(), b.date)
	}
	fmt.Fprintln(w)
	table.Print(w)
}

// samplePlans picks the first plans that have a few stops, which show most in least room.
func samplePlans(plans []solve.Plan) []solve.Plan {
	planned := slices.DeleteFunc(slices.Clone(plans), func(p solve.Plan) bool { return p.Unplanned != nil })
	awkward := func(p solve.Plan) int { return max(0, 3-len(p.Stops), len(p.Stops)-4) }
	slices.SortStableFunc(planned, func(a, b solve.Plan) int { return cmp.Compare(awkward(a), awkward(b)) })
	return planned[:min(itinerariesShown, len(planned))]
}

// timesOf gives the way to write a plan's times.
func (o outcome) timesOf(plan solve.Plan) func(seconds int) string {
	i, _ := o.FindTourist(plan.ID) // the plan is the run's own
	return words.TimesFor(o.Tourists[i].Start)
}

func printBriefPlan(w io.Writer, plan solve.Plan, clock func(int) string) {
	fmt.Fprintf(w, "  %s: %s of %s, %s, AE %.2f\n", term.Clean(plan.ID), words.Duration(plan.Duration), words.Duration(plan.Budget),
		term.Clean(cmp.Or(strings.Join(plan.Apps, "+"), "no application")), plan.AE)
	var stops []string
	for i, stop := range plan.Stops {
		stops = append(stops, clock(stop.Arrive)+" "+term.Shorten(term.Clean(stop.Name), nameWidth))
		if note := stop.HoursNote(); note != "" {
			stops[len(stops)-1] += " (" + note + ")"
		}
		if plan.Break != nil && plan.Break.AfterStop == i+1 {
			stops = append(stops, clock(plan.Break.Start)+" break")
		}
	}
	term.PrintWrapped(w, "    ", stops, " → ", screenWidth)
}

func printItineraries(w io.Writer, o outcome, plan solve.Plan, itineraries []solve.Itinerary) {
	labels, lang := map[string]string{}, ""
	if i := slices.IndexFunc(o.Tourists, func(t tourkit.Tourist) bool { return t.ID == plan.ID }); i >= 0 {
		lang = o.Tourists[i].Lang
	}
	for _, poi := range o.POIs {
		name, _ := names.In(poi, lang)
		labels[poi.ID] = term.Shorten(term.Clean(name), nameWidth)
	}
	for _, it := range itineraries {
		var stops []string
		for _, id := range it.POIs {
			stops = append(stops, labels[id])
		}
		share := 100.0
		if plan.BestProfit > 0 {
			share *= it.Profit / plan.BestProfit
		}
		term.PrintWrapped(w, fmt.Sprintf("  %6s  %3.0f%%  ", words.Duration(it.Duration), share), stops, " → ", screenWidth)
	}
}

func printNextSteps(w io.Writer, o outcome, tourist string) {
	if o.ID == 0 {
		fmt.Fprintln(w, "\nNot stored. Add --json to see every itinerary.")
		return
	}
	db := term.ShellWord(o.db)
	fmt.Fprintf(w, "\nStored as run %d. To see the rest:\n", o.ID)
	for _, command := range []string{
		fmt.Sprintf("tourkit report --db %s", db),
		fmt.Sprintf("tourkit explain --db %s --tourist %s", db, term.ShellWord(tourist)),
		fmt.Sprintf("sqlite3 -box %s 'SELECT * FROM run_stops WHERE run_id = %d'", db, o.ID),
	} {
		fmt.Fprintln(w, " ", term.Clean(command))
	}
}
