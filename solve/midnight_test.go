package solve_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/internal/network"
	"tourkit/solve"
	"tourkit/solve/explain"
	"tourkit/solve/internal/solvetest"
)

// overnight has one POI, whose 25 Mbps serve one tourist in full, and two visits that begin at given times.
func overnight(visitMinutes float64, first, second string) solve.Problem {
	scenario, _ := solve.NamedScenario("high")
	scenario.BandwidthMbps = 25
	problem := solve.Problem{City: &tourkit.City{POIs: []tourkit.POI{{ID: "1", Name: "Club", VisitMinutes: &visitMinutes}}}, Scenario: scenario}
	for i, when := range []string{first, second} {
		date, clock, _ := strings.Cut(when, " ")
		at, _ := time.Parse("15:04", clock)
		problem.Tourists = append(problem.Tourists, tourkit.Tourist{
			ID: fmt.Sprint("t", i), Budget: int(visitMinutes * 60), Apps: []string{"MVS"}, Date: date, Start: new(at.Hour()*3600 + at.Minute()*60),
		})
	}
	return problem
}

func TestDatedTouristsShareOneTimeline(t *testing.T) {
	for _, c := range []struct {
		name, first, second string
		minutes, mbps       float64
		slot                int
	}{
		{"past midnight", "2027-05-01 23:30", "2027-05-02 00:00", 120, 25, 60},
		{"into a new year", "1969-12-31 23:30", "1970-01-01 00:00", 120, 25, 60},
		{"past two midnights", "2027-05-01 23:30", "2027-05-03 23:29", 2880, 25, 60},
		{"one after the other", "2027-05-01 23:30", "2027-05-02 01:30", 120, 50, 60},
		{"in a slot that does not divide a day", "2027-05-01 23:30", "2027-05-02 01:30", 120, 25, 420},
		{"parted by midnight", "2027-05-01 22:00", "2027-05-02 00:00", 120, 50, 420},
		{"far apart", "0001-01-01 23:30", "9999-12-31 00:00", 120, 50, 1},
		{"dated and undated", " 00:00", "0001-01-01 00:00", 120, 50, 60},
	} {
		problem := overnight(c.minutes, c.first, c.second)
		problem.Scenario.SlotSeconds = c.slot
		for _, reroute := range []bool{false, true} {
			result := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Reroute = reroute })
			if got := result.Tourists[0].Stops[0].Mbps + result.Tourists[1].Stops[0].Mbps; got != c.mbps || result.Status != solve.Optimal {
				t.Errorf("%s: %v Mbps in all and %s, want %v", c.name, got, result.Status, c.mbps)
			}
		}
	}
}

func TestTheCheckerSeesPastMidnight(t *testing.T) {
	result := solvetest.MustSolve(t, overnight(120, "2027-05-01 23:30", "2027-05-09 00:00"), nil)
	result.Tourists[1].Date = "2027-05-02"
	err := solve.Check(overnight(120, "2027-05-01 23:30", "2027-05-02 00:00"), solve.DefaultOptions(), result)
	if err == nil || err.Error() != "POI 1 2027-05-02: slot 0 carries 50, over its capacity of 25" {
		t.Errorf("got %v", err)
	}
}

func TestPricesLoadsAndExplanationsSeePastMidnight(t *testing.T) {
	problem, options := overnight(120, "2027-05-01 23:30", "2027-05-02 00:00"), solve.DefaultOptions()
	var mps bytes.Buffer
	options.MPS = &mps
	run, err := solve.NewRun(t.Context(), solve.Request{City: problem.City, Cohort: solve.Cohort{Tourists: problem.Tourists}, Scenario: problem.Scenario, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	if _, limits, _ := strings.Cut(mps.String(), "RHS\n"); !strings.Contains(limits, " 25\n") {
		t.Errorf("no row holds the POI to 25 Mbps:\n%s", &mps)
	}
	if p := run.Result.Prices; len(p) != 1 || p[0].Date != "2027-05-02" || p[0].To > 5400 {
		t.Errorf("the prices are %+v", p)
	}
	days := network.Days(run.Result, run.Scenario, run.POIs)
	if load := days[1].POIs[0]; days[0].To != 86400 || load.Peak != 25 || load.FullSeconds != 5400 || load.Stops != 1 || load.Worth == 0 {
		t.Errorf("the days are %+v", days)
	}
	for id, want := range map[string]explain.Period{"t0": {From: 86400, To: 91800}, "t1": {From: 0, To: 5400}} {
		answer, err := explain.Ask(t.Context(), run, problem.City, explain.Question{Tourist: id})
		if err != nil || len(answer.Proven) != 2 || len(answer.Proven[1].Full) != 1 || answer.Proven[1].Full[0] != want {
			t.Errorf("%s: got %+v and %v, want the POI full during %v", id, answer.Proven, err, want)
		}
	}
}

// A cohort on dates that touch is the same problem as one on a single clock, so both bounds hold for both plans.
func TestShiftingACohortAcrossMidnightKeepsItsOptimum(t *testing.T) {
	for seed := range uint64(8) {
		r, problem := rand.New(rand.NewPCG(seed, 9)), solvetest.Crowded(t, seed, 6)
		problem.Scenario.Hosts = []solve.Host{{Name: "a", Cores: 2}}
		for i := range problem.City.POIs {
			problem.City.POIs[i].OpeningHours = ""
		}
		for i := range problem.Tourists {
			problem.Tourists[i].Start = new(60 * r.IntN(40))
		}
		want := solvetest.MustSolve(t, problem, nil)
		for i := range problem.Tourists {
			start := *problem.Tourists[i].Start + 86400 - 1200
			problem.Tourists[i].Date, problem.Tourists[i].Start = []string{"2028-02-29", "2028-03-01"}[start/86400], new(start%86400)
		}
		if got := solvetest.MustSolve(t, problem, nil); math.Min(got.Bound-want.Objective, want.Bound-got.Objective) < -1e-7 {
			t.Errorf("seed %d: %v to %v across midnight, but %v to %v on one clock", seed, got.Objective, got.Bound, want.Objective, want.Bound)
		}
	}
}
