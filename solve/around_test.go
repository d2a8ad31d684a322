package solve_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

const nine = 9 * 3600

// avenueFor holds one person at each POI.
func avenueFor(tourists ...tourkit.Tourist) solve.Problem {
	problem := solvetest.Avenue(tourists...)
	problem.Scenario.Visitors = new(1)
	return problem
}

func held(poi string, fromHour, toHour float64) solve.Hold {
	return solve.Hold{POI: poi, Date: "2027-05-15", Arrive: int(fromHour * 3600), Depart: int(toHour * 3600), People: 1}
}

func saturday(minutes int) tourkit.Tourist {
	return tourkit.Tourist{ID: "ana", Budget: 60 * minutes, Date: "2027-05-15", Start: new(nine)}
}

func book(t *testing.T, problem solve.Problem, holds ...solve.Hold) (*solve.Run, error) {
	t.Helper()
	prepared, err := solve.Prepare(t.Context(), problem.City)
	if err != nil {
		t.Fatal(err)
	}
	return prepared.Book(t.Context(), problem.Tourists[0], problem.Scenario, solve.PlanOptions(), holds)
}

func TestABookingGetsTheBestDayThatHasRoom(t *testing.T) {
	late := saturday(60)
	late.LatestStart = new(12 * 3600)
	for name, test := range map[string]struct {
		tourist tourkit.Tourist
		holds   []solve.Hold
		first   string
		arrive  int
		waits   bool
	}{
		"the next best POI":      {saturday(60), []solve.Hold{held("1", 9, 10)}, "2", nine, false},
		"the other way round":    {saturday(130), []solve.Hold{held("1", 9, 10), held("2", 10, 11)}, "2", nine, false},
		"a wait for the best":    {saturday(90), []solve.Hold{held("1", 8.5, 9.5)}, "1", nine + 1800, true},
		"a later start":          {late, []solve.Hold{held("1", 9, 10.4)}, "1", nine + 5400, false},
		"after the night before": {saturday(60), []solve.Hold{{POI: "1", Date: "2027-05-14", Arrive: 33 * 3600, Depart: 34 * 3600, People: 1}}, "2", nine, false},
	} {
		run, err := book(t, avenueFor(test.tourist), test.holds...)
		if err != nil {
			t.Fatal(name, err)
		}
		if stop := run.Result.Tourists[0].Stops[0]; stop.POI != test.first || stop.Arrive != test.arrive || stop.WaitsForRoom != test.waits {
			t.Errorf("%s: got %+v", name, run.Result.Tourists[0].Stops)
		}
	}
}

func TestARefusalSaysWhatIsFullAndWhenThereIsRoom(t *testing.T) {
	trip := saturday(60)
	trip.Date, trip.Days, trip.FirstPOI = "2027-05-14", 2, "1"
	day := saturday(60)
	day.MustVisit, day.Apps = []string{"1"}, []string{"MVS"}
	streaming := solve.Hold{POI: "1", Date: "2027-05-15", Arrive: nine, Depart: nine + 600, MinMbps: 74, Mbps: 74}
	for _, test := range []struct {
		tourist tourkit.Tourist
		hold    solve.Hold
		want    []string
	}{
		{day, held("1", 9.5, 10.1), []string{"Sight 1", "full at 09:30", "at 10:15 on 2027-05-15, or at 09:00 on 2027-05-16"}},
		{day, streaming, []string{"bandwidth", "at 09:15 on 2027-05-15"}},
		{trip, held("1", 9, 10), []string{"full at 09:00 on 2027-05-15", "set out at 09:00 on 2027-05-18"}}, // closed on Monday the 17th
	} {
		run, err := book(t, avenueFor(test.tourist), test.hold)
		if refusal, ok := errors.AsType[*solve.NoRoomError](err); !ok || run != nil || refusal.POI != "1" || refusal.Date != "2027-05-15" {
			t.Fatalf("got %v, %v", run, err)
		}
		for _, want := range test.want {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%q lacks %q", err, want)
			}
		}
	}
}

func TestTheCheckerCountsThoseAlreadyPlanned(t *testing.T) {
	tourist := saturday(60)
	tourist.Apps = []string{"MAR"}
	problem := avenueFor(tourist)
	result := solvetest.MustSolve(t, problem, nil)
	network := solve.Hold{POI: "1", Date: "2027-05-15", Arrive: nine, Depart: nine + 60, Host: *result.Tourists[0].Stops[0].Host, Mbps: 70, Cores: 37}
	bandwidth, cores := network, network
	bandwidth.MinMbps, cores.MinCores = 70, 37
	for _, test := range []struct {
		hold  solve.Hold
		valid bool
	}{{held("1", 9.9, 11), false}, {held("1", 10, 11), true}, {bandwidth, false}, {cores, false}, {network, true}} {
		problem.Around = &solve.Around{Holds: []solve.Hold{test.hold}}
		if err := solve.Check(problem, solve.DefaultOptions(), result); (err == nil) != test.valid {
			t.Errorf("around %+v: %v", test.hold, err)
		}
	}
}

// bestInRoom tries every order of the avenue's POIs, each entered at the first minute from which it is free for an hour.
func bestInRoom(holds []solve.Hold, visited []int, now, end int) (popularity int) {
	for poi := 1; poi <= 5; poi++ {
		arrive := now
		if last := len(visited) - 1; last >= 0 {
			arrive += 600 * max(poi-visited[last], visited[last]-poi)
		}
		for slices.ContainsFunc(holds, func(h solve.Hold) bool {
			return h.POI == strconv.Itoa(poi) && h.Arrive < arrive+3600 && arrive < h.Depart
		}) {
			arrive += 60
		}
		if arrive+3600 <= end && !slices.Contains(visited, poi) {
			popularity = max(popularity, 11-poi+bestInRoom(holds, append(slices.Clip(visited), poi), arrive+3600, end))
		}
	}
	return popularity
}

func TestBookingsMatchEnumeration(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 26))
		var holds []solve.Hold
		for range 3 + r.IntN(12) {
			from := 8 + float64(r.IntN(24))/4
			holds = append(holds, held(strconv.Itoa(1+r.IntN(5)), from, from+float64(1+r.IntN(8))/4))
		}
		tourist, got := saturday(60+r.IntN(300)), 0
		run, err := book(t, avenueFor(tourist), holds...)
		if err == nil {
			for _, stop := range run.Result.Tourists[0].Stops {
				got += 11 - int(stop.POI[0]-'0')
			}
		} else if !errors.As(err, new(*solve.NoRoomError)) {
			t.Fatal(err)
		}
		if want := bestInRoom(holds, nil, nine, nine+tourist.Budget); got != want {
			t.Errorf("seed %d: the day has a popularity of %d, and the best with room %d", seed, got, want)
		}
	}
}
