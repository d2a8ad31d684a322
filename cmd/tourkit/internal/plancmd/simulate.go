package plancmd

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
	"tourkit/solve/simulate"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/runs"
)

type simulateOptions struct {
	cmdflag.City
	run      int64
	bookings string
	replay   simulate.Options
	noStore  bool
}

// NewSimulate makes "tourkit simulate".
func NewSimulate(env *verb.Env) *cobra.Command {
	options := simulateOptions{replay: simulate.DefaultOptions()}
	command := &cobra.Command{
		Use:   "simulate",
		Short: "Replay a run with tourists who stray, stays that vary and queues",
		Long: `Replay a stored run as its day might really go, and say how much of the plan's gain
survives. A share of the tourists ignore the plan and follow their own best
itinerary. Stays vary, parties queue in order of arrival at a full POI, stops are
missed when time runs out or the POI has closed, and the network is shared among
whoever is there.

The same call always gives the same figures. They are stored, and 'tourkit report'
then adds their charts. With --bookings, that date's are first stored as a run.`,
		Example: `  tourkit simulate --db london.db
  tourkit simulate --db london.db --stray 0,0.25,1 --noise 0.2 --patience 20m
  tourkit simulate --db london.db --run 3 --repeats 100 --json --no-store`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runSimulate(command.Context(), env, options) },
	}
	options.Add(command)
	cmdflag.AddRun(command, &options.run)
	cmdflag.AddBookings(command, &options.bookings)
	flags, replay := command.Flags(), &options.replay
	flags.Var(&shareList{shares: &replay.Stray}, "stray", "the `shares` of tourists, from 0 to 1, who ignore the plan")
	flags.Float64Var(&replay.Noise, "noise", replay.Noise, "how much stays vary: their standard deviation as a `fraction` of their mean")
	flags.Var(optionalLength{&replay.Patience}, "patience", "the longest that anyone stands in one queue (default: while the visit can still be made)")
	flags.IntVar(&replay.Repeats, "repeats", replay.Repeats, "replay each share this `many` times")
	flags.Uint64Var(&replay.Seed, "seed", replay.Seed, "the `number` that the draws start from")
	flags.BoolVar(&options.noStore, "no-store", false, "leave the database as it is")
	return command
}

func runSimulate(ctx context.Context, env *verb.Env, options simulateOptions) error {
	if err := options.replay.Validate(); err != nil {
		return err
	}
	access := verb.ReadWrite
	if options.noStore {
		access = verb.ReadOnly
	}
	return env.WithDatabase(ctx, options.DB, access, func(db *store.DB) error {
		var run *solve.Run
		var city *store.City
		err := db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
			if options.bookings == "" {
				run, city, err = readRunAndCity(snapshot, options.run)
			} else if run, err = bookings.On(snapshot, options.bookings); err == nil {
				city, err = snapshot.City()
			}
			return err
		})
		if err == nil && run.ID == 0 {
			for _, warning := range run.Result.Warnings {
				env.Warn(warning)
			}
			if !options.noStore {
				err = runs.Save(ctx, db, city, run)
			}
		}
		if err != nil {
			return err
		}
		simulation, err := simulate.Run(ctx, run, city.City, options.replay)
		if err != nil {
			return err
		}
		for _, warning := range simulation.Warnings {
			env.Warn(warning)
		}
		if !options.noStore {
			err = runs.SaveSimulation(ctx, db, city, simulation) // one that cannot be stored is still shown
		}
		if options.JSON {
			return errors.Join(err, verb.PrintJSON(env.Stdout, newSimulationDocument(simulation, run)))
		}
		printSimulation(env.Stdout, simulation, run, options.DB)
		printNotice(env.Stdout, run.Credit())
		return err
	})
}

func readRunAndCity(snapshot *store.Snapshot, id int64) (*solve.Run, *store.City, error) {
	run, err := runs.Read(snapshot, id)
	if err != nil {
		return nil, nil, err
	}
	city, err := snapshot.City()
	return run, city, err
}
