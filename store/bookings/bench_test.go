package bookings_test

import (
	"errors"
	"flag"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"tourkit/fixtures/london"
	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

var (
	tourists = flag.Int("tourists", 1000, "how many BenchmarkOneByOne books")
	visitors = flag.Int("visitors", 40, "the room at each POI in BenchmarkOneByOne")
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// BenchmarkOneByOne books a cohort of four-hour tourists in the synthetic London, and compares them with one solve of the same cohort.
func BenchmarkOneByOne(b *testing.B) {
	for name, arrivals := range map[string]solve.Arrivals{"together": {From: 9 * 3600, To: 9 * 3600}, "spread": {From: 9 * 3600, To: 15 * 3600}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				bookOneByOne(b, arrivals)
			}
		})
	}
}

func bookOneByOne(b *testing.B, arrivals solve.Arrivals) {
	const date = "2027-04-14"
	ctx := b.Context()
	db := must(store.Create(ctx, filepath.Join(b.TempDir(), "london.db"), store.Options{}))
	defer func() { must(0, db.Close()) }()
	must(ingest.ImportDataset(ctx, db, london.Dataset(), ingest.ImportOptions{}))
	must(ingest.Build(ctx, db, ingest.DefaultBuildSettings(), ingest.Observer{}))
	city, desk := must(db.City(ctx)), must(bookings.Open(ctx, db.Path(), store.Options{}))
	defer func() { must(0, desk.Close()) }()
	request := bookings.Request{City: city, Prepared: must(solve.Prepare(ctx, city.City)), Scenario: must(solve.LoadScenario("high", city.City)), Options: solve.PlanOptions()}
	request.Scenario.Visitors, request.Options.Workers = visitors, 1 // as in the server
	draw := solve.Draw{Tourists: *tourists, Seed: 1, Budget: 4 * 3600, Date: date, Arrivals: &arrivals}
	batch := must(request.Prepared.NewRun(ctx, solve.Request{Cohort: solve.Cohort{Draw: &draw}, Scenario: request.Scenario, Options: solve.DefaultOptions()}))

	var times []time.Duration
	refused, turnedAway := 0, 0
	for i, tourist := range batch.Tourists {
		began := time.Now()
		request.Tourist = tourist
		if _, err := desk.Book(ctx, request); errors.As(err, new(*solve.NoRoomError)) {
			refused++
		} else if err != nil && !errors.As(err, new(*solve.NoPlanError)) {
			b.Fatal(err)
		}
		if times = append(times, time.Since(began)); batch.Result.Tourists[i].Full != nil {
			turnedAway++
		}
	}
	last := slices.Sorted(slices.Values(times[max(0, len(times)-100):]))
	must(0, db.Read(ctx, func(snapshot *store.Snapshot) error {
		booked := must(bookings.On(snapshot, date))
		b.ReportMetric(100*booked.Result.Objective/batch.Result.Objective, "%-of-batch")
		return solve.Check(solve.Problem{City: city.City, Tourists: booked.Tourists, Scenario: booked.Scenario, Around: &solve.Around{}}, booked.Options, booked.Result)
	}))
	b.ReportMetric(float64(last[len(last)/2].Microseconds())/1000, "median-ms-of-last-100")
	b.ReportMetric(float64(refused), "refused")
	b.ReportMetric(float64(turnedAway), "turned-away-by-batch")
}
