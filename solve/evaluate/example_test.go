package evaluate_test

import (
	"context"
	"fmt"
	"log"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/evaluate"
)

// Three cohorts of ten tourists, in a city of one POI.
func ExampleRun() {
	scenario, _ := solve.NamedScenario("low")
	evaluation, err := evaluate.Run(context.Background(), evaluate.Request{
		City:      &tourkit.City{POIs: []tourkit.POI{{ID: "1", VisitMinutes: new(30.0)}}},
		Cohort:    solve.Cohort{Draw: &solve.Draw{Tourists: 10, Seed: 7}},
		Repeats:   3,
		Scenarios: []solve.Scenario{scenario},
		Options:   solve.DefaultOptions(),
		Warn:      func(warning error) { fmt.Println(warning) },
	})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println("seeds", evaluation.Protocol.Seeds)
	for _, row := range evaluation.Tables()[0].Rows {
		fmt.Printf("%s: profit share %.2f\n", row.Method.Label(), row.ProfitShare.Mean)
	}
	// Output:
	// no user has two valid sequences, so the drawn tourists have no interests
	// seeds [7 8 9]
	// +Tour: profit share 1.00
	// RA-PersTour: profit share 1.00
	// Popularity only: profit share 1.00
}
