package simulate

import (
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/words"
	"tourkit/solve"
)

const minute, hour = 60, 3600

var nearly = cmpopts.EquateApprox(0, 1e-9)

// threeSights is synthetic: A, B and C take 30, 20 and 10 minutes, are equally popular, and lie 10 minutes apart.
func threeSights() *tourkit.City {
	city := &tourkit.City{}
	for i, id := range []string{"A", "B", "C"} {
		city.POIs = append(city.POIs, tourkit.POI{ID: id, Name: id, Popularity: new(1.0), VisitMinutes: new(float64(30 - 10*i))})
		for _, to := range []string{"A", "B", "C"} {
			if to != id {
				city.Travel = append(city.Travel, tourkit.Travel{From: id, To: to, Seconds: 10 * minute})
			}
		}
	}
	return city
}

func scenarioFor(visitors int) solve.Scenario {
	scenario, _ := solve.NamedScenario("high")
	scenario.Visitors = &visitors
	return scenario
}

func mustRun(t *testing.T, city *tourkit.City, scenario solve.Scenario, options solve.Options, tourists ...tourkit.Tourist) (*solve.Run, *crowd) {
	t.Helper()
	run, err := solve.NewRun(t.Context(), solve.Request{City: city, Cohort: solve.Cohort{Tourists: tourists}, Scenario: scenario, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	c, err := newCrowd(run, city, 0)
	if err != nil {
		t.Fatal(err)
	}
	return run, c
}

// visitsOf writes each as "tourist POI from-to", with tourists lettered in the crowd's order.
func visitsOf(d *day) (visits []string) {
	for _, v := range d.visits {
		visits = append(visits, fmt.Sprintf("%c %c %s-%s", 'a'+v.party, 'A'+v.poi, words.Clock(v.from%datedEpoch), words.Clock(v.to%datedEpoch)))
	}
	return visits
}

func onlyA(id string, start, party int) tourkit.Tourist {
	return tourkit.Tourist{ID: id, Budget: 2 * hour, Start: &start, Party: party, Avoid: []string{"B", "C"}}
}

// A holds two. One person comes at 10:00, a party at 10:05 and one more person at 10:10.
func TestQueuesByHand(t *testing.T) {
	for name, c := range map[string]struct {
		hours          string
		party          int
		patience       *int
		visits         []string
		queued, profit float64
	}{
		"nobody passes the party": {party: 2, visits: []string{"a A 10:00-10:30", "b A 10:30-11:00", "c A 11:00-11:30"}, queued: 25 + 50, profit: 3},
		"the party gives up":      {party: 2, patience: new(10 * minute), visits: []string{"a A 10:00-10:30", "c A 10:15-10:45"}, queued: 10 + 5, profit: 2},
		"the party never fits":    {party: 3, visits: []string{"a A 10:00-10:30", "c A 10:10-10:40"}, profit: 2},
		"closing cuts a visit": {
			party: 2, hours: "09:00-11:20", visits: []string{"a A 10:00-10:30", "b A 10:30-11:00", "c A 11:00-11:20"}, queued: 25 + 50, profit: 2 + 2.0/3,
		},
		"under half a stay is left": {party: 2, hours: "09:00-11:10", visits: []string{"a A 10:00-10:30", "b A 10:30-11:00"}, queued: 25 + 45, profit: 2},
		"the line forms before opening": {
			party: 2, hours: "10:20-18:00", visits: []string{"a A 10:20-10:50", "b A 10:50-11:20", "c A 11:20-11:50"}, queued: 30 + 60, profit: 3,
		},
	} {
		city := threeSights()
		city.POIs[0].OpeningHours = c.hours
		run, _ := mustRun(t, city, scenarioFor(2), solve.DefaultOptions(),
			onlyA("c", 10*hour+10*minute, 1), onlyA("a", 10*hour, 1), onlyA("b", 10*hour+5*minute, 2))
		// Only an older stored run sends a party to a POI that is too small.
		run.Tourists[2].Party, run.Result.Tourists[2].Party = c.party, c.party
		crowd, err := newCrowd(run, city, 0)
		if err != nil {
			t.Fatal(err)
		}
		day := crowd.replay(crowd.draw(0, 0, 0), 1, c.patience)
		made := float64(len(c.visits))
		want := Figures{Objective: c.profit + made, ProfitShare: c.profit / 3, MeanQueue: c.queued * minute / 3, Stops: 3, MissedStops: 3 - made}
		if diff := cmp.Diff(c.visits, visitsOf(day)) + cmp.Diff(want, day.figures(), nearly); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestAQueueRunsPastMidnightButNotIntoUndatedDays(t *testing.T) {
	late, early, undated := onlyA("late", 23*hour+50*minute, 1), onlyA("early", 5*minute, 1), onlyA("undated", 5*minute, 1)
	late.Date, early.Date = "2026-03-01", "2026-03-02"
	_, crowd := mustRun(t, threeSights(), scenarioFor(1), solve.DefaultOptions(), late, early, undated)
	want := []string{"a A 00:05-00:35", "b A 23:50-24:20", "c A 24:20-24:50"}
	if diff := cmp.Diff(want, visitsOf(crowd.replay(crowd.draw(0, 0, 0), 1, nil))); diff != "" {
		t.Error(diff)
	}
}

// The plan is A, B, C from 10:00, with no time to spare. The stay at A is stretched.
func TestRunningEarlyOrLateByHand(t *testing.T) {
	fiveMinutesAway := &geo.Point{Lat: 300 * 1.07 / 6378137 * 180 / math.Pi}
	lunch := func(t *tourkit.Tourist) {
		t.Budget, t.Break = t.Budget+15*minute, &tourkit.Break{Length: 15 * minute, From: 10*hour + 35*minute, To: 11*hour + 16*minute}
	}
	for name, c := range map[string]struct {
		change  func(*tourkit.Tourist)
		stretch float64
		want    []string
	}{
		"early":            {nil, 0.5, []string{"a A 10:00-10:15", "a B 10:25-10:45", "a C 10:55-11:05"}},
		"the last is cut":  {nil, 1.1, []string{"a A 10:00-10:33", "a B 10:43-11:03", "a C 11:13-11:20"}},
		"the last is lost": {nil, 1.2, []string{"a A 10:00-10:36", "a B 10:46-11:06"}},
		"one is skipped":   {nil, 2, []string{"a A 10:00-11:00", "a C 11:10-11:20"}},
		"the way back is kept free": {
			func(t *tourkit.Tourist) {
				t.Budget, t.Origin, t.Destination = t.Budget+10*minute, fiveMinutesAway, fiveMinutesAway
			},
			1.1, []string{"a A 10:05-10:38", "a B 10:48-11:08", "a C 11:18-11:25"},
		},
		"a break as planned":           {lunch, 1, []string{"a A 10:00-10:30", "a B 10:40-11:00", "a C 11:25-11:35"}},
		"a break waits for its window": {lunch, 0.1, []string{"a A 10:00-10:03", "a B 10:13-10:33", "a C 11:00-11:10"}},
		"a break is brought forward":   {lunch, 1.2, []string{"a A 10:00-10:36", "a B 11:01-11:21"}},
	} {
		tourist := tourkit.Tourist{ID: "a", Budget: 80 * minute, Start: new(10 * hour), FirstPOI: "A", LastPOI: "C"}
		if c.change != nil {
			c.change(&tourist)
		}
		_, crowd := mustRun(t, threeSights(), scenarioFor(1), solve.DefaultOptions(), tourist)
		draws := crowd.draw(0, 0, 0)
		draws.stretch[0] = c.stretch
		if diff := cmp.Diff(c.want, visitsOf(crowd.replay(draws, 0, nil))); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

// A has 30 Mbps. MAR takes its 10, and the two MVS, which could use 25 each, 10 apiece while they overlap.
func TestStraysShareBandwidthFairly(t *testing.T) {
	scenario := scenarioFor(9)
	scenario.BandwidthMbps, scenario.Hosts = 30, []solve.Host{{Name: "one", Cores: 0.5}, {Name: "two", Cores: 0.5}}
	tourists := []tourkit.Tourist{onlyA("a", 10*hour, 1), onlyA("b", 10*hour, 1), onlyA("c", 10*hour+29*minute, 1), onlyA("d", 11*hour, 1)}
	for i, app := range []string{"MAR", "MVS", "MVS", "MVS"} {
		tourists[i].Apps = []string{app}
	}
	_, crowd := mustRun(t, threeSights(), scenario, solve.DefaultOptions(), tourists...)
	want := ((1+0.5)/2 + 2*(0.4+1)/2 + 1) / 4
	if got := crowd.replay(crowd.draw(0, 0, 0), 1, nil).figures().MeanAE; !cmp.Equal(got, want, nearly) {
		t.Errorf("the mean AE is %v, want %v", got, want)
	}
}
