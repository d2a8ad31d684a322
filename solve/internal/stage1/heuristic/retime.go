package heuristic

import (
	"encoding/binary"
	"slices"

	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// Retimer keeps the front of a timed instance, from itineraries that were found on fixed legs and from their neighbours.
type Retimer struct {
	in      *problem.Instance
	relaxed []*problem.Instance
	// known has POIs for nodes, and profits for prizes.
	known *search.Archive
	// fits remembers each itinerary that was timed. Their number is the work done.
	fits   map[string]bool
	key    []byte
	begins []int
}

// NewRetimer knows no itinerary yet.
func NewRetimer(in *problem.Instance) *Retimer {
	r := &Retimer{in: in, known: search.NewArchive(in.Budget), fits: map[string]bool{}, begins: make([]int, len(in.Stay))}
	for _, set := range in.Timed.Relaxations {
		r.relaxed = append(r.relaxed, in.With(set))
	}
	return r
}

// Itineraries is the front so far.
func (r *Retimer) Itineraries() (front []problem.Itinerary) {
	for i, route := range r.known.Routes {
		front = append(front, problem.Itinerary{POIs: route.Nodes, Duration: r.known.Durations[i], Profit: r.known.Prizes[i]})
	}
	return front
}

// mostRepaired is how many of a front's best itineraries are cut down to fit, if they do not.
const mostRepaired = 12

// Add times each itinerary of a front, forwards and backwards.
func (r *Retimer) Add(front []problem.Itinerary, stop func() bool) {
	for i, it := range slices.Backward(front) {
		if stop() && len(r.known.Routes) > 0 {
			return
		}
		back := slices.Clone(it.POIs)
		slices.Reverse(back)
		if forwards, backwards := r.offer(it.POIs), r.offer(back); !forwards && !backwards && i >= len(front)-mostRepaired {
			r.repair(it.POIs)
		}
	}
}

// repair leaves out each stop in turn. Until one of those fits, it goes on without the stop that earns least for its time.
func (r *Retimer) repair(pois []int) {
	for fits := false; !fits && len(pois) > 1; {
		var next []int
		whole, least := r.in.DurationWithoutWaits(pois), 0.0
		for i, poi := range pois {
			if slices.Contains(r.in.Must, poi) {
				continue
			}
			rest := slices.Delete(slices.Clone(pois), i, i+1)
			fits = r.offer(rest) || fits
			saved := whole - r.in.DurationWithoutWaits(rest)
			if rate := r.in.Profit[poi] / float64(1+saved); saved >= 0 && (next == nil || rate < least) {
				next, least = rest, rate
			}
		}
		pois = next
	}
}

// offer times an itinerary, unless its lower bounds show that the front has one as good. It is false for one that breaks a rule.
func (r *Retimer) offer(pois []int) (mayFit bool) {
	if slices.ContainsFunc(r.in.Must, func(poi int) bool { return !slices.Contains(pois, poi) }) {
		return false
	}
	profit := r.in.ProfitOf(pois)
	if least := r.in.DurationWithoutWaits(pois); !r.known.Admits(least, profit) {
		return least <= r.in.Budget
	}
	for _, relaxed := range r.relaxed {
		if least, ok := relaxed.Schedule(pois, r.begins); !ok || !r.known.Admits(least, profit) {
			return ok
		}
	}
	return r.time(pois)
}

// time reports whether an itinerary with all the must-visits fits, and keeps it if it belongs on the front.
func (r *Retimer) time(pois []int) bool {
	r.key = r.key[:0]
	for _, poi := range pois {
		r.key = binary.AppendUvarint(r.key, uint64(poi))
	}
	if fits, timed := r.fits[string(r.key)]; timed {
		return fits
	}
	duration, fits := r.in.Schedule(pois, r.begins)
	if r.fits[string(r.key)] = fits; fits && r.known.Admits(duration, r.in.ProfitOf(pois)) {
		r.known.Add(slices.Clone(pois), duration, r.in.ProfitOf(pois))
	}
	return fits
}

// At full effort, Improve times so many itineraries, and looks round so many.
const mostTimed, mostExplored = 2000, 60

// Improve is Pareto local search. The best itinerary is made better first, and the shorter ones get what work is left.
func (r *Retimer) Improve(e search.Effort) {
	limit := len(r.fits) + max(mostTimed/10, e.Scale(mostTimed))
	spent := func() bool { return len(r.fits) >= limit }
	for range max(mostExplored/6, e.Scale(mostExplored)) {
		i := len(r.known.Routes) - 1
		for i >= 0 && r.known.Routes[i].Explored {
			i--
		}
		if i < 0 || spent() || e.Stop() {
			return
		}
		route, profit, within := r.known.Routes[i], r.known.Prizes[i], *r.in
		if route.Explored = true; i < len(r.known.Routes)-3 {
			within.Budget = r.known.Durations[i+1]
		}
		var neighbours [][]int
		Neighbours(&within, route.Nodes, func() float64 { return profit - problem.Tolerance }, func(pois []int) {
			if least, ok := r.relaxed[len(r.relaxed)-1].Schedule(pois, r.begins); ok && r.known.Admits(least, r.in.ProfitOf(pois)) {
				neighbours = append(neighbours, slices.Clone(pois))
			}
		})
		for _, pois := range r.likeliest(neighbours) {
			if !spent() && !e.Stop() {
				r.offer(pois)
			}
		}
	}
}

// guess has the legs that are most like the real ones under the tightest limit.
func (r *Retimer) guess() *problem.Instance {
	return r.in.With(r.in.Timed.Guesses[len(r.in.Timed.Guesses)-1])
}

// mostNeighbours limits those that are timed for one itinerary.
const mostNeighbours = 300

// likeliest keeps the itineraries whose legs are shortest on the guess.
func (r *Retimer) likeliest(all [][]int) [][]int {
	if len(all) <= mostNeighbours {
		return all
	}
	guess := r.guess()
	slices.SortStableFunc(all, func(a, b []int) int { return guess.DurationWithoutWaits(a) - guess.DurationWithoutWaits(b) })
	return all[:mostNeighbours]
}
