package stage1test

import (
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// VisitEnd is when a stop reached at some time ends, worked out without the solver's help.
func VisitEnd(in *problem.Instance, poi, reached int) int {
	if in.Open == nil {
		return reached + in.Stay[poi]
	}
	end := problem.Never
	for _, p := range in.Open[poi] {
		if e := max(reached, p.Open) + in.Stay[poi]; e <= p.Close {
			end = min(end, e)
		}
	}
	return end
}

// WalkThrough is the duration of a day whose break follows the stop at an index, or Never.
func WalkThrough(in *problem.Instance, pois []int, breakAfter int) int {
	now, travel := in.FromStart[pois[0]], in.FromStart[pois[0]]
	for i, poi := range pois {
		if now = VisitEnd(in, poi, now); i == breakAfter {
			if now = max(now, in.Break.Open) + in.Break.Length; now > in.Break.Close {
				return problem.Never
			}
		}
		leg := in.ToEnd[poi]
		if i+1 < len(pois) {
			leg = int(in.Legs[poi][pois[i+1]])
		}
		now, travel = now+leg, travel+leg
	}
	for kind, most := range in.Most {
		for _, poi := range pois {
			if in.Kind[poi] == kind {
				most--
			}
		}
		if most < 0 {
			return problem.Never
		}
	}
	needsBreak := in.Break.Length > 0 && now > in.Break.Open && in.Break.Length <= in.Break.Close
	if now > in.Budget || needsBreak && breakAfter < 0 || in.MaxTravel != nil && travel > *in.MaxTravel ||
		len(pois) < in.MinStops || in.MaxStops > 0 && len(pois) > in.MaxStops {
		return problem.Never
	}
	return now
}

// ShortestDay tries the break everywhere, and nowhere.
func ShortestDay(in *problem.Instance, pois []int) int {
	shortest := WalkThrough(in, pois, -1)
	for i := 0; i < len(pois) && in.Break.Length > 0; i++ {
		shortest = min(shortest, WalkThrough(in, pois, i))
	}
	return shortest
}

// EachItinerary tries every order of every subset, and visits those that keep every rule but Must.
func EachItinerary(in *problem.Instance, found func(pois []int, duration int)) {
	var extend func(path []int, now int)
	extend = func(path []int, now int) {
		last := path[len(path)-1]
		if now = VisitEnd(in, last, now); now > in.Budget {
			return
		}
		if duration := ShortestDay(in, path); duration < problem.Never {
			found(path, duration)
		}
		for poi := range in.Stay {
			if !slices.Contains(path, poi) {
				extend(append(path, poi), now+int(in.Legs[last][poi]))
			}
		}
	}
	for poi := range in.Stay {
		extend(append(make([]int, 0, len(in.Stay)), poi), in.FromStart[poi])
	}
}

func missesAny(pois, must []int) bool {
	return slices.ContainsFunc(must, func(poi int) bool { return !slices.Contains(pois, poi) })
}

// Enumerate gives the true front.
func Enumerate(in *problem.Instance) []problem.Itinerary {
	best := slices.Repeat([]float64{-1}, in.Budget+1)
	EachItinerary(in, func(pois []int, duration int) {
		if !missesAny(pois, in.Must) {
			best[duration] = max(best[duration], in.ProfitOf(pois))
		}
	})
	return staircase(best)
}

// staircase turns the best profit for each duration, or −1, into a front.
func staircase(best []float64) []problem.Itinerary {
	var front []problem.Itinerary
	level := -1.0
	for duration, profit := range best {
		if profit > level+problem.Tolerance {
			front, level = append(front, problem.Itinerary{Duration: duration, Profit: profit}), profit
		}
	}
	return front
}

// SubsetFront is the plain dynamic programme over subsets, which reaches larger
// instances than enumeration does.
func SubsetFront(in *problem.Instance) []problem.Itinerary {
	n, must := len(in.Stay), 0
	for _, poi := range in.Must {
		must |= 1 << poi
	}
	leave := slices.Repeat([]int{problem.Never}, n<<n)
	best := slices.Repeat([]float64{-1}, in.Budget+1)
	for set := 1; set < 1<<n; set++ {
		profit, end := 0.0, problem.Never
		for last := range n {
			rest := set &^ (1 << last)
			if rest == set {
				continue
			}
			reached := problem.Never
			if rest == 0 {
				reached = in.FromStart[last]
			}
			for before := range n {
				reached = min(reached, leave[rest*n+before]+int(in.Legs[before][last]))
			}
			leave[set*n+last] = min(problem.Never, VisitEnd(in, last, reached))
			profit, end = profit+in.Profit[last], min(end, leave[set*n+last]+in.ToEnd[last])
		}
		if end <= in.Budget && set&must == must {
			best[end] = max(best[end], profit)
		}
	}
	return staircase(best)
}
