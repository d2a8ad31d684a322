package plancmd

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

func printPlan(w io.Writer, o outcome) {
	if len(o.Tourists) > 1 {
		printTrip(w, o)
	} else {
		printDay(w, o)
	}
	if o.ID != 0 {
		fmt.Fprintf(w, "\nStored as run %d.\n", o.ID)
	}
	printNotice(w, o.notice)
}

func printDay(w io.Writer, o outcome) {
	plan := o.Result.Tourists[0]
	fmt.Fprintf(w, "%s in %s of %s, with a profit of %.4g. %s\n%s\n", words.Plural(len(plan.Stops), "stop"),
		words.Duration(plan.Duration), words.Duration(plan.Budget), plan.Profit, assurance("day", plan.Profit, plan.BestProfit, plan.ProfitBound),
		chosenStartText(plan, o.Tourists[0]))
	printTimetable(w, plan, o.Tourists[0], o.POIs, o.mode)
	printNotes(w, "  ", plan)

	others, heading := shorterDays(plan), "Shorter days"
	if o.fronts {
		others, heading = plan.Front, "The whole front"
	}
	if o.Cohort.Around != nil {
		heading += " in an empty city"
	}
	if len(others) > 0 {
		fmt.Fprintf(w, "\n%s, with their share of the best profit\n", heading+frontStartText(plan))
		printItineraries(w, o, plan, others)
	}
}

// assurance says what is proven of the profit of a day or a trip, whichever noun says.
func assurance(noun string, profit, best, bound float64) string {
	switch {
	case profit < best:
		return fmt.Sprintf("A %s with %.4g fits too, but has a poorer network or no room.", noun, best)
	case bound <= profit:
		return fmt.Sprintf("No %s that fits has more.", noun)
	default:
		return fmt.Sprintf("No %s that fits has more than %.4g.", noun, bound)
	}
}

func printTimetable(w io.Writer, plan solve.Plan, t tourkit.Tourist, pois []tourkit.POI, mode string) {
	table, clock, rows := term.Table{Indent: "  ", Right: []int{2}}, words.TimesFor(t.Start), timetable.Rows(plan, t, mode)
	for _, row := range rows {
		length := roughly(row.Estimated) + words.Duration(row.Seconds())
		switch {
		case row.Kind == timetable.Visit:
			category := ""
			if i := slices.IndexFunc(pois, func(poi tourkit.POI) bool { return poi.ID == row.Stop.POI }); i >= 0 {
				category = pois[i].Category
			}
			notes := slices.DeleteFunc([]string{row.Stop.HoursNote(), grantText(plan, row.Stop)}, func(note string) bool { return note == "" })
			table.Row(clock(row.From), term.Shorten(row.Stop.Name, nameWidth+10), length, category, strings.Join(notes, ", "))
			if local := row.Stop.LocalName; local != "" { // on a line of its own, so that neither name is cut short for the other
				table.Row("", term.Shorten(local, nameWidth+10))
			}
		case row.Kind == timetable.End:
			table.Row(clock(row.From), row.Text)
		case row.Kind == timetable.Break:
			table.Row(clock(row.From), row.Text, length)
		case row.Kind == timetable.Ride:
			table.Row(clock(row.From), "  "+term.Shorten(row.Text, nameWidth+20), length, words.Plural(row.Part.ToCall-row.Part.FromCall, "stop"), strings.Join(guide.PartCautions(*row.Part), ", "))
			table.Row("", "    get off at "+term.Shorten(row.Part.ToStop, nameWidth+10))
		case row.Meters != nil:
			table.Row(clock(row.From), "  "+row.Text, length, words.Distance(*row.Meters))
		default:
			table.Row(clock(row.From), "  "+row.Text, length)
		}
	}
	table.Print(w)
	if travel := timetable.TravelOf(rows, mode); travel.Seconds+travel.Rides > 0 {
		fmt.Fprintf(w, "  In all, %s%s %s", roughly(travel.Estimated), words.Duration(travel.Seconds), travel.Manner)
		if distance := travel.Distance(); distance != "" {
			fmt.Fprint(w, ": ", distance)
		}
		if travel.Rides > 0 {
			fmt.Fprintf(w, ", and %s on %s", words.Duration(travel.Aboard), words.Plural(travel.Rides, "ride"))
		}
		fmt.Fprintln(w, strings.TrimSpace(". "+words.Clean(guide.Fare(plan))))
	}
	for _, caution := range plan.Cautions {
		fmt.Fprintln(w, " ", words.Clean(caution))
	}
}

func roughly(estimated bool) string {
	if estimated {
		return "~"
	}
	return ""
}

// printNotes says, after a lead, which of a plan's figures are estimated or assumed.
func printNotes(w io.Writer, lead string, plan solve.Plan) {
	if plan.FinalLegEstimated || slices.ContainsFunc(plan.Stops, func(stop solve.Stop) bool { return stop.LegEstimated }) {
		fmt.Fprintln(w, lead+"~ estimated from the straight-line distance")
		lead = strings.TrimPrefix(lead, "\n")
	}
	if slices.ContainsFunc(plan.Rides(), func(ride transit.Part) bool { return ride.Estimated }) {
		fmt.Fprintln(w, lead+"~ on a ride, estimated since the timetable leaves that stop's time blank")
		lead = strings.TrimPrefix(lead, "\n")
	}
	if note := plan.Assumptions(); note != "" {
		fmt.Fprintln(w, lead+note)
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
