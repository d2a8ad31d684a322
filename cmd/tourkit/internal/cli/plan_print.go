package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/timetable"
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
	table := term.Table{Indent: "  ", Right: []int{2}}
	estimates, clock := false, words.TimesFor(t.Start)
	for _, row := range timetable.Rows(plan, t, mode) {
		length := words.Duration(row.Seconds())
		if row.Estimated {
			length, estimates = "~"+length, true
		}
		switch row.Kind {
		case timetable.Visit:
			category := ""
			if i := slices.IndexFunc(pois, func(poi tourkit.POI) bool { return poi.ID == row.Stop.POI }); i >= 0 {
				category = pois[i].Category
			}
			table.Row(clock(row.From), term.Shorten(row.Text, nameWidth+10), length, category, grantText(plan, row.Stop))
		case timetable.End:
			table.Row(clock(row.From), row.Text)
		default:
			table.Row(clock(row.From), "  "+row.Text, length)
		}
	}
	table.Print(w)
	if estimates {
		fmt.Fprintln(w, "  ~ estimated from the straight-line distance")
	}
	if note := plan.Assumptions(); note != "" {
		fmt.Fprintln(w, " ", note)
	}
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
