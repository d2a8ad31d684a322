// Package solveflag holds the flags that solve, plan and evaluate share: the solver's
// settings and the cohort.
package solveflag

import (
	"time"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
)

// AddSearch registers the settings of stage 1, with the defaults that options holds.
func AddSearch(command *cobra.Command, options *solve.Options) {
	flags := command.Flags()
	cmdflag.AddChoice(command, &options.Model, "model", "the equations for profit and stay", solve.Balanced, solve.Paper, solve.Learned)
	flags.Float64Var(&options.Alpha, "alpha", options.Alpha, "the `weight` of interest against popularity, from 0 to 1")
	cmdflag.AddChoice(command, &options.Interest, "interest", "measure interest by time spent or by number of visits", solve.ByTime, solve.ByFrequency)
	cmdflag.AddChoice(command, &options.Dominance, "dominance", "published is the paper's rule, which can lose the best itineraries", solve.Exact, solve.Published)
	flags.IntVar(&options.LabelCap, "label-cap", options.LabelCap,
		"give up proving a front after this `number` of partial itineraries; an eighth of it past 250 POIs in reach, and at most 5000 past 600")
	flags.DurationVar(&options.TimeLimit, "time-limit", 0, "stop after this long, such as 30s, with the best plan so far")
}

// AddSharing registers the settings of stage 2.
func AddSharing(command *cobra.Command, options *solve.Options) {
	flags := command.Flags()
	cmdflag.AddChoice(command, &options.Solver, "solver", "the program for stage 2; all but builtin must be installed",
		solve.Builtin, solve.CBC, solve.LPSolve, solve.HiGHS)
	flags.Float64Var(&options.Gap, "gap", options.Gap, "stop once the plan is within this `fraction` of its bound")
	flags.BoolVar(&options.Reroute, "reroute", false, "also use itineraries beyond the fronts, to steer crowds apart")
	flags.IntVar(&options.Workers, "workers", 0, "use this `number` of cores (default all); the answer is the same")
}

// AddScenario registers --scenario.
func AddScenario(command *cobra.Command, target *string) {
	command.Flags().StringVar(target, "scenario", "high", "the `network`: high, medium or low overload, or a TOML file")
	cmdflag.Must(command.RegisterFlagCompletionFunc("scenario", cobra.FixedCompletions([]string{"high", "medium", "low"}, cobra.ShellCompDirectiveDefault)))
}

// Check refuses, before any work, settings that cannot run.
func Check(options solve.Options) error {
	if err := options.Validate(); err != nil {
		return exit.Usage(err)
	}
	return options.Solver.Installed()
}

// ShowProgress draws nothing for a solve that is over in a moment.
func ShowProgress(env *verb.Env, options *solve.Options) (finish func()) {
	began := time.Now()
	var progress *term.Progress
	options.Progress = func(done, total int) {
		if progress == nil && time.Since(began) > time.Second {
			progress = term.NewProgress(env.Stderr, "Solving", "fronts", time.Now)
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
