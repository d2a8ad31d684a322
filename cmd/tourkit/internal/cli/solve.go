package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/internal/atomicfile"
	"tourkit/internal/scenariofile"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/runs"
)

type solveOptions struct {
	cityFlags
	solver                  solve.Options
	draw                    solve.Draw
	cohort, scenario, mps   string
	strict, fronts, noStore bool
}

func defaultSolveOptions() solveOptions {
	return solveOptions{solver: solve.DefaultOptions(), draw: defaultDraw(), scenario: "high"}
}

func newSolveCommand(env *Env) *cobra.Command {
	options := defaultSolveOptions()
	command := &cobra.Command{
		Use:   "solve",
		Short: "Plan a day for each of a cohort of tourists who share a network",
		Long: `Find each tourist's Pareto front of itineraries, then give each one itinerary, so
that the crowd shares bandwidth and edge computing well. An independent checker
verifies the plan before it is shown or stored.

Without --cohort, tourists are drawn from the city's own visitors. The same call
always gives the same plan, unless --time-limit or Ctrl-C cuts it short; the best
plan so far is then shown and stored.`,
		Example: `  tourkit solve --db london.db
  tourkit solve --db london.db --cohort guests.csv --scenario low --json
  tourkit solve --db london.db --reroute
  tourkit solve --db london.db --tourists 30 --solver cbc --write-mps stage2.mps`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runSolve(command.Context(), env, options) },
	}
	options.add(command)
	flags := command.Flags()
	flags.StringVar(&options.cohort, "cohort", "", "read the tourists from this `file`; - is stdin")
	addDrawFlags(command, &options.draw)
	addScenarioFlag(command, &options.scenario)
	addSearchFlags(command, &options.solver)
	addSharingFlags(command, &options.solver)
	flags.BoolVar(&options.strict, "strict", false, "fail, with exit code 4, where some stop would get less than its minimum")
	flags.BoolVar(&options.fronts, "fronts", false, "show each tourist's whole front")
	flags.StringVar(&options.mps, "write-mps", "", "write stage 2 to this `file`, for any MILP solver")
	flags.BoolVar(&options.noStore, "no-store", false, "leave the database as it is")
	return command
}

func runSolve(ctx context.Context, env *Env, options solveOptions) error {
	if err := refuseDatabaseAsOutput(options.mps); err != nil {
		return err
	}
	draw := func(city *tourkit.City, scenario solve.Scenario) (cohort, error) {
		return env.loadCohort(ctx, city, options.cohort, options.draw, scenario.Apps, options.solver)
	}
	return env.runPlanner(ctx, "solve", options, draw, printSolve)
}

// outcome is a run, with what is needed to show it. Its ID is 0 if it was not stored.
type outcome struct {
	*runs.Run
	db, mode, notice string
	fronts           bool
}

// runPlanner is the course of both solve and plan, which differ in their cohort and their screen.
func (e *Env) runPlanner(ctx context.Context, command string, options solveOptions,
	gather func(*tourkit.City, solve.Scenario) (cohort, error), show func(io.Writer, outcome),
) error {
	if err := checkSolverFlags(options.solver); err != nil {
		return err
	}
	access := readWrite
	if options.noStore {
		access = readOnly
	}
	return e.withDatabase(ctx, options.db, access, func(db *store.DB) error {
		city, err := e.readCity(ctx, db)
		if err != nil {
			return err
		}
		finish := e.showSolverProgress(&options.solver)
		run, err := solveCity(ctx, city.City, options, gather)
		if finish(); err != nil {
			return err
		}
		run.Command = command
		for _, warning := range run.Result.Warnings {
			e.warn(warning)
		}
		failure := refusal(run.Result, options.strict)
		if failure == nil && !options.noStore {
			// An interrupted run is stored too. A plan that cannot be stored is still shown.
			failure = runs.Save(context.WithoutCancel(ctx), db, run)
		}
		result := outcome{Run: run, db: options.db, mode: city.Mode, notice: city.Credit, fronts: options.fronts}
		if options.json {
			err = printJSON(e.Stdout, newRunDocument(result))
		} else if run.Result.Status != solve.NoPlan {
			show(e.Stdout, result)
		}
		return errors.Join(failure, err, ctx.Err())
	})
}

func solveCity(ctx context.Context, city *tourkit.City, options solveOptions, gather func(*tourkit.City, solve.Scenario) (cohort, error)) (*runs.Run, error) {
	scenario, err := scenariofile.Load(options.scenario, city)
	if err != nil {
		return nil, err
	}
	guests, err := gather(city, scenario)
	if err != nil {
		return nil, err
	}
	run := &runs.Run{CreatedAt: time.Now(), Options: options.solver, Scenario: scenario, Cohort: guests.origin, POIs: city.POIs}
	if run.Tourists, err = solve.Resolve(city, guests.tourists); err != nil {
		return nil, guests.locate(err)
	}
	solveInto := func(mps io.Writer) (err error) {
		options.solver.MPS = mps
		run.Result, err = solve.Solve(ctx, solve.Problem{City: city, Tourists: run.Tourists, Scenario: scenario}, options.solver)
		return guests.locate(err)
	}
	if options.mps == "" {
		return run, solveInto(nil)
	}
	return run, atomicfile.Write(options.mps, solveInto)
}

// refusal is the error for a result that does not count as a plan.
func refusal(result *solve.Result, strict bool) error {
	switch first := result.Tourists[0]; {
	case result.Status == solve.NoPlan && len(result.Tourists) == 1:
		return noPlanError{errors.New(*first.Unplanned)}
	case result.Status == solve.NoPlan:
		return noPlanError{fmt.Errorf("nobody could be planned; for tourist %s, %s", first.ID, *first.Unplanned)}
	case result.Status == solve.Relaxed && strict:
		return noPlanError{errors.New("no plan was found that meets every minimum, so nothing is stored; add capacity, try --reroute, or leave out --strict")}
	default:
		return nil
	}
}
