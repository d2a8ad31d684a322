package geo

import (
	"math"
	"testing"
)

func TestDistance(t *testing.T) {
	const degree = 6378137 * math.Pi / 180
	for _, c := range []struct {
		a, b Point
		want float64
	}{
		{Point{51.5, -0.1}, Point{51.5, -0.1}, 0},
		{Point{10, 20}, Point{11, 20}, degree},
		{Point{0, 179.5}, Point{0, -179.5}, degree},
		{Point{89, 0}, Point{89, 180}, 2 * degree},
		{Point{0, 0}, Point{0, 180}, 180 * degree},
	} {
		if got := Distance(c.a, c.b); !(math.Abs(got-c.want) < 1e-6) {
			t.Errorf("Distance(%v, %v) = %v, want %v", c.a, c.b, got, c.want)
		}
	}
}

func TestValid(t *testing.T) {
	for point, want := range map[Point]bool{
		{90, 180}: true, {-90, -180}: true,
		{151.2, -33.9}: false, {0, 180.1}: false, {math.NaN(), 0}: false, {0, math.Inf(-1)}: false,
	} {
		if point.Valid() != want {
			t.Errorf("%v.Valid() = %t", point, !want)
		}
	}
}
