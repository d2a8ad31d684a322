package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/words"
	"tourkit/solve"
)

func printPlan(w io.Writer, o outcome) {
	plan := o.Result.Tourists[0]
	fmt.Fprintf(w, "%s in %s of %s, with a profit of %.4g. %s\n\n", words.Plural(len(plan.Stops), "stop"),
		words.Duration(plan.Duration), words.Duration(plan.Budget), plan.Profit, assurance(plan))
	printTimetable(w, plan, o.Tourists[0], o.POIs, o.mode)

	others, heading := shorterDays(plan), "Shorter days"
	if o.fronts {
		others, heading = plan.Front, "The whole front"
	}
	if len(others) > 0 {
		fmt.Fprintf(w, "\n%s, with their share of the best profit\n", heading)
		printItineraries(w, o, plan, others)
	}
	if o.ID != 0 {
		fmt.Fprintf(w, "\nStored as run %d.\n", o.ID)
	}
	printNotice(w, o.notice)
}

// assurance says what is proven of a plan's profit.
func assurance(plan solve.Plan) string {
	switch {
	case plan.Profit < plan.BestProfit:
		return fmt.Sprintf("A day with %.4g fits too, but has a poorer network or no room.", plan.BestProfit)
	case plan.ProfitBound <= plan.Profit:
		return "No day that fits has more."
	default:
		return fmt.Sprintf("No day that fits has more than %.4g.", plan.ProfitBound)
	}
}

func printTimetable(w io.Writer, plan solve.Plan, t tourkit.Tourist, pois []tourkit.POI, mode string) {
	verb := map[string]string{"": "walk", "walking": "walk", "driving": "drive", "cycling": "cycle"}[mode]
	if verb == "" {
		verb = "travel"
	}
	table := term.Table{Indent: "  ", Right: []int{2}}
	estimates, clock := false, words.TimesFor(t.Start)
	leg := func(from, seconds int, estimated bool, to string) {
		length := onTheClock(from, from+seconds)
		if estimated {
			length, estimates = "~"+length, true
		}
		table.Row(clock(from), "  "+verb+to, length)
	}
	for i, stop := range plan.Stops {
		if i > 0 || t.Origin != nil {
			leg(stop.Arrive-stop.Wait-stop.Leg, stop.Leg, stop.LegEstimated, "")
		}
		if stop.Wait > 0 {
			table.Row(clock(stop.Arrive-stop.Wait), "  wait for opening", onTheClock(stop.Arrive-stop.Wait, stop.Arrive))
		}
		category := ""
		if i := slices.IndexFunc(pois, func(poi tourkit.POI) bool { return poi.ID == stop.POI }); i >= 0 {
			category = pois[i].Category
		}
		table.Row(clock(stop.Arrive), term.Shorten(stop.Name, nameWidth+10), onTheClock(stop.Arrive, stop.Depart), category, grantText(plan, stop))
	}
	end := plan.Start + plan.Duration
	if t.Destination != nil {
		leg(end-plan.FinalLeg, plan.FinalLeg, plan.FinalLegEstimated, " to the destination")
	}
	table.Row(clock(end), "End")
	table.Print(w)
	if estimates {
		fmt.Fprintln(w, "  ~ estimated from the straight-line distance")
	}
	if note := plan.Assumptions(); note != "" {
		fmt.Fprintln(w, " ", note)
	}
}

// onTheClock is a length as the printed times give it, so that a timetable adds up.
func onTheClock(from, to int) string {
	if to-from < 60 {
		return words.Duration(to - from)
	}
	return words.Duration((to/60 - from/60) * 60)
}

func grantText(plan solve.Plan, stop solve.Stop) string {
	if len(plan.Apps) == 0 {
		return ""
	}
	parts := []string{fmt.Sprintf("%.4g Mbps", stop.Mbps)}
	if stop.Host != nil {
		cores := fmt.Sprintf("%.3g cores", stop.Cores)
		if stop.Cores == 1 {
			cores = "1 core"
		}
		parts = append(parts, cores+" on "+*stop.Host)
	}
	if stop.Degraded {
		parts = append(parts, "degraded")
	}
	return strings.Join(parts, ", ")
}

// shorterDays picks the best of the front within three quarters, half and a quarter of the plan's time.
func shorterDays(plan solve.Plan) []solve.Itinerary {
	var days []solve.Itinerary
	limit := plan.Duration
	for quarters := 3; quarters > 0; quarters-- {
		shorter := slices.IndexFunc(plan.Front, func(it solve.Itinerary) bool { return it.Duration >= limit })
		if shorter <= 0 {
			break
		}
		best := shorter - 1
		for best > 0 && plan.Front[best].Duration > plan.Duration*quarters/4 {
			best--
		}
		days, limit = append(days, plan.Front[best]), plan.Front[best].Duration
	}
	return days
}
