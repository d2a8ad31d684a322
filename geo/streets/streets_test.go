package streets

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/geo"
)

func at(east, north float64) geo.Point {
	return geo.Point{Lat: north / 111319.49, Lon: east / 111319.49}
}

func network(nodes []geo.Point, islands [][]geo.Point, ways ...Way) *Network {
	return New(ways, func(node int32) geo.Point { return nodes[node] }, islands)
}

func way(nodes ...int32) Way { return Way{Nodes: nodes} }

func TestWalks(t *testing.T) {
	n := network([]geo.Point{
		at(0, 0), at(0, 1000), at(1000, 1000), at(1000, 0), // three sides of a square
		at(500, 20),              // the far end of a tunnel
		at(90, 500), at(90, 520), // a courtyard
		at(4000, 0), at(4000, 1000), // a large island's road
	}, [][]geo.Point{{at(-150, 0), at(-50, 0), at(-50, 100), at(-150, 100), at(-150, 0)}},
		way(0, 1, 2, 3), Way{Nodes: []int32{2, 4}, Enclosed: true}, way(5, 6), way(7, 8))
	for name, c := range map[string]struct {
		from, to geo.Point
		want     Walk
	}{
		"round the bend, with both steps": {at(-10, 200), at(1020, 0), Walk{Meters: 10 + 2800 + 20, Routed: true}},
		"along one edge":                  {at(5, 100), at(-5, 400), Walk{Meters: 310, Routed: true}},
		"to the same place":               {at(50, 100), at(50, 100), Walk{Routed: true}},
		"past a fragment":                 {at(100, 510), at(0, 0), Walk{Meters: 100 + 510, Routed: true}},
		"from above a tunnel":             {at(750, 510), at(1000, 0), Walk{Meters: 250 + 510, Routed: true}},
		"on the other island":             {at(4000, 100), at(4000, 900), Walk{Meters: 800, Routed: true}},
		"to the other island":             {at(0, 0), at(4000, 0), Walk{NoRoute: true}},
		"to its far fields":               {at(0, 0), at(4900, 0), Walk{NoRoute: true}},
		"to an islet with no street":      {at(0, 0), at(-60, 50), Walk{NoRoute: true}},
		"to our own far fields":           {at(0, 0), at(-900, 500), Walk{}},
		"beyond the map":                  {at(0, 0), at(0, 50000), Walk{}},
	} {
		for _, ends := range [][2]geo.Point{{c.from, c.to}, {c.to, c.from}} {
			got := n.To(ends[1:]).From(ends[0])[0]
			if got.Routed != c.want.Routed || got.NoRoute != c.want.NoRoute || math.Abs(got.Meters-c.want.Meters) > 0.5 {
				t.Errorf("%s: got %+v, want %+v", name, got, c.want)
			}
			if line := n.Path(ends[0], ends[1]); (line != nil) != c.want.Routed || math.Abs(lengthOf(line)-c.want.Meters) > 0.5 {
				t.Errorf("%s: the path %v is %.1f m long, want %v", name, line, lengthOf(line), c.want.Meters)
			}
		}
	}
}

func lengthOf(line []geo.Point) (meters float64) {
	for i := 1; i < len(line); i++ {
		meters += geo.Distance(line[i-1], line[i])
	}
	return meters
}

// tangle has ways that wander over a grid, with loops, dead ends and doubled stretches.
func tangle(random *rand.Rand, side int) (nodes []geo.Point, ways []Way) {
	for i := range side * side {
		nodes = append(nodes, at(float64(i%side*100)+60*random.Float64(), float64(i/side*100)+60*random.Float64()))
	}
	for range side * side / 2 {
		x, y, w := random.IntN(side), random.IntN(side), Way{}
		for range 2 + random.IntN(6) {
			w.Nodes = append(w.Nodes, int32(y*side+x))
			x, y = min(max(x+random.IntN(3)-1, 0), side-1), min(max(y+random.IntN(3)-1, 0), side-1)
		}
		ways = append(ways, w)
	}
	return nodes, ways
}

// allDistances is Floyd and Warshall's method on the ways as they were given.
func allDistances(nodes []geo.Point, ways []Way) [][]float64 {
	d := make([][]float64, len(nodes))
	for i := range d {
		d[i] = slices.Repeat([]float64{math.Inf(1)}, len(nodes))
		d[i][i] = 0
	}
	for _, w := range ways {
		for i, b := range w.Nodes[1:] {
			a := w.Nodes[i]
			d[a][b], d[b][a] = geo.Distance(nodes[a], nodes[b]), geo.Distance(nodes[a], nodes[b])
		}
	}
	for k := range d {
		for i := range d {
			for j := range d {
				d[i][j] = min(d[i][j], d[i][k]+d[k][j])
			}
		}
	}
	return d
}

func TestEveryMethodFindsTheShortestWalk(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 0))
		nodes, ways := tangle(random, 14)
		data, _ := network(nodes, nil, ways...).MarshalBinary()
		n, want := new(Network), allDistances(nodes, ways)
		if err := n.UnmarshalBinary(data); err != nil {
			t.Fatal(err)
		}
		n.Prepare()
		places := slices.Clone(nodes)
		for range 40 {
			places = append(places, at(1400*random.Float64(), 1400*random.Float64()))
		}
		router, onNetwork := n.To(places), func(i int) bool {
			return i < len(nodes) && want[i][ways[0].Nodes[0]] < math.Inf(1) && n.snap(nodes[i]).step <= 1
		}
		for from, place := range places {
			walks := router.From(place)
			if plain := n.To(places).From(place); !slices.Equal(walks, plain) {
				t.Fatalf("seed %d: the hierarchy and the plain search differ from place %d", seed, from)
			}
			for range 10 {
				to := random.IntN(len(places))
				if onNetwork(from) && onNetwork(to) && math.Abs(walks[to].Meters-want[from][to]) > 2 {
					t.Fatalf("seed %d: %d to %d is %v m, want %v", seed, from, to, walks[to].Meters, want[from][to])
				}
				if meters := lengthOf(n.Path(place, places[to])); math.Abs(meters-walks[to].Meters) > 2 {
					t.Fatalf("seed %d: %d to %d is %v m, but its path %v", seed, from, to, walks[to].Meters, meters)
				}
			}
		}
		if router.hierarchy.Load() == nil || router.settled.Load() > (plainSearches+3+int64(len(degreeLimits)))*int64(len(n.junctions)) {
			t.Errorf("seed %d: the hierarchy was not used", seed)
		}
	}
}

func FuzzUnmarshal(f *testing.F) {
	nodes, ways := tangle(rand.New(rand.NewPCG(1, 0)), 4)
	data, _ := network(nodes, [][]geo.Point{{at(-9, 0), at(-5, 0), at(-5, 9), at(-9, 0)}}, ways...).MarshalBinary()
	f.Add(data)
	f.Add(data[:len(data)/2])
	f.Fuzz(func(t *testing.T, data []byte) {
		var n Network
		if n.UnmarshalBinary(data) != nil {
			return
		}
		router := n.To(nodes)
		for _, from := range nodes {
			if walk := router.From(from)[0]; walk.Meters < 0 || walk.Routed && walk.NoRoute || !walk.Routed && n.Path(from, nodes[0]) != nil {
				t.Errorf("the walk is %+v", walk)
			}
			n.Path(nodes[0], from)
		}
	})
}
