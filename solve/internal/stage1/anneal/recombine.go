package anneal

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// recombination makes starts for the annealing out of single days' routes. Annealing seldom changes
// which part of a city a day goes to, so it gains from a choice among the days that have been seen.
type recombination struct {
	*graph.Pool
	// routes lists, for each day, those that keep its rules.
	routes [][][]int
	// visits counts how many of the chosen routes have each node.
	visits []int
}

const (
	// combinationTries is how many trips are put together, to keep the best few.
	combinationTries = 60
	// repeatShare is how much of its profit a node is worth on a second day, for the room that it leaves.
	repeatShare = 0.4
)

// recombine gives up to count trips, the best first, each made of some routes with their repeats removed.
func recombine(p *graph.Pool, routes [][]int, count int, random *rand.Rand) (starts [][][]int) {
	c := &recombination{Pool: p, routes: make([][][]int, len(p.Days)), visits: make([]int, p.N)}
	for day, g := range p.Days {
		for _, route := range routes {
			if route = withoutRepeats(p, [][]int{route})[0]; g.Duration(route) < problem.Never {
				c.routes[day] = append(c.routes[day], route)
			}
		}
		if len(c.routes[day]) == 0 {
			return nil
		}
	}
	var trips []search.Solution
	for range combinationTries {
		trips = append(trips, c.around(random.IntN(len(p.Days)), random))
	}
	slices.SortStableFunc(trips, func(a, b search.Solution) int { return cmp.Compare(b.Value, a.Value) })
	trips = slices.CompactFunc(trips, func(a, b search.Solution) bool { return math.Abs(a.Value-b.Value) < problem.Tolerance })
	for _, trip := range trips[:min(count, len(trips))] {
		starts = append(starts, withoutRepeats(p, trip.Routes))
	}
	return starts
}

// around takes a random route for one day, and twice gives each other day the one that adds most.
func (c *recombination) around(fixed int, random *rand.Rand) search.Solution {
	clear(c.visits)
	trip := search.Solution{Routes: make([][]int, len(c.Days))}
	choose := func(day int, route []int) {
		trip.Routes[day], trip.Value = route, trip.Value+c.gain(route)
		c.count(route, 1)
	}
	choose(fixed, c.routes[fixed][random.IntN(len(c.routes[fixed]))])
	for _, day := range slices.Repeat(random.Perm(len(c.Days)), 2) {
		if day == fixed {
			continue
		}
		c.count(trip.Routes[day], -1)
		trip.Value -= c.gain(trip.Routes[day])
		best, most := []int(nil), -1.0
		for _, route := range c.routes[day] {
			if gain := c.gain(route); gain > most {
				best, most = route, gain
			}
		}
		choose(day, best)
	}
	return trip
}

func (c *recombination) count(route []int, change int) {
	for _, node := range route {
		c.visits[node] += change
	}
}

func (c *recombination) gain(route []int) (gain float64) {
	for _, node := range route {
		if c.visits[node] == 0 {
			gain += c.Prize[node]
		} else {
			gain += repeatShare * c.Profit[c.POI[node]]
		}
	}
	return gain
}

// withoutRepeats keeps only the first visit to each node that is not pinned.
func withoutRepeats(p *graph.Pool, routes [][]int) [][]int {
	seen, kept := make([]bool, p.N), make([][]int, len(routes))
	for day, route := range routes {
		for _, node := range route {
			if !seen[node] {
				kept[day], seen[node] = append(kept[day], node), !slices.Contains(p.Pinned, node)
			}
		}
	}
	return kept
}
