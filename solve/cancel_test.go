package solve_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// impatient cancels itself on being asked for the last time that it allows, which reaches each phase with no clock.
type impatient struct {
	context.Context //nolint:containedctx // it is a context
	cancel          context.CancelFunc
	left            atomic.Int64
}

func cancelledAfter(tb testing.TB, polls int64) *impatient {
	tb.Helper()
	c := &impatient{}
	c.Context, c.cancel = context.WithCancel(tb.Context())
	c.left.Store(polls)
	return c
}

func (c *impatient) Err() error {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// wideCity is synthetic, with visits of 10 to 90 minutes in 6 km square.
func wideCity(pois int) *tourkit.City {
	r, city := rand.New(rand.NewPCG(1, 1)), &tourkit.City{}
	for i := range pois {
		city.POIs = append(city.POIs, tourkit.POI{
			ID: strconv.Itoa(i + 1), Name: "Sight " + strconv.Itoa(i+1), Category: []string{"Museum", "Park", "Market"}[i%3],
			Location:   geo.Point{Lat: 51.5 + 0.054*r.Float64(), Lon: 0.087 * r.Float64()},
			Popularity: new(1 / (0.01 + r.Float64())), VisitMinutes: new(float64(10 + r.IntN(81))), AssumedOpeningHours: "10:00-18:00",
		})
	}
	return city
}

// crowdOf has starts over four hours, and a network in step with its size.
func crowdOf(tourists, pois int) solve.Request {
	r, request := rand.New(rand.NewPCG(2, 2)), solve.Request{City: solvetest.SmallCity(rand.New(rand.NewPCG(2, 1)), pois), Options: solve.DefaultOptions()}
	request.Scenario, _ = solve.NamedScenario("high")
	request.Scenario.BandwidthMbps, request.Scenario.Hosts = float64(tourists)/2, []solve.Host{{Name: "a", Cores: float64(tourists) / 20}}
	for i := range tourists {
		request.Cohort.Tourists = append(request.Cohort.Tourists, tourkit.Tourist{
			ID: strconv.Itoa(i), Budget: 3600 + 60*r.IntN(60), Date: "2027-05-14", Start: new(9*3600 + 900*r.IntN(16)), Apps: []string{"MAR"},
		})
	}
	return request
}

func requestOf(city *tourkit.City, tourists ...tourkit.Tourist) solve.Request {
	scenario, _ := solve.NamedScenario("high")
	return solve.Request{City: city, Cohort: solve.Cohort{Tourists: tourists}, Scenario: scenario, Options: solve.PlanOptions()}
}

func TestACancellationIsNeverToldAsNothingFitting(t *testing.T) {
	day := tourkit.Tourist{ID: "ana", Budget: 2 * 3600, Start: new(7 * 3600), MustVisit: []string{"1"}}
	trip := solvetest.Luncher()
	trip.Days, trip.Stops = 2, 2
	crowd := crowdOf(420, 5)
	crowd.Options.Gap = 0.5
	for name, request := range map[string]solve.Request{
		"a wide city": requestOf(wideCity(260), day), "a trip": requestOf(solvetest.Avenue().City, trip), "a crowd": crowd,
	} {
		cut := 0
		for polls := int64(1); ; polls *= 3 {
			ctx := cancelledAfter(t, polls)
			run, err := solve.NewRun(ctx, request)
			if ctx.left.Load() > 0 {
				if err != nil || run.Result.Stopped || cut < 3 {
					t.Errorf("%s: after %d cancellations, a whole run is stopped or gives %v", name, cut, err)
				}
				break
			}
			cut++
			if !errors.Is(err, context.Canceled) && (err != nil || !run.Result.Stopped) {
				t.Errorf("%s: a cancellation at poll %d gives %v, and no stopped plan", name, polls, err)
			}
		}
	}
}

func TestACancelledPlanLeavesAPreparedCityWhole(t *testing.T) {
	prepared := mustPrepare(t, wideCity(260))
	early := tourkit.Tourist{Budget: 2 * 3600, Start: new(7 * 3600), MustVisit: []string{"1"}}
	for polls := int64(1); ; polls *= 2 {
		ctx := cancelledAfter(t, polls)
		if run, err := prepared.Plan(ctx, early, solve.PlanOptions()); ctx.left.Load() > 0 {
			if err != nil || !slices.Equal(run.Result.Tourists[0].HoursWaived, []string{"1"}) {
				t.Errorf("the plan that follows waives no hours, or gives %v", err)
			}
			return
		}
	}
}

func TestCancellingWhileWaysAreFoundSpoilsNoLaterPlan(t *testing.T) {
	rider := tourkit.Tourist{Budget: 3 * 3600, Date: solvetest.RidingDate, Start: new(10 * 3600), Transit: true}
	walker := tourkit.Tourist{Budget: 3 * 3600, StepFree: true}
	for name, c := range map[string]struct {
		city    *tourkit.City
		tourist tourkit.Tourist
	}{"rides": {solvetest.RidingCity(rand.New(rand.NewPCG(3, 3)), 7), rider}, "no steps": {griddedCity(40, 20), walker}} {
		want, err := mustPrepare(t, c.city).Plan(t.Context(), c.tourist, solve.PlanOptions())
		if err != nil {
			t.Fatal(err)
		}
		prepared, abandoned := mustPrepare(t, c.city), 0
		for polls := int64(1); ; polls += 1 + polls/2 {
			ctx := cancelledAfter(t, polls)
			got, err := prepared.Plan(ctx, c.tourist, solve.PlanOptions())
			if errors.Is(err, context.Canceled) {
				abandoned++
				continue
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if ctx.left.Load() > 0 {
				if diff := cmp.Diff(want.Result.Tourists, got.Result.Tourists); diff != "" || abandoned < 5 {
					t.Errorf("%s: after %d calls were abandoned, the plan differs by %q", name, abandoned, diff)
				}
				break
			}
		}
	}
}

// BenchmarkASecondPlan plans a day that has nothing to search, so that all of its time is set-up.
func BenchmarkASecondPlan(b *testing.B) {
	city, brief := wideCity(4950), tourkit.Tourist{ID: "ana", Budget: 600}
	b.Run("new", func(b *testing.B) {
		for b.Loop() {
			if _, err := solve.NewRun(b.Context(), requestOf(city, brief)); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("prepared", func(b *testing.B) {
		prepared, err := solve.Prepare(b.Context(), city)
		for err == nil && b.Loop() {
			_, err = prepared.Plan(b.Context(), brief, solve.PlanOptions())
		}
		if err != nil {
			b.Fatal(err)
		}
	})
}
