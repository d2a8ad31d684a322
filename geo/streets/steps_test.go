package streets_test

import (
	"math"
	"testing"

	"tourkit/geo"
	"tourkit/geo/streets"
)

// hill has a street from 0 to 1, and from there two flights to a street from 3 to 4, which a road also
// reaches by 5. A terrace from 6 to 7 is reached only by steps that state no count.
func hill() (*streets.Network, []geo.Point) {
	var places []geo.Point
	for _, p := range [][2]float64{{0, 0}, {500, 0}, {500, 10}, {500, 40}, {0, 40}, {900, 20}, {0, 60}, {0, 500}} {
		places = append(places, geo.Point{Lon: p[0] / 111_195, Lat: p[1] / 111_195})
	}
	return streets.New([]streets.Way{
		{Nodes: []int32{0, 1}}, {Nodes: []int32{1, 2, 3}, Stairs: true, Steps: 80}, {Nodes: []int32{3, 4}}, {Nodes: []int32{1, 5, 3}},
		{Nodes: []int32{4, 6}, Stairs: true}, {Nodes: []int32{6, 7}},
	}, func(node int32) geo.Point { return places[node] }, nil), places
}

func TestStepsAreCountedAndStored(t *testing.T) {
	built, at := hill()
	data, _ := built.MarshalBinary()
	var n streets.Network
	if err := n.UnmarshalBinary(data); err != nil || !n.KnowsSteps() {
		t.Fatal(err)
	}
	for _, c := range []struct {
		from, to int
		want     streets.Steps
	}{{0, 1, streets.Steps{}}, {0, 4, streets.Steps{Count: 80}}, {4, 0, streets.Steps{Count: 80}}, {0, 2, streets.Steps{Count: 20}}, {0, 7, streets.Steps{Count: 120, Estimated: true}}} {
		if got := n.Steps(at[c.from], at[c.to]); got != c.want {
			t.Errorf("from %d to %d: %+v, want %+v", c.from, c.to, got, c.want)
		}
	}
}

func TestStepFreeWalksGoRoundOrNowhere(t *testing.T) {
	n, at := hill()
	walks := n.StepFree().To([]geo.Point{at[4], at[7]}).From(at[0])
	if math.Abs(walks[0].Meters-1801) > 5 || !walks[1].NoRoute || n.StepFree().Steps(at[0], at[4]).Count != 0 {
		t.Errorf("the walks are %+v", walks)
	}
}
