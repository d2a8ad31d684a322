package solve_test

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/solve"
)

// at is so many metres east and north of where the equator meets the meridian.
func at(east, north float64) geo.Point {
	return geo.Point{Lat: north / 111319.49, Lon: east / 111319.49}
}

// horseshoeCity has a street round three sides of a square kilometre, with a POI at
// each end, another 20 km off, and a street on an island.
func horseshoeCity() *tourkit.City {
	nodes := []geo.Point{at(0, 0), at(0, 1000), at(1000, 1000), at(1000, 0), at(3000, 0), at(3000, 1000)}
	ways := []streets.Way{{Nodes: []int32{0, 1, 2, 3}}, {Nodes: []int32{4, 5}}}
	city := &tourkit.City{Streets: streets.New(ways, func(node int32) geo.Point { return nodes[node] }, nil)}
	for id, place := range map[string]geo.Point{"west": nodes[0], "east": nodes[3], "far": at(0, -20000)} {
		city.POIs = append(city.POIs, tourkit.POI{ID: id, Location: place, AssumedPopularity: 50, AssumedVisitMinutes: 10})
	}
	return city
}

func planOn(t *testing.T, city *tourkit.City, tourist tourkit.Tourist) solve.Plan {
	t.Helper()
	tourist.ID, tourist.Budget = "t", 12*3600
	scenario, _ := solve.NamedScenario("medium")
	result, err := solve.Solve(t.Context(), solve.Problem{City: city, Tourists: []tourkit.Tourist{tourist}, Scenario: scenario}, solve.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	return result.Tourists[0]
}

func TestLegsFollowTheStreetsWhereNoTimeWasMeasured(t *testing.T) {
	walk := func(meters float64) int { return int(math.Round(meters / streets.Speed)) }
	crow := func(meters float64) int { return int(math.Round(meters / tourkit.WalkingSpeed)) }
	type leg struct {
		seconds   int
		estimated bool
	}
	hotel, abroad := at(-100, 500), at(1000, -6000)
	for name, c := range map[string]struct {
		mode        string
		travel      []tourkit.Travel
		destination geo.Point
		want        [3]leg
	}{
		"routed":                {destination: hotel, want: [3]leg{{walk(600), false}, {walk(3000), false}, {walk(2600), false}}},
		"a destination outside": {destination: abroad, want: [3]leg{{walk(600), false}, {walk(3000), false}, {crow(6000), true}}},
		"a measured time": {
			travel: []tourkit.Travel{{From: "west", To: "east", Seconds: 77}}, destination: hotel,
			want: [3]leg{{walk(600), false}, {77, false}, {walk(2600), false}},
		},
		"a stored estimate": {
			travel: []tourkit.Travel{{From: "west", To: "east", Seconds: 77, Estimated: true}}, destination: hotel,
			want: [3]leg{{walk(600), false}, {walk(3000), false}, {walk(2600), false}},
		},
		"by car": {mode: "driving", destination: abroad, want: [3]leg{{crow(math.Hypot(100, 500)), true}, {crow(1000), true}, {crow(6000), true}}},
	} {
		city := horseshoeCity()
		city.Mode, city.Travel = c.mode, c.travel
		plan := planOn(t, city, tourkit.Tourist{Origin: &hotel, Destination: &c.destination, FirstPOI: "west", LastPOI: "east", Avoid: []string{"far"}})
		got := [3]leg{{plan.Stops[0].Leg, plan.Stops[0].LegEstimated}, {plan.Stops[1].Leg, plan.Stops[1].LegEstimated}, {plan.FinalLeg, plan.FinalLegEstimated}}
		if got != c.want {
			t.Errorf("%s: the legs are %v, want %v", name, got, c.want)
		}
	}
}

func TestNoWalkLeavesAnIsland(t *testing.T) {
	city := horseshoeCity()
	city.POIs = slices.DeleteFunc(city.POIs, func(poi tourkit.POI) bool { return poi.ID == "far" })
	if plan := planOn(t, city, tourkit.Tourist{Origin: new(at(3000, 500))}); plan.Unplanned == nil || !strings.Contains(*plan.Unplanned, "no street joins the origin") {
		t.Errorf("from the island, the plan is %+v", plan)
	}
}

func TestWhatIsStatedOrObservedReplacesWhatIsAssumed(t *testing.T) {
	city := horseshoeCity()
	if got := planOn(t, city, tourkit.Tourist{}).Assumptions(); got != "Popularity and stays are assumed from the map." {
		t.Errorf("with nothing else known, the plan says %q", got)
	}
	city.Sequences = []tourkit.Sequence{{ID: "1", UserID: "u", Visits: []tourkit.Visit{{POI: "west", DepartedAt: 1200, Photos: 2}}}}
	city.POIs[slices.IndexFunc(city.POIs, func(poi tourkit.POI) bool { return poi.ID == "east" })].VisitMinutes = new(30.0)
	type figures struct {
		stay             int
		popularity, time bool
	}
	plan, got := planOn(t, city, tourkit.Tourist{}), map[string]figures{}
	for _, stop := range plan.Stops {
		got[stop.POI] = figures{stop.Depart - stop.Arrive, stop.PopularityAssumed, stop.StayAssumed}
	}
	if want := (map[string]figures{"west": {1200, false, false}, "east": {1800, true, false}, "far": {600, true, true}}); !maps.Equal(got, want) {
		t.Errorf("the stops are %v, want %v", got, want)
	}
	// One visit outweighs an assumed 50 of 100 by two to one.
	if want := (1 - solve.DefaultOptions().Alpha) * 2; math.Abs(plan.Profit-want) > 1e-9 {
		t.Errorf("the profit is %v, want %v", plan.Profit, want)
	}
}
