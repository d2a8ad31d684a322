package plancmd

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/solveflag"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/units"
	"tourkit/solve"
	"tourkit/store"
)

type planOptions struct {
	solveOptions
	tourist tourkit.Tourist
	trip    string
	store   bool
	out     planFile
	zone    *time.Location
}

// planLabelCap is below solve's: someone is waiting, and wants the best day more than a proof of every shorter one.
const planLabelCap = 400_000

// NewPlan makes "tourkit plan".
func NewPlan(env *verb.Env) *cobra.Command {
	options := planOptions{solveOptions: defaultSolveOptions()}
	options.solver.LabelCap = planLabelCap
	command := &cobra.Command{
		Use:   "plan",
		Short: "Plan one tourist's day, or a trip of several",
		Long: `Plan the most profitable day that fits a budget, and offer a few shorter ones.
Interests come from --interests or from a known user's history; with neither,
popularity decides. POIs go by id or by any of their names.

Every constraint is hard. With --start, each visit lies wholly inside the POI's
opening hours, and waiting counts against the budget, as do the legs from
--origin and to --destination, and a --break. A sight from a map that states no
hours may have assumed ones. They are marked, and never rule out a --must-visit.

With --days, each day has the whole budget and its own date's hours. No POI is
visited twice, except --first-poi and --last-poi. A --must-visit falls on any day.
With --trip the days may differ, and an empty cell takes the flag's value.

With --transit, legs may ride the feeds of 'import gtfs', timed to that date's
timetable. The plan is never worse than the one on foot.`,
		Example: `  tourkit plan --db london.db --budget 4h --out day.html
  tourkit plan --db london.db --budget 6h --start 09:30 --interests "Museum=1;Park=0.5" --must-visit "Tower Bridge"
  tourkit plan --db london.db --budget 8h --origin 51.5226,-0.1571 --destination 51.5226,-0.1571 --avoid "Big Ben"
  tourkit plan --db london.db --budget 7h --days 3 --date 2027-05-14 --start 09:30 --break 45m@12:00-14:00 --max-travel 90m
  tourkit plan --db london.db --budget 8h --start 09:30 --trip days.csv --max-per-category "Museum=2" --lang en
  tourkit plan --db london.db --budget 6h --date 2027-05-14 --start 09:30 --transit --max-walk 4km --step-free`,
		Args: cobra.NoArgs,
		PreRun: func(command *cobra.Command, _ []string) {
			if options.trip == "" { // a trip's file may give each day its own
				cmdflag.Must(command.MarkFlagRequired("budget"))
			}
		},
		RunE: func(command *cobra.Command, _ []string) error { return runPlan(command.Context(), env, options) },
	}
	options.Add(command)
	addTouristFlags(command, &options.tourist)
	addTripFlags(command, &options.tourist)
	command.Flags().StringVar(&options.trip, "trip", "", "read from this `file` a row for each day, with its date, start, budget, origin, destination and break")
	solveflag.AddScenario(command, &options.scenario)
	addAround(command, &options.around)
	solveflag.AddSearch(command, &options.solver)
	command.Flags().BoolVar(&options.fronts, "fronts", false, "show the whole front, not just a few shorter days")
	command.Flags().BoolVar(&options.store, "store", false, "store the plan as a run, for explain, report and export")
	command.Flags().Var(&options.out, "out", "also write the plan to this `file`: .html for a phone, .ics for a calendar, .kml, .gpx, .geojson or .csv")
	cmdflag.AddCalendarZone(command, &options.zone)
	return command
}

func addTouristFlags(command *cobra.Command, t *tourkit.Tourist) {
	flags := command.Flags()
	flags.Var((*solveflag.Budget)(&t.Budget), "budget", "the longest the day may last, such as 90m or 6h")
	flags.StringVar(&t.ID, "id", "t001", "the tourist's `name` in the output")
	flags.StringVar(&t.User, "user", "", "take the interests from this `user`'s history")
	flags.StringVar(&t.HoldOut, "hold-out", "", "hide this `sequence` from the scores")
	flags.StringVar(&t.FirstPOI, "first-poi", "", "begin at this `POI`")
	flags.StringVar(&t.LastPOI, "last-poi", "", "end at this `POI`")
	flags.IntVar(&t.Party, "party", 0, "the `number` of people, for visitor limits (default 1)")
	flags.Func("interests", "`weights` by category, such as \"Museum=1;Park=0.5\"", into(&t.Interests, units.ParseInterests))
	flags.Func("apps", "the `applications` in use, such as MAR+MVS", into(&t.Apps, units.ParseApps))
	flags.Func("date", "the `day`, such as 2027-05-14, for hours that depend on it", into(&t.Date, units.ParseDate))
	solveflag.AddHoliday(command, &t.Holidays)
	flags.Func("start", "the `time` of setting out, such as 09:30", intoNew(&t.Start, units.ParseClock))
	flags.Func("latest-start", "set out at the best quarter hour from --start to this `time`", intoNew(&t.LatestStart, units.ParseClock))
	flags.BoolFunc("assume-hours", "keep to cautious hours at a museum, church or the like that states none; =false takes it as always open", intoNew(&t.AssumeHours, parseTruth))
	flags.StringVar(&t.Lang, "lang", "", "name the stops in this `language`, such as en, where the map can")
	flags.Func("origin", "set out from this `lat,lon`", intoNew[geo.Point](&t.Origin, units.ParsePoint))
	flags.Func("destination", "finish at this `lat,lon`", intoNew[geo.Point](&t.Destination, units.ParsePoint))
	flags.Func("must-visit", "include these `POIs`; separate them with ; or repeat the flag", onto(&t.MustVisit))
	flags.Func("avoid", "leave out these `POIs`; separate them with ; or repeat the flag", onto(&t.Avoid))
}

func into[Value any](target *Value, parse func(string) (Value, error)) func(string) error {
	return func(text string) (err error) {
		*target, err = parse(text)
		return err
	}
}

func intoNew[Value any](target **Value, parse func(string) (Value, error)) func(string) error {
	return func(text string) error {
		*target = new(Value)
		return into(*target, parse)(text)
	}
}

func parseTruth(text string) (bool, error) {
	truth, err := strconv.ParseBool(text)
	if err != nil {
		return false, errors.New("write true or false")
	}
	return truth, nil
}

func onto(list *[]string) func(string) error {
	return func(text string) error {
		*list = append(*list, units.SplitList(text)...)
		return nil
	}
}

func runPlan(ctx context.Context, env *verb.Env, options planOptions) error {
	options.noStore = !options.store
	alone := func() (_ solve.Cohort, err error) {
		t := options.tourist
		if options.trip != "" {
			t.TripDays, err = ingest.ReadTrip(ctx, env.Inputs(options.trip)[0], ingest.Observer{Warn: env.Warn})
		}
		if err == nil {
			err = options.out.checkDate(t)
		}
		return solve.Cohort{Tourists: []tourkit.Tourist{t}, Places: map[string]string{t.ID: ""}}, err
	}
	if options.tourist.ID == "" {
		return exit.Usage(errors.New("--id is empty; give a name or leave it out"))
	}
	if options.tourist.Slack != nil && !options.tourist.Transit {
		return exit.Usage(errors.New("--slack is the time in hand before a ride; add --transit, or leave it out"))
	}
	if options.zone != nil && !options.out.isCalendar() {
		return exit.Usage(cmdflag.ErrZoneWithoutCalendar)
	}
	if options.out != "" {
		options.write = func(db *store.DB, city *store.City, run *solve.Run) (string, error) {
			if err := writePlanFile(ctx, env, db, city, run, options); err != nil {
				return "", err
			}
			return string(options.out), nil
		}
	}
	return runPlanner(ctx, env, "plan", options.solveOptions, alone, printPlan)
}
