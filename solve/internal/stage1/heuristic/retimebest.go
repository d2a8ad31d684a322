package heuristic

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// This file looks for more profit within the whole budget, where one move from the front finds none.

// BestProfit is −1 while the front is empty.
func (r *Retimer) BestProfit() float64 {
	if len(r.known.Prizes) == 0 {
		return -1
	}
	return r.known.Prizes[len(r.known.Prizes)-1]
}

// mostExhausted is the most POIs among which every order is tried, and mostPaths and mostOrders end that early.
const mostExhausted, mostPaths, mostOrders = 14, 100_000, 2000

// Exhaust times every itinerary whose lower bounds leave room for more profit, and reports whether it got through them all.
func (r *Retimer) Exhaust(e search.Effort) bool {
	in, limit, paths := r.relaxed[0], len(r.fits)+mostOrders, mostPaths
	var pois []int
	for poi, stay := range in.Stay {
		if in.Begin(poi, 0)+stay <= in.Budget {
			pois = append(pois, poi)
		}
	}
	var extend func(path []int, c problem.Clock, from int) bool
	extend = func(path []int, c problem.Clock, from int) bool {
		if paths--; paths < 0 || len(r.fits) > limit || e.Stop() {
			return false
		}
		most := in.ProfitOf(path)
		if len(path) > 0 && most > r.BestProfit()+problem.Tolerance {
			r.offer(path)
		}
		for _, poi := range pois {
			if !slices.Contains(path, poi) && in.Begin(poi, c.Earliest())+in.Stay[poi] <= in.Budget {
				most += max(0, in.Profit[poi])
			}
		}
		for _, poi := range pois {
			if most <= r.BestProfit()+problem.Tolerance || slices.Contains(path, poi) || !in.HasRoom(len(path)) {
				continue
			}
			next := in.Visit(in.Walk(c, int32(in.LegBetween(from, poi))), poi)
			if next.Earliest() <= in.Budget && in.MayTravel(int(next.Travel)) && !extend(append(path, poi), next, poi) {
				return false
			}
		}
		return true
	}
	return len(pois) <= mostExhausted && extend(nil, in.SetOut(), problem.NoPOI)
}

// At full effort, Shake has so many rounds, and times so many itineraries. It goes on from one that is within shakeLoss of the best.
const shakeRounds, shakeTimed, shakeLoss = 300, 2500, 0.04

// Shake is ruin and recreate from the best itinerary, until its profit reaches a bound.
func (r *Retimer) Shake(bound float64, e search.Effort) {
	if len(r.known.Routes) == 0 {
		return
	}
	random, limit := rand.New(rand.NewPCG(1, 1)), len(r.fits)+e.Scale(shakeTimed)
	current := r.known.Routes[len(r.known.Routes)-1].Nodes
	for range e.Scale(shakeRounds) {
		if len(r.fits) >= limit || e.Stop() || r.BestProfit() >= bound-problem.Tolerance {
			return
		}
		pois := r.ruined(current, random)
		fits := len(pois) > 0 && r.time(pois)
		for longer := r.recreated(pois, random); longer != nil; longer = r.recreated(pois, random) {
			pois, fits = longer, true
		}
		if fits && r.in.ProfitOf(pois) >= (1-shakeLoss)*r.BestProfit() {
			current = pois
		}
	}
}

// ruined drops a few stops, together or apart, and may turn some of the rest round.
func (r *Retimer) ruined(pois []int, random *rand.Rand) []int {
	pois = slices.Clone(pois)
	at, apart := random.IntN(len(pois)), random.IntN(2) == 0
	for count := 1 + random.IntN(4); count > 0 && len(pois) > 0; count-- {
		if at %= len(pois); apart {
			at = random.IntN(len(pois))
		}
		if !slices.Contains(r.in.Must, pois[at]) {
			pois = slices.Delete(pois, at, at+1)
		}
	}
	if from, to := random.IntN(len(pois)+1), random.IntN(len(pois)+1); random.IntN(4) == 0 {
		slices.Reverse(pois[min(from, to):max(from, to)])
	}
	return pois
}

// mostInsertions is how many are timed before an itinerary counts as full.
const mostInsertions = 4

// recreated adds the POI that seems to earn most for its cost and really fits, or gives nil.
func (r *Retimer) recreated(pois []int, random *rand.Rand) []int {
	type insertion struct {
		poi, at int
		rate    float64
	}
	var all []insertion
	guess, spare, stayWeight := r.guess(), r.in.Budget-r.in.DurationWithoutWaits(pois), random.Float64()
	for poi, stay := range r.in.Stay {
		if stay > spare || slices.Contains(pois, poi) {
			continue
		}
		worth := r.in.Profit[poi] * (0.5 + random.Float64())
		for at := range len(pois) + 1 {
			if detour(r.in, pois, at, poi)+stay <= spare {
				all = append(all, insertion{poi, at, worth / (60 + stayWeight*float64(stay) + float64(max(0, detour(guess, pois, at, poi))))})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b insertion) int { return cmp.Compare(b.rate, a.rate) })
	left, longer := mostInsertions, make([]int, 0, len(pois)+1)
	for _, i := range all {
		longer = slices.Insert(append(longer[:0], pois...), i.at, i.poi)
		if !r.mayFit(longer) {
			continue
		}
		if r.time(longer) {
			return longer
		}
		if left--; left == 0 {
			break
		}
	}
	return nil
}

func (r *Retimer) mayFit(pois []int) bool {
	return !slices.ContainsFunc(r.relaxed, func(relaxed *problem.Instance) bool {
		_, ok := relaxed.Schedule(pois, r.begins)
		return !ok
	})
}

// detour is what the legs gain from a POI that is put in at some place.
func detour(in *problem.Instance, pois []int, at, poi int) int {
	before, after := problem.NoPOI, problem.NoPOI
	if at > 0 {
		before = pois[at-1]
	}
	if at < len(pois) {
		after = pois[at]
	}
	return in.LegBetween(before, poi) + in.LegBetween(poi, after) - in.LegBetween(before, after)
}
