package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"tourkit/internal/analysis"
	"tourkit/store"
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
	return env.withSnapshot(ctx, options.db, func(snapshot *store.Snapshot) error {
		city, build, err := env.describeCity(snapshot, options.db)
		if err != nil {
			return err
		}
		credits, err := readCredits(snapshot, nil)
		if err != nil {
			return err
		}
		if options.json {
			return printJSON(env.Stdout, struct {
				analysis.City
				Stale       bool   `json:"stale"`
				Attribution string `json:"attribution,omitempty"`
			}{city, build.Stale, credits.Notice()})
		}
		printStats(env.Stdout, city, options.top, credits)
		return nil
	})
}

// describeCity analyses a built city, and warns if its build is out of date.
func (e *Env) describeCity(snapshot *store.Snapshot, path string) (analysis.City, store.Build, error) {
	city, err := analysis.Read(snapshot)
	if err != nil {
		return city, store.Build{}, err
	}
	build, err := snapshot.Build()
	e.warnIfStale(path, build)
	return city, build, err
}
