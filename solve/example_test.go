package solve_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"tourkit"
	"tourkit/cityfile"
	"tourkit/solve"
)

// From a database to one tourist's plan.
func Example() {
	ctx := context.Background()
	path := demoDatabase() // any file that tourkit made, such as "london.db"
	defer func() { _ = os.RemoveAll(filepath.Dir(path)) }()

	city, err := cityfile.Load(ctx, path)
	if err != nil {
		log.Panic(err)
	}
	scenario, _ := solve.NamedScenario("high")
	result, err := solve.Solve(ctx, solve.Problem{
		City:     city,
		Scenario: scenario,
		Tourists: []tourkit.Tourist{{ID: "ada", Budget: 3 * 3600, MustVisit: []string{"Tower Bridge"}}},
	}, solve.DefaultOptions())
	if err != nil {
		log.Panic(err)
	}

	fmt.Println(result.Status)
	for _, stop := range result.Tourists[0].Stops {
		fmt.Printf("minute %3d: %s\n", stop.Arrive/60, stop.Name)
	}
	// Output:
	// optimal
	// minute   0: Trafalgar Square
	// minute  31: Big Ben
	// minute  54: London Eye
	// minute 146: Tower Bridge
}
