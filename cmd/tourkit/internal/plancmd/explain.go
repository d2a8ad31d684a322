package plancmd

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
	"tourkit/solve/explain"
	"tourkit/store"
)

type explainOptions struct {
	cmdflag.City
	run      int64
	question explain.Question
}

// NewExplain makes "tourkit explain".
func NewExplain(env *verb.Env) *cobra.Command {
	var options explainOptions
	command := &cobra.Command{
		Use:   "explain",
		Short: "Say why a tourist got their plan, or lacks a POI",
		Long: `Say why a tourist of a stored run is unplanned, and the least budget that would
do; or why they got less than their best itinerary or full bandwidth, and what was
full when. With --poi, say why that POI is absent and what including it would cost.
Without --tourist, give an overview of the run.

Proven causes are kept apart from trade-offs, which the solver chose and could
have chosen otherwise.`,
		Example: `  tourkit explain --db london.db
  tourkit explain --db london.db --tourist t002
  tourkit explain --db london.db --tourist t002 --poi "Tower Bridge"`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runExplain(command.Context(), env, options) },
	}
	options.Add(command)
	cmdflag.AddRun(command, &options.run)
	command.Flags().StringVar(&options.question.Tourist, "tourist", "", "the `id` of a tourist, a trip or one of its days")
	command.Flags().StringVar(&options.question.POI, "poi", "", "the `POI`, by id or name")
	return command
}

func runExplain(ctx context.Context, env *verb.Env, options explainOptions) error {
	var run *solve.Run
	var city *store.City
	err := env.WithSnapshot(ctx, options.DB, func(snapshot *store.Snapshot) (err error) {
		run, city, err = readRunAndCity(snapshot, options.run)
		return err
	})
	if err != nil {
		return err
	}
	answer, err := explain.Ask(ctx, run, city.City, options.question)
	if err != nil {
		return err
	}
	for _, warning := range answer.Warnings {
		env.Warn(warning)
	}
	if options.JSON {
		return verb.PrintJSON(env.Stdout, answer)
	}
	printExplanation(env.Stdout, answer)
	if answer.Tourist == "" {
		fmt.Fprintln(env.Stdout, "\nAdd --tourist ID to ask about one of them.")
	}
	printNotice(env.Stdout, run.Credit())
	return nil
}

func printExplanation(w io.Writer, e explain.Explanation) {
	fmt.Fprintf(w, "Run %d. %s\n", e.Run, term.Clean(e.Summary))
	section := func(heading string, findings []explain.Finding) {
		if len(findings) > 0 {
			fmt.Fprintf(w, "\n%s\n", heading)
		}
		for _, f := range findings {
			term.PrintWrapped(w, "  - ", strings.Fields(term.Clean(f.Text)), " ", screenWidth)
		}
	}
	section("Proven", e.Proven)
	section("Trade-offs", e.TradeOffs)
	section("Not proven", e.Unproven)
}
