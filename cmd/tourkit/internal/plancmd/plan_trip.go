package plancmd

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/internal/units"
	"tourkit/internal/words"
	"tourkit/solve"
)

func addTripFlags(command *cobra.Command, t *tourkit.Tourist) {
	flags := command.Flags()
	flags.Func("days", "plan this `number` of days together, from --date, with no POI repeated", into(&t.Days, units.ParseDays))
	flags.Func("break", "pause for a `length@window`, such as 45m@12:00-14:00; needs --start", intoNew(&t.Break, units.ParseBreak))
	flags.Func("max-travel", "the greatest `length` of time that a day's legs may add up to, such as 90m", intoNew(&t.MaxTravel, units.ParseDuration))
	flags.Func("max-walk", "the greatest `distance` that a day goes on foot, such as 6km", intoNew(&t.MaxWalk, units.ParseDistance))
	flags.BoolVar(&t.StepFree, "step-free", false, "keep off steps, and off sights, stops and vehicles that are marked as shut to wheelchairs")
	addTransitFlags(command, &t.Transit, &t.Slack)
	flags.Func("max-stops", "make at most this `number` of stops a day", into(&t.MaxStops, units.ParseStops))
	flags.Func("max-per-category", "the most `stops` a day by category, such as \"Religious=2;Museum=3\"; a bare number holds for each",
		into(&t.MaxPerCategory, units.ParseMaxPerCategory))
	flags.Func("stops", "make exactly this `number` of stops a day", into(&t.Stops, units.ParseStops))
}

func addTransitFlags(command *cobra.Command, rides *bool, slack **int) {
	command.Flags().BoolVar(rides, "transit", false, "ride public transport where that helps; needs a date and a start")
	command.Flags().Func("slack", "with --transit, the `time` in hand before each boarding (default 60s)", intoNew(slack, units.ParseDuration))
}

// printTrip shows each day of a run that is one trip.
func printTrip(w io.Writer, o outcome) {
	days := o.Result.Tourists
	stops, profit, best := 0, 0.0, 0.0
	for _, day := range days {
		stops, profit, best = stops+len(day.Stops), profit+day.Profit, best+day.BestProfit
	}
	fmt.Fprintf(w, "%s over %s, with a profit of %.4g. %s\n", words.Plural(stops, "stop"), words.Plural(len(days), "day"), profit,
		assurance("trip", profit, best, *days[0].TripProfitBound))
	for i, day := range days {
		if day.Unplanned != nil {
			fmt.Fprintf(w, "\n%s: %s\n", timetable.Heading(day), words.Clean(*day.Unplanned))
			continue
		}
		fmt.Fprintf(w, "\n%s: %s in %s of %s\n", timetable.Heading(day), words.Plural(len(day.Stops), "stop"), words.Duration(day.Duration), words.Duration(day.Budget))
		printTimetable(w, day, o.Tourists[i], o.POIs, o.mode)
		if o.fronts {
			fmt.Fprintln(w, "\n  The whole front, among this day's POIs")
			printItineraries(w, o, day, day.Front)
		}
	}
	printNotes(w, "\n", wholeTrip(days))
}

// wholeTrip is one plan with the stops of all the days, for the notes that they share.
func wholeTrip(days []solve.Plan) (all solve.Plan) {
	for _, day := range days {
		all.Stops, all.FinalLegEstimated = append(all.Stops, day.Stops...), all.FinalLegEstimated || day.FinalLegEstimated
		all.FinalLegParts = append(all.FinalLegParts, day.FinalLegParts...)
	}
	return all
}

// countTrips counts the planned trips of several days, and those that are proven.
func countTrips(plans []solve.Plan) (trips, proven int) {
	for _, plan := range plans {
		if plan.Day == 2 && len(plan.Front) > 0 {
			trips, proven = trips+1, proven+count(*plan.TripProven)
		}
	}
	return trips, proven
}
