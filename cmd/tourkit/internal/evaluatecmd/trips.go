package evaluatecmd

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/solve/export"
	"tourkit/store"
)

// The protocols of evaluate.
const (
	cohortProtocol = "cohort"
	tripsProtocol  = "trips"
)

// tripsFlags are those of evaluate that mean something to the trips protocol.
var tripsFlags = []string{"db", "protocol", "model", "alpha", "interest", "label-cap", "workers", "out", "json", "no-store"}

// predictedCity is one database's evaluation by the trips protocol.
type predictedCity struct {
	DB          string `json:"db"`
	Attribution string `json:"attribution,omitempty"`
	*evaluate.TripsEvaluation
}

func runEvaluateTrips(command *cobra.Command, env *verb.Env, options evaluateOptions) error {
	ctx := command.Context()
	if err := checkTripsFlags(command); err != nil {
		return err
	}
	if err := options.check(); err != nil {
		return err
	}
	if err := checkDatabases(ctx, env, options.dbs, verb.ReadOnly); err != nil {
		return err
	}
	request := evaluate.TripsRequest{Options: options.solver}
	if command.Flags().Changed("model") {
		request.Models = []solve.Model{options.solver.Model}
	}
	cities := make([]predictedCity, len(options.dbs))
	for i, path := range options.dbs {
		err := env.WithDatabase(ctx, path, verb.ReadOnly, func(db *store.DB) (err error) {
			cities[i], err = predictTrips(ctx, env, db, request)
			return err
		})
		if err != nil {
			return err
		}
		if !options.json {
			printPredictedCity(env.Stdout, cities[i])
		}
	}
	if !options.json {
		fmt.Fprintln(env.Stdout, "F1 counts a trip's POIs, its given ends too, and pairs-F1 its pairs of POIs in the right order.")
		fmt.Fprintln(env.Stdout, "± is the standard error. The two ends alone show how much of the answer is given away.")
	}
	return writeEvaluation(env, options, evaluationFormats{
		json: func(w io.Writer) error { return writeTripsJSON(w, cities) },
		csv:  func(w io.Writer) error { return writeTripsCSV(w, cities) },
	})
}

func checkTripsFlags(command *cobra.Command) (err error) {
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !slices.Contains(tripsFlags, flag.Name) {
			err = exit.Usage(fmt.Errorf("--%s does not apply to --protocol trips, which plans no crowd; leave one of them out", flag.Name))
		}
	})
	return err
}

func predictTrips(ctx context.Context, env *verb.Env, db *store.DB, request evaluate.TripsRequest) (predictedCity, error) {
	city, err := env.ReadCity(ctx, db)
	if err != nil {
		return predictedCity{}, err
	}
	request.City = city.City
	evaluation, err := evaluate.Trips(ctx, request)
	if err != nil {
		return predictedCity{}, fmt.Errorf("%s: %w", db.Path(), err)
	}
	return predictedCity{db.Path(), city.Credit, evaluation}, nil
}

func printPredictedCity(w io.Writer, city predictedCity) {
	fmt.Fprintln(w, term.Clean(city.DB))
	printStatement(w, city.Statement(), city.Attribution)
	fmt.Fprintln(w)
	table := term.Table{Indent: "  ", Right: []int{1, 2}}
	table.Row("Method", "F1", "Pairs-F1")
	for _, result := range city.Results {
		table.Row(result.Predictor.Label(), result.F1.Text(3), result.PairsF1.Text(3))
	}
	table.Print(w)
	fmt.Fprintln(w)
}

func writeTripsJSON(w io.Writer, cities []predictedCity) error {
	return verb.PrintJSON(w, struct {
		Protocol string          `json:"protocol"`
		Cities   []predictedCity `json:"cities"`
	}{tripsProtocol, cities})
}

func writeTripsCSV(w io.Writer, cities []predictedCity) error {
	named := make([]export.TripsEvaluation, len(cities))
	for i, city := range cities {
		named[i] = export.TripsEvaluation{DB: city.DB, TripsEvaluation: city.TripsEvaluation}
	}
	return export.WriteTripsEvaluations(w, named)
}
