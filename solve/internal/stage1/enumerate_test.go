package stage1

import "slices"

// visit is when a stop reached at some time ends, worked out without the solver's help.
func visit(in *Instance, poi, reached int) int {
	if in.Open == nil {
		return reached + in.Stay[poi]
	}
	end := Never
	for _, p := range in.Open[poi] {
		if e := max(reached, p.Open) + in.Stay[poi]; e <= p.Close {
			end = min(end, e)
		}
	}
	return end
}

// walkThrough is the duration of a day whose break follows the stop at an index, or Never.
func walkThrough(in *Instance, pois []int, breakAfter int) int {
	now, travel := in.FromStart[pois[0]], in.FromStart[pois[0]]
	for i, poi := range pois {
		if now = visit(in, poi, now); i == breakAfter {
			if now = max(now, in.Break.Open) + in.Break.Length; now > in.Break.Close {
				return Never
			}
		}
		leg := in.ToEnd[poi]
		if i+1 < len(pois) {
			leg = int(in.Legs[poi][pois[i+1]])
		}
		now, travel = now+leg, travel+leg
	}
	needsBreak := in.Break.Length > 0 && now > in.Break.Open && in.Break.Length <= in.Break.Close
	if now > in.Budget || needsBreak && breakAfter < 0 || in.MaxTravel != nil && travel > *in.MaxTravel ||
		len(pois) < in.MinStops || in.MaxStops > 0 && len(pois) > in.MaxStops {
		return Never
	}
	return now
}

// shortestDay tries the break everywhere, and nowhere.
func shortestDay(in *Instance, pois []int) int {
	shortest := walkThrough(in, pois, -1)
	for i := 0; i < len(pois) && in.Break.Length > 0; i++ {
		shortest = min(shortest, walkThrough(in, pois, i))
	}
	return shortest
}

// eachItinerary tries every order of every subset, and visits those that keep every rule but Must.
func eachItinerary(in *Instance, found func(pois []int, duration int)) {
	var extend func(path []int, now int)
	extend = func(path []int, now int) {
		last := path[len(path)-1]
		if now = visit(in, last, now); now > in.Budget {
			return
		}
		if duration := shortestDay(in, path); duration < Never {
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

// enumerate gives the true front.
func enumerate(in *Instance) []Itinerary {
	best := slices.Repeat([]float64{-1}, in.Budget+1)
	eachItinerary(in, func(pois []int, duration int) {
		if !missesAny(pois, in.Must) {
			best[duration] = max(best[duration], in.ProfitOf(pois))
		}
	})
	return staircase(best)
}
