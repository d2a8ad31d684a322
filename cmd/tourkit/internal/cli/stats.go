package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/internal/analysis"
	"tourkit/internal/credit"
	"tourkit/internal/store"
)

type statsOptions struct {
	cityFlags
	top int
}

func newStatsCommand(env *Env) *cobra.Command {
	var options statsOptions
	command := &cobra.Command{
		Use:   "stats",
		Short: "Describe a city's dataset",
		Long: `Describe a city's dataset: its summary, the funnel from photos to valid
sequences, and the +Tour paper's analysis of popularity, visit length, interest
and sequences. The JSON has every POI and the cumulative distributions.`,
		Example: `  tourkit stats --db london.db
  tourkit stats --db london.db --json | jq .categories`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runStats(command.Context(), env, options) },
	}
	options.add(command)
	command.Flags().IntVar(&options.top, "top", 15, "how many POIs to list; 0 lists all")
	return command
}

func runStats(ctx context.Context, env *Env, options statsOptions) error {
	if options.top < 0 {
		return usageError{fmt.Errorf("--top is %d; give a number of POIs, or 0 for all", options.top)}
	}
	return env.withDatabase(ctx, options.db, store.ReadOnly, func(db *store.DB) error {
		return db.Read(ctx, func(tx *store.Tx) error {
			state, err := env.requireBuild(db, tx)
			if err != nil {
				return err
			}
			city, credits, err := describeCity(tx)
			if err != nil {
				return err
			}
			if options.json {
				return printJSON(env.Stdout, struct {
					analysis.City
					Stale       bool   `json:"stale"`
					Attribution string `json:"attribution,omitempty"`
				}{city, state.Stale, credits.Notice()})
			}
			printStats(env.Stdout, city, options.top, credits)
			return nil
		})
	})
}

func describeCity(tx *store.Tx) (analysis.City, credit.List, error) {
	survey, err := tx.Survey()
	if err != nil {
		return analysis.City{}, nil, err
	}
	credits, err := readCredits(tx, nil)
	return analysis.Describe(survey), credits, err
}
