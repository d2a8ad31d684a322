// Package evaluatecmd is the evaluate command, with its two protocols and its files.
package evaluatecmd

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/solveflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/store"
	"tourkit/store/runs"
)

const mostRepeats = 1000

type evaluateOptions struct {
	dbs, cohorts, scenarios, outs, holidays []string
	solver                                  solve.Options
	draw                                    solve.Draw
	protocol                                string
	repeats                                 int
	json, strict, noStore                   bool
}

// NewEvaluate makes "tourkit evaluate".
func NewEvaluate(env *verb.Env) *cobra.Command {
	options := evaluateOptions{protocol: cohortProtocol, solver: solve.DefaultOptions(), draw: solveflag.DefaultDraw()}
	command := &cobra.Command{
		Use:   "evaluate",
		Short: "Judge +Tour against RA-PersTour and popularity alone, by leave-one-out",
		Long: `Plan one cohort with +Tour, with RA-PersTour (each tourist's best itinerary,
whatever the crowd) and with popularity alone (alpha 0), in each scenario.

Each tourist is planned without one of their own sequences and compared with it,
by recall, precision and F-score. AE and UE measure what the network gave them.
Pinned ends give away part of the answer, so the output says how ends were set.
The evaluation is stored, and 'tourkit report' then adds its charts.

--protocol trips judges the models instead, by how well they predict real trips.
Each trip of three or more POIs is held out in turn, with its ends and length
given. It reports F1 and pairs-F1 for every model, or just for --model, beside
popularity alone and the two ends alone. It stores nothing.`,
		Example: `  tourkit evaluate --db london.db
  tourkit evaluate --db london.db --db osaka.db --repeats 5 --out results.csv
  tourkit evaluate --db london.db --model paper --pin-ends --scenario high --json
  tourkit evaluate --db london.db --protocol trips`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if options.protocol == tripsProtocol {
				return runEvaluateTrips(command, env, options)
			}
			return runEvaluate(command.Context(), env, options)
		},
	}
	flags := command.Flags()
	flags.StringArrayVar(&options.dbs, "db", nil, "a city's SQLite `file`; repeats")
	cmdflag.Must(command.MarkFlagRequired("db"))
	cmdflag.Must(command.MarkFlagFilename("db", "db", "sqlite"))
	cmdflag.AddChoice(command, &options.protocol, "protocol", "plan a cohort on a shared network, or predict each real trip", cohortProtocol, tripsProtocol)
	flags.StringArrayVar(&options.cohorts, "cohort", nil, "read the tourists from this `file`; give one for each --db, in the same order")
	flags.StringArrayVar(&options.scenarios, "scenario", []string{"high", "medium", "low"}, "a named network or a TOML `file`; repeats")
	flags.IntVar(&options.repeats, "repeats", 1, "draw this `many` cohorts, from consecutive seeds, and give confidence intervals")
	flags.StringArrayVar(&options.outs, "out", nil, "also write this .csv or .json `file`; repeats")
	flags.BoolVar(&options.strict, "strict", false, "fail, with exit code 4, where +Tour leaves some stop with less than its minimum")
	flags.BoolVar(&options.noStore, "no-store", false, "leave the databases as they are")
	solveflag.AddDraw(command, &options.draw)
	solveflag.AddHoliday(command, &options.holidays)
	solveflag.AddSearch(command, &options.solver)
	solveflag.AddSharing(command, &options.solver)
	cmdflag.AddJSON(command, &options.json)
	return command
}

func (o evaluateOptions) check() error {
	switch {
	case o.repeats < 1 || o.repeats > mostRepeats:
		return exit.Usage(fmt.Errorf("--repeats is %d; give a number from 1 to %d", o.repeats, mostRepeats))
	case len(o.cohorts) > 0 && o.repeats > 1:
		return exit.Usage(errors.New("--repeats draws new cohorts, so it cannot go with --cohort"))
	case len(o.cohorts) > 0 && len(o.cohorts) != len(o.dbs):
		return exit.Usage(fmt.Errorf("there are %d of --db and %d of --cohort; give one cohort for each database", len(o.dbs), len(o.cohorts)))
	}
	for _, out := range o.outs {
		if err := checkEvaluationFile(out); err != nil {
			return err
		}
	}
	return solveflag.Check(o.solver)
}

func (o evaluateOptions) access() verb.Access {
	if o.noStore {
		return verb.ReadOnly
	}
	return verb.ReadWrite
}

// evaluatedCity is one database's evaluation. Its id is 0 if it was not stored.
type evaluatedCity struct {
	*evaluate.Evaluation
	id         int64
	db, notice string
	// unstored is why storing failed. The figures are shown all the same.
	unstored error
}

func runEvaluate(ctx context.Context, env *verb.Env, options evaluateOptions) error {
	if err := options.check(); err != nil {
		return err
	}
	if err := checkDatabases(ctx, env, options.dbs, options.access()); err != nil {
		return err
	}
	cities := make([]evaluatedCity, len(options.dbs))
	var unstored error
	for i, path := range options.dbs {
		cohortFile := ""
		if len(options.cohorts) > 0 {
			cohortFile = options.cohorts[i]
		}
		err := env.WithDatabase(ctx, path, options.access(), func(db *store.DB) (err error) {
			cities[i], err = evaluateCity(ctx, env, db, cohortFile, options)
			return err
		})
		if err != nil {
			return err
		}
		unstored = errors.Join(unstored, cities[i].unstored)
		if !options.json {
			printEvaluation(env.Stdout, cities[i])
		}
	}
	return errors.Join(unstored, finishEvaluation(env, cities, options))
}

// checkDatabases keeps a slip in the last name from waiting for the first cities' work.
func checkDatabases(ctx context.Context, env *verb.Env, paths []string, mode verb.Access) error {
	for _, path := range paths {
		if err := env.WithDatabase(ctx, path, mode, func(*store.DB) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}

func evaluateCity(ctx context.Context, env *verb.Env, db *store.DB, cohortFile string, options evaluateOptions) (evaluatedCity, error) {
	city, err := env.ReadCity(ctx, db)
	if err != nil {
		return evaluatedCity{}, err
	}
	request := evaluate.Request{
		City: city.City, Repeats: options.repeats, Options: options.solver, Strict: options.strict, Warn: env.WarnWithRemedy,
		Scenarios: make([]solve.Scenario, len(options.scenarios)),
		Progress: func(cohort, cohorts int) {
			fmt.Fprintf(env.Stderr, "Evaluating %s, cohort %d of %d\n", term.Clean(db.Path()), cohort, cohorts)
		},
	}
	for i, name := range options.scenarios {
		if request.Scenarios[i], err = solve.LoadScenario(name, city.City); err != nil {
			return evaluatedCity{}, err
		}
	}
	if request.Cohort, err = solveflag.ChooseCohort(ctx, env, cohortFile, options.draw, options.holidays); err != nil {
		return evaluatedCity{}, err
	}
	result := evaluatedCity{db: db.Path(), notice: city.Credit}
	result.Evaluation, err = evaluate.Run(ctx, request)
	if errors.Is(err, solve.ErrDegraded) {
		err = exit.Unplanned(fmt.Errorf("%s: +Tour found no plan that meets every minimum; %s", db.Path(), exit.StrictRemedy))
	}
	if err == nil && !options.noStore {
		result.id, result.unstored = runs.SaveEvaluation(ctx, db, city, result.Evaluation)
	}
	return result, err
}
