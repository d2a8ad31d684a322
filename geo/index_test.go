package geo

import (
	"math"
	"math/rand/v2"
	"testing"
)

func scan(points []Point, p Point, radius float64) (number int, meters float64, found bool) {
	for i, point := range points {
		if d := Distance(p, point); d < radius && (!found || d < meters) {
			number, meters, found = i, d, true
		}
	}
	return number, meters, found
}

// scatter draws on a coarse grid, so that equal points and equal distances are common.
func scatter(random *rand.Rand, centre Point, latSpread, lonSpread float64) Point {
	step := func() float64 { return float64(random.IntN(41)-20) / 20 }
	return Point{
		Lat: max(-90, min(90, centre.Lat+latSpread*step())),
		Lon: math.Remainder(centre.Lon+lonSpread*step(), 360),
	}
}

func TestIndexAgreesWithAScan(t *testing.T) {
	for name, area := range map[string]struct {
		centre               Point
		latSpread, lonSpread float64
	}{
		"a city":      {Point{51.5, -0.12}, 0.01, 0.01},
		"the equator": {Point{0, 0}, 0.004, 0.004},
		"across 180":  {Point{-16.8, 180}, 0.005, 0.005},
		"north pole":  {Point{89.998, 0}, 0.003, 180},
		"south pole":  {Point{-89.998, 0}, 0.003, 180},
		"the globe":   {Point{0, 0}, 90, 180},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			draw := func() Point { return scatter(random, area.centre, area.latSpread, area.lonSpread) }
			hits, misses := 0, 0
			for size := range 100 {
				points := make([]Point, size)
				for i := range points {
					points[i] = draw()
				}
				index := NewIndex(points)
				for range 60 {
					p := draw()
					radii := []float64{0, 30, 100, 5e6, math.Inf(1)}
					if size > 0 {
						radii = append(radii, Distance(p, points[0]))
					}
					radius := radii[random.IntN(len(radii))]
					number, meters, found := index.Nearest(p, radius)
					wantNumber, wantMeters, wantFound := scan(points, p, radius)
					if number != wantNumber || meters != wantMeters || found != wantFound {
						t.Fatalf("within %v m of %v: got %d at %v (%t), want %d at %v (%t)", radius, p, number, meters, found, wantNumber, wantMeters, wantFound)
					}
					if found {
						hits++
					} else {
						misses++
					}
				}
			}
			if hits < 1000 || misses < 1000 {
				t.Errorf("%d hits and %d misses leave one case barely tried", hits, misses)
			}
		})
	}
}

func BenchmarkNearest(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() Point { return Point{51.45 + random.Float64()/10, -0.2 + random.Float64()/5} }
	points := make([]Point, 1000)
	for i := range points {
		points[i] = draw()
	}
	index := NewIndex(points)
	for b.Loop() {
		index.Nearest(draw(), 100)
	}
}
