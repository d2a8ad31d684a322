package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

// randomRun is synthetic, and mixes every kind of tourist in a city that is short of room and of bandwidth.
func randomRun(t *testing.T, seed uint64) (*solve.Run, *tourkit.City, *crowd) {
	random, city := rand.New(rand.NewPCG(seed, 0)), &tourkit.City{}
	near := func() geo.Point { return geo.Point{Lat: 51.5 + 0.01*random.Float64(), Lon: 0.02 * random.Float64()} }
	for i, hours := range []string{"", "", "10:00-12:00,13:00-17:00", "20:00-02:00", "09:00-11:30", ""} {
		city.POIs = append(city.POIs, tourkit.POI{
			ID: fmt.Sprint(i), Category: []string{"Museum", "Park"}[i%2], Location: near(), OpeningHours: hours,
			Popularity: new(1 + 9*random.Float64()), VisitMinutes: new(5 + 40*random.Float64()),
		})
	}
	var tourists []tourkit.Tourist
	for i := range 12 {
		tourist := tourkit.Tourist{
			ID: fmt.Sprint("t", i), Budget: hour + random.IntN(2*hour), Party: 1 + random.IntN(3),
			Apps: [][]string{nil, {"MAR"}, {"MVS"}, {"MAR", "MVS"}}[random.IntN(4)], Interests: map[string]float64{"Museum": random.Float64(), "Park": 0.5},
		}
		switch i % 4 {
		case 1:
			tourist.Date, tourist.Start, tourist.Days = "2026-03-01", new(23*hour+random.IntN(hour)), 1+random.IntN(2)
		case 2:
			tourist.Date, tourist.Start, tourist.Origin, tourist.Destination = "2026-03-02", new(random.IntN(hour)), new(near()), new(near())
		case 3:
			tourist.Start, tourist.MaxStops = new(10*hour+random.IntN(hour)), 4
			tourist.Break = &tourkit.Break{Length: 20 * minute, From: 11 * hour, To: 12*hour + 30*minute}
		}
		tourists = append(tourists, tourist)
	}
	scenario, options := scenarioFor(4), solve.DefaultOptions()
	scenario.BandwidthMbps, scenario.Hosts, scenario.SlotSeconds = 30, []solve.Host{{Name: "a", Cores: 0.8}, {Name: "b", Cores: 0.15}}, []int{60, 420}[seed%2]
	options.Model, options.Gap = []solve.Model{solve.Balanced, solve.Paper, solve.Learned}[seed%3], 0.2
	run, crowd := mustRun(t, city, scenario, options, tourists...)
	return run, city, crowd
}

func TestInvariants(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			run, _, crowd := randomRun(t, seed)
			if warnings := crowd.warnings(0); warnings != nil {
				t.Errorf("the city is the same, yet: %q", warnings)
			}
			checkPlanIsReproduced(t, run, crowd.replay(crowd.draw(0, 0, 0), 0, nil))
			queued := 0.0
			for repeat := range 20 {
				day := crowd.replay(crowd.draw(seed, repeat, 0.5), float64(repeat%5)/4, []*int{nil, new(10 * minute)}[repeat%2])
				checkLimitsHold(t, run, day)
				queued += day.figures().MeanQueue
			}
			if queued == 0 {
				t.Error("nobody ever queues, so the limits are not tested")
			}
		})
	}
}

func checkPlanIsReproduced(t *testing.T, run *solve.Run, d *day) {
	members, _ := withFronts(run)
	got, want := make([][]string, len(members)), make([][]string, len(members))
	for _, v := range d.visits {
		midnight := d.tourists[v.party].setOut - run.Result.Tourists[members[v.party]].Start
		got[v.party] = append(got[v.party], fmt.Sprint(run.POIs[v.poi].ID, " ", v.from-midnight, v.to-midnight))
	}
	for i, member := range members {
		for _, s := range run.Result.Tourists[member].Stops {
			want[i] = append(want[i], fmt.Sprint(s.POI, " ", s.Arrive, s.Depart))
		}
	}
	f := d.figures()
	figures := cmp.Diff([]float64{run.Result.Objective, run.Result.MeanAE, 0, 0}, []float64{f.Objective, f.MeanAE, f.MeanQueue, f.MissedStops}, nearly)
	if diff := cmp.Diff(want, got) + figures; diff != "" {
		t.Errorf("the replay differs from the plan:\n%s", diff)
	}
}

func checkLimitsHold(t *testing.T, run *solve.Run, d *day) {
	members, _ := withFronts(run)
	for _, v := range d.visits {
		inside := 0
		for _, other := range d.visits {
			if other.poi == v.poi && other.from <= v.from && v.from < other.to {
				inside += d.tourists[other.party].people
			}
		}
		if inside > *run.Scenario.Visitors {
			t.Errorf("POI %d holds %d at %d", v.poi, inside, v.from)
		}
		if end := d.tourists[v.party].setOut + run.Tourists[members[v.party]].Budget; v.from < v.opens || v.to > end {
			t.Errorf("a visit from %d to %d lies outside %d to %d", v.from, v.to, v.opens, end)
		}
	}
	for poi, door := range d.doors {
		if door.inside != 0 || door.waiting != 0 {
			t.Errorf("at the end, POI %d has %d inside and %d waiting", poi, door.inside, door.waiting)
		}
	}
}

func TestFirstComeFirstServed(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	var tourists []tourkit.Tourist
	for i := range 40 {
		tourists = append(tourists, onlyA(fmt.Sprint(i), 9*hour+random.IntN(3*hour), 1+random.IntN(4)))
	}
	_, crowd := mustRun(t, threeSights(), scenarioFor(6), solve.DefaultOptions(), tourists...)
	day := crowd.replay(crowd.draw(1, 0, 0.5), 1, nil)
	if !slices.IsSortedFunc(day.visits, func(a, b visit) int { return crowd.tourists[a.party].setOut - crowd.tourists[b.party].setOut }) {
		t.Errorf("someone went in ahead of an earlier arrival: %q", visitsOf(day))
	}
	if f := day.figures(); f.MissedStops == 0 || f.MeanQueue < 10*minute {
		t.Errorf("the queue is too short to test: %+v", f)
	}
}

func TestDraws(t *testing.T) {
	draws := (&crowd{trips: 200, stays: 50_000}).draw(1, 0, 0.3)
	if mean, deviation := stat.MeanStdDev(draws.stretch, nil); math.Abs(mean-1) > 0.005 || math.Abs(deviation-0.3) > 0.005 {
		t.Errorf("stays have a mean of %v and a deviation of %v", mean, deviation)
	}
	for share, want := range map[float64]int{0: 0, 0.25: 50, 1: 200} {
		got := 0
		for trip := range 200 {
			if draws.strays(trip, share) {
				got++
			}
		}
		if got != want {
			t.Errorf("at a share of %v, %d of 200 stray", share, got)
		}
	}
}

func TestTheAnswerRestsOnTheSeedAlone(t *testing.T) {
	run, city, _ := randomRun(t, 0)
	simulate := func(change func(*Options)) *Simulation {
		options := DefaultOptions()
		change(&options)
		s, err := Run(t.Context(), run, city, options)
		if err != nil {
			t.Fatal(err)
		}
		s.Options = Options{}
		return s
	}
	want := simulate(func(o *Options) { o.Workers = 1 })
	slices.Reverse(run.Tourists)
	slices.Reverse(run.Result.Tourists)
	if diff := cmp.Diff(want, simulate(func(o *Options) { o.Workers = 5 })); diff != "" {
		t.Errorf("with more cores and the rows reversed:\n%s", diff)
	}
	if diff := cmp.Diff(want.Results()[2], simulate(func(o *Options) { o.Stray = []float64{0.25} }).Results()[0]); diff != "" {
		t.Errorf("with one share alone:\n%s", diff)
	}
	if cmp.Equal(want, simulate(func(o *Options) { o.Seed++ })) {
		t.Error("another seed changes nothing")
	}
}

func TestResultsByHand(t *testing.T) {
	s := Simulation{Planned: 30, Unguided: 20, Replays: []Replay{{0, 1, Figures{Gain: 4}}, {0, 2, Figures{Gain: 6}}, {1, 1, Figures{}}}}
	const width = 12.706204736174698 // Student's t for one degree of freedom, times a standard error of 1
	want := []Result{{Figures: Figures{Gain: 5}, CI95: &Figures{Gain: width}, GainKept: new(0.5), GainKeptCI95: new(width / 10)}, {Stray: 1, GainKept: new(0.0)}}
	if diff := cmp.Diff(want, s.Results(), nearly); diff != "" {
		t.Error(diff)
	}
	if s.Unguided = 30; s.Results()[0].GainKept != nil {
		t.Error("a plan with no gain keeps a share of it")
	}
}

func TestAChangedCityStillReplaysThePlan(t *testing.T) {
	run, city, _ := randomRun(t, 0)
	for _, pois := range [][]tourkit.POI{city.POIs[1:], nil} {
		crowd, err := newCrowd(run, &tourkit.City{POIs: pois}, 0)
		if err != nil || crowd.warnings(0) == nil {
			t.Fatalf("with %d POIs left there is no warning, and the error is %v", len(pois), err)
		}
		checkPlanIsReproduced(t, run, crowd.replay(crowd.draw(0, 0, 0), 0, nil))
		checkLimitsHold(t, run, crowd.replay(crowd.draw(1, 0, 0.5), 0.5, nil))
	}
}

func TestRefusals(t *testing.T) {
	city := threeSights()
	run, _ := mustRun(t, city, scenarioFor(1), solve.DefaultOptions(), onlyA("a", 0, 1))
	for i, change := range []func(*Options){
		func(o *Options) { o.Stray = nil }, func(o *Options) { o.Stray = []float64{25} }, func(o *Options) { o.Stray = []float64{math.NaN()} },
		func(o *Options) { o.Stray = []float64{1, 1} }, func(o *Options) { o.Noise = -1 }, func(o *Options) { o.Noise = math.NaN() },
		func(o *Options) { o.Repeats = 0 }, func(o *Options) { o.Patience = new(-1) }, func(o *Options) { o.Workers = -1 },
	} {
		options := DefaultOptions()
		change(&options)
		if _, err := Run(t.Context(), run, city, options); !errors.As(err, new(*tourkit.SettingError)) {
			t.Errorf("options %d give %v", i, err)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ended, run, city, DefaultOptions()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled simulation gives %v", err)
	}
}
