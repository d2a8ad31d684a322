package stage1test

import (
	"math"
	"math/rand/v2"

	"tourkit/internal/hours"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// RandomInstance mixes every constraint. Its legs are directed, and break the
// triangle inequality a little (as real ones do) or wildly.
func RandomInstance(r *rand.Rand, n int) *problem.Instance {
	in := &problem.Instance{Legs: graph.Square[int32](n), Budget: r.IntN(90 * n), FromStart: make([]int, n), ToEnd: make([]int, n)}
	sometimes := func() bool { return r.IntN(4) == 0 }
	wild, tied, freeStays, origin, destination := sometimes(), sometimes(), sometimes(), sometimes(), sometimes()
	var xs, ys []float64
	for poi := range n {
		xs, ys = append(xs, r.Float64()*120), append(ys, r.Float64()*120)
		in.Profit, in.Stay = append(in.Profit, r.Float64()*3), append(in.Stay, r.IntN(60))
		if tied {
			in.Profit[poi] = float64(r.IntN(4)) / 10
		}
		if freeStays && r.IntN(3) > 0 {
			in.Stay[poi] = 0
		}
		if r.IntN(25) == 0 {
			in.Stay[poi] = problem.Never
		}
		if origin {
			in.FromStart[poi] = r.IntN(80)
		}
		if destination {
			in.ToEnd[poi] = r.IntN(80)
		}
	}
	for i := range n {
		for j := range n {
			in.Legs[i][j] = int32(math.Hypot(xs[i]-xs[j], ys[i]-ys[j])) + r.Int32N(8)
			if wild {
				in.Legs[i][j] = []int32{0, problem.Never, r.Int32N(20), r.Int32N(200), r.Int32N(200)}[r.IntN(5)]
			}
		}
	}
	for _, legs := range [][]int{in.FromStart, in.ToEnd} {
		if pinned := r.IntN(n); sometimes() {
			for poi := range legs {
				if poi != pinned {
					legs[poi] = problem.Never
				}
			}
		}
	}
	if sometimes() {
		in.Must = r.Perm(n)[:r.IntN(min(n, 3))+1]
	}
	if sometimes() {
		in.Open = RandomHours(r, n)
	}
	return in
}

// RandomHours gives each of n POIs two periods.
func RandomHours(r *rand.Rand, n int) (periods [][]hours.Period) {
	for range n {
		open := r.IntN(200) - 80
		closing := open + r.IntN(400)
		periods = append(periods, []hours.Period{{Open: open, Close: closing}, {Open: closing + 40, Close: closing + 40 + r.IntN(300)}})
	}
	return periods
}

// WithRandomRules adds some of a break, limits on travel, stops and kinds, and hours, with which those interact.
func WithRandomRules(r *rand.Rand, in *problem.Instance) *problem.Instance {
	often := func() bool { return r.IntN(5) < 2 }
	if often() {
		in.Break = problem.Break{Length: 1 + r.IntN(50), Open: r.IntN(in.Budget+60) - 60}
		in.Break.Close = in.Break.Open + in.Break.Length + r.IntN(120)
	}
	if often() {
		in.MaxTravel = new(r.IntN(1 + in.Budget*2/3))
	}
	if often() {
		in.MaxStops = 1 + r.IntN(len(in.Stay))
		in.MinStops = in.MaxStops * r.IntN(2)
	}
	if often() {
		in.Open = RandomHours(r, len(in.Stay))
	}
	if often() {
		in.Most = []int{r.IntN(3), 1 + r.IntN(3)}
		for range in.Stay {
			in.Kind = append(in.Kind, r.IntN(3)-1)
		}
	}
	return in
}

// ScatteredCity has POIs at random in a square that takes 1,000 s to cross.
func ScatteredCity(r *rand.Rand, n, budget int) *problem.Instance {
	in := &problem.Instance{Legs: graph.Square[int32](n), Budget: budget, FromStart: make([]int, n), ToEnd: make([]int, n)}
	var xs, ys []float64
	for range n {
		xs, ys = append(xs, 1000*r.Float64()), append(ys, 1000*r.Float64())
		in.Profit, in.Stay = append(in.Profit, 1+9*r.Float64()), append(in.Stay, 5+r.IntN(20))
	}
	for i := range n {
		for j := range n {
			in.Legs[i][j] = int32(math.Hypot(xs[i]-xs[j], ys[i]-ys[j]))
		}
	}
	return in
}
