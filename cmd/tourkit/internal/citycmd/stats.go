package citycmd

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/analysis"
	"tourkit/store"
)

type statsOptions struct {
	cmdflag.City
	top int
}

// NewStats makes "tourkit stats".
func NewStats(env *verb.Env) *cobra.Command {
	var options statsOptions
	command := &cobra.Command{
		Use:   "stats",
		Short: "Describe a city's dataset",
		Long: `Describe a city's dataset: its summary, the funnel from photos to valid
sequences, the +Tour paper's analysis of popularity, visit length, interest and
sequences, and the top flows between POIs. The JSON has every POI, the cumulative
distributions, and the top 100 of each kind of flow.`,
		Example: `  tourkit stats --db london.db
  tourkit stats --db london.db --json | jq .categories`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runStats(command.Context(), env, options) },
	}
	options.Add(command)
	command.Flags().IntVar(&options.top, "top", 15, "how many POIs and flows to list; 0 lists all POIs, and up to 100 flows")
	return command
}

func runStats(ctx context.Context, env *verb.Env, options statsOptions) error {
	if options.top < 0 {
		return exit.Usage(fmt.Errorf("--top is %d; give a number of POIs, or 0 for all", options.top))
	}
	return env.WithSnapshot(ctx, options.DB, func(snapshot *store.Snapshot) error {
		dataset, err := analysis.Read(snapshot)
		if err != nil {
			return err
		}
		env.WarnIfStale(options.DB, dataset.Build)
		if options.JSON {
			return verb.PrintJSON(env.Stdout, struct {
				analysis.City
				Stale       bool   `json:"stale"`
				Attribution string `json:"attribution,omitempty"`
			}{dataset.City, dataset.Build.Stale, dataset.Credits.Notice()})
		}
		printStats(env.Stdout, dataset.City, options.top, dataset.Credits)
		return nil
	})
}
