package osmtest

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"tourkit/geo"
)

// At is so many metres east and north of a point on the equator.
func At(east, north float64) geo.Point {
	const metersPerDegree = 111319.49
	return geo.Point{Lat: north / metersPerDegree, Lon: 10 + east/metersPerDegree}
}

// blockNodes gives, in metres from a block's corner, its junction, two bends on each of its streets, and two buildings.
var blockNodes = [...][2]float64{{0, 0}, {33, 0}, {66, 0}, {0, 33}, {0, 66}, {20, 20}, {45, 20}, {45, 45}, {20, 45}, {55, 55}, {80, 55}, {80, 80}, {55, 80}}

const blockMeters, townSights = 100, 200

// WriteTown writes a square town of about so many nodes, from At(0, 0) to the north-east. It is a crooked grid
// of 100 m blocks, in which 38% of the nodes are the streets'. Half its museums are within 3 km of that corner.
func WriteTown(out io.Writer, nodes int) error {
	w, random, side := NewWriter(out), rand.New(rand.NewPCG(1, 2)), int(math.Sqrt(float64(nodes/len(blockNodes))))
	first := func(x, y int) int64 { return int64((y*side+x)*len(blockNodes)) + 1 }
	for block := range side * side {
		x, y := block%side, block/side
		for i, offset := range blockNodes {
			w.Node(first(x, y)+int64(i), At(float64(x*blockMeters)+offset[0]+8*random.Float64(), float64(y*blockMeters)+offset[1]+8*random.Float64()))
		}
	}
	for i := range townSights {
		reach := float64((side - 1) * blockMeters)
		if i%2 == 0 {
			reach = min(reach, 3000)
		}
		w.Node(first(0, side)+int64(i), At(reach*random.Float64(), reach*random.Float64()), "tourism=museum", fmt.Sprintf("name=Synthetic museum %d", i+1))
	}
	for block := range side * side {
		x, y := block%side, block/side
		n, id := first(x, y), int64(4*block)
		if x+1 < side {
			w.Way(id+1, []int64{n, n + 1, n + 2, first(x+1, y)}, "highway=residential", fmt.Sprintf("name=Street %d", y))
		}
		if y+1 < side {
			w.Way(id+2, []int64{n, n + 3, n + 4, first(x, y+1)}, "highway=residential", fmt.Sprintf("name=Avenue %d", x))
		}
		w.Way(id+3, []int64{n + 5, n + 6, n + 7, n + 8, n + 5}, "building=yes")
		w.Way(id+4, []int64{n + 9, n + 10, n + 11, n + 12, n + 9}, "building=yes")
	}
	return w.Close()
}
