package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/units"
	"tourkit/solve"
)

// addSearchFlags registers the settings of stage 1, with the defaults that options holds.
func addSearchFlags(command *cobra.Command, options *solve.Options) {
	flags := command.Flags()
	addChoiceFlag(command, &options.Model, "model", "the equations for profit and stay", solve.Balanced, solve.Paper, solve.Learned)
	flags.Float64Var(&options.Alpha, "alpha", options.Alpha, "the `weight` of interest against popularity, from 0 to 1")
	addChoiceFlag(command, &options.Interest, "interest", "measure interest by time spent or by number of visits", solve.ByTime, solve.ByFrequency)
	addChoiceFlag(command, &options.Dominance, "dominance", "published is the paper's rule, which can lose the best itineraries", solve.Exact, solve.Published)
	flags.IntVar(&options.LabelCap, "label-cap", options.LabelCap,
		"give up proving a front after this `number` of partial itineraries; an eighth of it past 250 POIs in reach, and at most 5000 past 600")
	flags.DurationVar(&options.TimeLimit, "time-limit", 0, "stop after this long, such as 30s, with the best plan so far")
}

// addSharingFlags registers the settings of stage 2.
func addSharingFlags(command *cobra.Command, options *solve.Options) {
	flags := command.Flags()
	addChoiceFlag(command, &options.Solver, "solver", "the program for stage 2; all but builtin must be installed",
		solve.Builtin, solve.CBC, solve.LPSolve, solve.HiGHS)
	flags.Float64Var(&options.Gap, "gap", options.Gap, "stop once the plan is within this `fraction` of its bound")
	flags.BoolVar(&options.Reroute, "reroute", false, "also use itineraries beyond the fronts, to steer crowds apart")
	flags.IntVar(&options.Workers, "workers", 0, "use this `number` of cores (default all); the answer is the same")
}

func addScenarioFlag(command *cobra.Command, target *string) {
	command.Flags().StringVar(target, "scenario", "high", "the `network`: high, medium or low overload, or a TOML file")
	must(command.RegisterFlagCompletionFunc("scenario", cobra.FixedCompletions([]string{"high", "medium", "low"}, cobra.ShellCompDirectiveDefault)))
}

func addHolidayFlag(command *cobra.Command, holidays *[]string) {
	const usage = "a `date` on which the PH rules of opening hours apply; repeat the flag for more"
	command.Flags().Func("holiday", usage, func(text string) error {
		for _, item := range units.SplitList(text) {
			date, err := units.ParseDate(item)
			if err != nil {
				return err
			}
			*holidays = append(*holidays, date)
		}
		return nil
	})
}

// checkSolverFlags refuses, before any work, settings that cannot run.
func checkSolverFlags(options solve.Options) error {
	if err := options.Validate(); err != nil {
		return usageError{err}
	}
	return options.Solver.Installed()
}

// showSolverProgress draws nothing for a solve that is over in a moment.
func (e *Env) showSolverProgress(options *solve.Options) (finish func()) {
	began := time.Now()
	var progress *term.Progress
	options.Progress = func(done, total int) {
		if progress == nil && time.Since(began) > time.Second {
			progress = term.NewProgress(e.Stderr, "Solving", "fronts", time.Now)
		}
		if progress != nil {
			progress.Update(done, total)
		}
	}
	return func() {
		if progress != nil {
			progress.Clear()
		}
	}
}

func defaultDraw() solve.Draw { return solve.Draw{Tourists: 250, Seed: 1} }

// addDrawFlags registers how a cohort is drawn. They exclude --cohort, which the command must have already.
func addDrawFlags(command *cobra.Command, draw *solve.Draw) {
	flags := command.Flags()
	flags.IntVar(&draw.Tourists, "tourists", draw.Tourists, "draw this `number` of tourists from the city's own visitors")
	flags.Uint64Var(&draw.Seed, "seed", draw.Seed, "the `number` that the draw starts from")
	flags.Var((*budgetFlag)(&draw.Budget), "budget", "give every drawn tourist this budget, such as 4h (default their held-out sequence's)")
	flags.BoolVar(&draw.PinEnds, "pin-ends", false, "start and end each drawn tourist where their held-out sequence did")
	for _, name := range []string{"tourists", "budget", "pin-ends"} {
		command.MarkFlagsMutuallyExclusive("cohort", name)
	}
}

// budgetFlag is a length of day, in seconds.
type budgetFlag exactLength

func (b budgetFlag) Type() string   { return "length" }
func (b budgetFlag) String() string { return exactLength(b).String() }

func (b *budgetFlag) Set(text string) error {
	seconds, err := units.ParseBudget(text)
	if err == nil && seconds == 0 {
		err = errors.New("give a length above zero, such as 4h")
	}
	*b = budgetFlag(seconds)
	return err
}

// chooseCohort reads a file or, where that is empty, asks for a draw.
func (e *Env) chooseCohort(ctx context.Context, file string, draw solve.Draw, holidays []string) (solve.Cohort, error) {
	if file != "" {
		read, err := ingest.ReadCohort(ctx, e.inputs(file)[0], ingest.Observer{Warn: e.warn})
		return solve.Cohort{Tourists: read.Tourists, File: file, Places: read.Places, Holidays: holidays}, err
	}
	if draw.Tourists < 1 || draw.Tourists > tourkit.MaxTourists {
		return solve.Cohort{}, usageError{fmt.Errorf("--tourists is %d; give a number from 1 to %d", draw.Tourists, tourkit.MaxTourists)}
	}
	return solve.Cohort{Draw: &draw, Holidays: holidays}, nil
}
