// Package plancmd holds the commands that make a run or question one: solve, plan,
// explain and simulate.
package plancmd

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/solveflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/atomicfile"
	"tourkit/internal/credit"
	"tourkit/internal/units"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/runs"
)

type solveOptions struct {
	cmdflag.City
	solver                  solve.Options
	draw                    solve.Draw
	cohort, scenario, mps   string
	holidays                []string
	transit                 bool
	slack, latestStart      *int
	strict, fronts, noStore bool
	around                  *solve.Around
	// write, if set, puts a good run in a file. It comes before the printing, which a closed pipe may end.
	write func(*store.DB, *store.City, *solve.Run) (path string, err error)
}

func defaultSolveOptions() solveOptions {
	return solveOptions{solver: solve.DefaultOptions(), draw: solveflag.DefaultDraw(), scenario: "high"}
}

// NewSolve makes "tourkit solve".
func NewSolve(env *verb.Env) *cobra.Command {
	options := defaultSolveOptions()
	command := &cobra.Command{
		Use:   "solve",
		Short: "Plan a day for each of a cohort of tourists who share a network",
		Long: `Find each tourist's Pareto front of itineraries, then give each one itinerary, so
that the crowd shares bandwidth and edge computing well, and no POI holds more
people than its limit. A checker works the plan out again before it is shown or
stored.

Without --cohort, tourists are drawn from the city's own visitors. The same call
always gives the same plan, unless --time-limit or Ctrl-C cuts it short; the best
plan so far is then shown and stored.`,
		Example: `  tourkit solve --db london.db
  tourkit solve --db london.db --cohort guests.csv --scenario low --json
  tourkit solve --db london.db --tourists 1000 --arrivals 09:00-15:00 --reroute
  tourkit solve --db london.db --scenario busy.toml --arrivals 09:00-10:00 --latest-start 15:00 --min-share 0.5
  tourkit solve --db london.db --tourists 30 --solver cbc --write-mps stage2.mps`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runSolve(command.Context(), env, options) },
	}
	options.Add(command)
	flags := command.Flags()
	flags.StringVar(&options.cohort, "cohort", "", "read the tourists from this `file`; - is stdin")
	solveflag.AddDraw(command, &options.draw)
	solveflag.AddArrivals(command, &options.draw)
	flags.Func("latest-start", "let tourists be asked to set out as late as this `time`, unless they state their own", intoNew(&options.latestStart, units.ParseClock))
	solveflag.AddHoliday(command, &options.holidays)
	addTransitFlags(command, &options.transit, &options.slack)
	solveflag.AddScenario(command, &options.scenario)
	addAround(command, &options.around)
	solveflag.AddSearch(command, &options.solver)
	solveflag.AddSharing(command, &options.solver)
	flags.Float64Var(&options.solver.MinShare, "min-share", 0, "give nobody a day with less than this `fraction` of their best profit; one who cannot have it is unplanned")
	flags.BoolVar(&options.strict, "strict", false, "fail, with exit code 4, where some stop would get less than its minimum")
	flags.BoolVar(&options.fronts, "fronts", false, "show each tourist's whole front")
	flags.StringVar(&options.mps, "write-mps", "", "write stage 2 to this `file`, for any MILP solver")
	flags.BoolVar(&options.noStore, "no-store", false, "leave the database as it is")
	return command
}

func runSolve(ctx context.Context, env *verb.Env, options solveOptions) error {
	cohort := func() (solve.Cohort, error) {
		chosen, err := solveflag.ChooseCohort(ctx, env, options.cohort, options.draw, options.holidays)
		chosen.Transit, chosen.Slack, chosen.LatestStart = options.transit, options.slack, options.latestStart
		return chosen, err
	}
	if options.transit && options.cohort == "" && (options.draw.Date == "" || options.draw.Arrivals == nil) {
		return exit.Usage(errors.New("--transit follows the timetable, so drawn tourists need --date and --arrivals"))
	}
	if options.latestStart != nil && options.cohort == "" && (options.draw.Arrivals == nil || *options.latestStart < options.draw.Arrivals.From) {
		return exit.Usage(errors.New("--latest-start needs an earliest start before it; give drawn tourists one, such as --arrivals 09:00-09:00"))
	}
	return runPlanner(ctx, env, "solve", options, cohort, printSolve)
}

// outcome is a run, with what is needed to show it. Its ID is 0 if it was not stored.
type outcome struct {
	*solve.Run
	db, mode, notice string
	fronts           bool
}

// runPlanner is the course of both solve and plan, which differ in their cohort and their screen.
func runPlanner(ctx context.Context, env *verb.Env, command string, options solveOptions,
	cohort func() (solve.Cohort, error), show func(io.Writer, outcome),
) error {
	if err := solveflag.Check(options.solver); err != nil {
		return err
	}
	access := verb.ReadWrite
	if options.noStore {
		access = verb.ReadOnly
	}
	return env.WithDatabase(ctx, options.DB, access, func(db *store.DB) error {
		city, err := env.ReadCity(ctx, db)
		if err != nil {
			return err
		}
		request := solve.Request{City: city.City, Options: options.solver, Strict: options.strict, Warn: env.WarnWithRemedy}
		if request.Scenario, err = solve.LoadScenario(options.scenario, city.City); err != nil {
			return err
		}
		if request.Cohort, err = cohort(); err != nil {
			return err
		}
		defer limitHeapFor(request.Cohort)()
		if request.Around, err = readAround(ctx, db, options.around); err != nil {
			return err
		}
		run, failure := newRun(ctx, env, request, options.mps)
		if run == nil {
			return failure
		}
		run.Command = command
		for _, warning := range run.Result.Warnings {
			env.Warn(warning)
		}
		failure = wordRefusal(failure, run)
		planned := failure == nil
		if planned && !options.noStore {
			// An interrupted run is stored too. A plan that cannot be stored is still shown.
			failure = runs.Save(context.WithoutCancel(ctx), db, city, run)
		}
		wrote := ""
		if options.write != nil && planned && ctx.Err() == nil {
			wrote, err = options.write(db, city, run)
			failure, err = errors.Join(failure, err), nil
		}
		result := outcome{Run: run, db: options.DB, mode: city.Mode, notice: credit.AndRides(city.Credit, run.Rides()), fronts: options.fronts}
		if options.JSON {
			err = printRunJSON(env.Stdout, result)
		} else if run.Result.Status != solve.NoPlan {
			show(env.Stdout, result)
		}
		if wrote != "" && !options.JSON {
			fmt.Fprintf(env.Stdout, "\nWrote %s.\n", term.Clean(wrote))
		}
		return errors.Join(failure, err, ctx.Err())
	})
}

// newRun is [solve.NewRun] with a progress bar, and an MPS file where one is named.
func newRun(ctx context.Context, env *verb.Env, request solve.Request, mps string) (run *solve.Run, failure error) {
	defer solveflag.ShowProgress(env, &request.Options)()
	request.Options.AlwaysFinish = true // Ctrl-C shows and stores the best plan so far
	if mps == "" {
		return solve.NewRun(ctx, request)
	}
	err := atomicfile.Write(mps, func(w io.Writer) error {
		request.Options.MPS = w
		if run, failure = solve.NewRun(ctx, request); run == nil {
			return failure
		}
		return nil // a refused plan's program is still worth having
	})
	if err != nil {
		return nil, err
	}
	return run, failure
}

func wordRefusal(refusal error, run *solve.Run) error {
	var nobody *solve.NoPlanError
	switch {
	case errors.As(refusal, &nobody) && len(run.Tourists) == max(1, run.Tourists[0].Days):
		return exit.Unplanned(errors.New(nobody.Reason))
	case errors.Is(refusal, solve.ErrDegraded):
		return exit.Unplanned(fmt.Errorf("%w, so nothing is stored; %s", refusal, exit.StrictRemedy))
	default:
		return refusal
	}
}

// SolveWithDefaults runs solve as if it were given no flags but city's.
func SolveWithDefaults(ctx context.Context, env *verb.Env, city cmdflag.City) error {
	options := defaultSolveOptions()
	options.City = city
	return runSolve(ctx, env, options)
}
