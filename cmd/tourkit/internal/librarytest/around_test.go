package librarytest

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"testing"

	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/runs"
)

// Each seed books tourists with all manner of rules into a tight town, and then plans two cohorts around them.
// Every plan passes the checker as it is made.
func TestAllRulesAroundOthers(t *testing.T) {
	booked, refused, waits := 0, 0, 0
	for seed := range *seeds / 4 {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			ctx, r := t.Context(), rand.New(rand.NewPCG(uint64(seed), 26))
			db := builtTown(t, writeFile(t, "pois.csv", drawPOIs(r)), examplePath(t, "photos.csv"))
			must(ingest.ImportGTFS(ctx, db, []ingest.File{{Path: drawFeed(t, r)}}, ingest.GTFSOptions{}))
			city, desk := must(db.City(ctx)), must(bookings.Open(ctx, db.Path(), store.Options{}))
			defer func() { must(0, desk.Close()) }()
			base := drawRequest(r, city.City)
			base.Scenario.Visitors, base.Scenario.BandwidthMbps, base.Scenario.SlotSeconds = new(pick(r, 3, 4, 30)), pick(r, 3.0, 75), pick(r, 60, 420)
			base.Scenario.Hosts = []solve.Host{{Name: "a", Cores: 0.2}, {Name: "b", Cores: pick(r, 0.1, 8)}}
			request := bookings.Request{City: city, Prepared: must(solve.Prepare(ctx, city.City)), Scenario: base.Scenario, Options: base.Options}
			dates := map[string]bool{}
			for range 25 {
				request.Tourist = drawTourist(r, "t")
				booking, err := desk.Book(ctx, request)
				if refusal, ok := errors.AsType[*solve.NoRoomError](err); ok && len(refusal.Instead) > 0 {
					refused, request.Tourist = refused+1, refusal.Instead[0]
					booking, err = desk.Book(ctx, request)
				} else if ok || errors.As(err, new(*solve.NoPlanError)) {
					continue
				}
				if err != nil {
					t.Fatalf("%+v: %v", request.Tourist, err)
				}
				booked++
				for _, day := range booking.Run.Result.Tourists {
					if dates[day.Date] = true; len(day.Stops) == 0 {
						t.Errorf("part of a trip was booked: %+v", booking.Run.Result)
					}
					for _, stop := range day.Stops {
						if stop.WaitsForRoom {
							waits++
						}
					}
				}
			}
			must(0, db.Read(ctx, func(s *store.Snapshot) error {
				var all []*solve.Run
				for _, booking := range must(bookings.From(s, "2027-01-01")) {
					all = append(all, booking.Run)
				}
				if obstacles := must(solve.Recheck(city.City, all...)); obstacles != nil {
					t.Errorf("in an unchanged city: %+v", obstacles)
				}
				for date := range dates {
					run := must(bookings.On(s, date))
					if run.Result.Status == solve.Relaxed {
						t.Errorf("on %s somebody lost a minimum", date)
					}
					checkSimulating(t, run, city.City)
				}
				base.Around = must(bookings.Around(s))
				return nil
			}))
			for range 2 {
				base.Cohort = drawRequest(r, city.City).Cohort
				run, err := solve.NewRun(ctx, base)
				if errors.As(err, new(*solve.NoPlanError)) {
					continue
				}
				stored := checkStoring(t, db, city, must(run, err))
				checkExplaining(t, stored, city.City)
				checkExporting(t, run, stored)
				before := len(base.Around.Holds)
				must(0, db.Read(ctx, func(s *store.Snapshot) (err error) {
					base.Around, err = runs.Around(s, run.ID)
					return err
				}))
				if got, want := len(base.Around.Holds), before+len(must(run.Holds())); got != want {
					t.Errorf("the run and what it was planned around have %d holds, want %d", got, want)
				}
			}
		})
	}
	if booked < *seeds || refused == 0 || waits == 0 {
		t.Errorf("%d booked, %d at a time that a refusal offered, with %d waits for room", booked, refused, waits)
	}
}
