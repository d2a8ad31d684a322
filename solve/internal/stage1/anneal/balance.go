package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// balancer shares a trip's stops out among its days, and keeps them all. It anneals the sum of the
// squares of the days' durations, which falls both as days grow shorter and as they grow equal.
// Profit alone would as soon fill the first days and leave one stop for the last.
type balancer struct {
	*graph.Pool
	random    *rand.Rand
	routes    [][]int
	durations []int
	// one and other hold a move's routes until it is accepted.
	one, other []int
}

const (
	// Balancing tries movesPerPair for each pair of stops, and times at most balanceWork stops.
	movesPerPair, balanceWork = 150, 4_000_000
	// longestExchange is the most stops that a move takes from a day.
	longestExchange = 3
	// The temperature falls from the mean leg to coldShare of it.
	coldShare = 0.02
)

// Balance evens out the days of a trip, and keeps all its stops. It takes and gives routes that keep every rule.
// Where neighbours is not nil, it then gathers on one day the POIs for which that holds, and to that end
// may leave out stops that have up to the share spare of the profit.
func Balance(p *graph.Pool, s search.Solution, neighbours func(a, b int) bool, spare float64, e search.Effort) [][]int {
	b := &balancer{Pool: p, random: rand.New(rand.NewPCG(0, 2))}
	total, legs := 0, 0
	for day, route := range s.Routes {
		b.routes, b.durations = append(b.routes, slices.Clone(route)), append(b.durations, p.Days[day].Duration(route))
		total, legs = total+b.durations[day], legs+p.Days[day].Length(p.Closed(route))
		for _, node := range route {
			legs -= p.NodeStay[node]
		}
	}
	stops, days := s.Stops(), len(s.Routes)
	moves := e.Scale(min(movesPerPair*stops*stops, balanceWork*days/(2*stops)))
	// A second more on a day of mean duration d adds 2d to the sum.
	temperature := 2 * float64(total) / float64(days) * float64(1+legs/stops)
	cool := math.Pow(coldShare, 1/float64(1+moves))
	best, excess := s.Routes, 0
	for move := 0; move < moves && (move%1024 > 0 || !e.Stop()); move++ {
		temperature *= cool
		if excess += b.try(temperature * b.random.ExpFloat64()); excess < 0 {
			best, excess = nil, 0
			for _, route := range b.routes {
				best = append(best, slices.Clone(route))
			}
		}
	}
	if neighbours != nil && days > 1 {
		return gather(p, best, neighbours, spare, e)
	}
	return best
}

// try makes a random move if it adds less than allowed to the sum of squares, and gives what it added.
func (b *balancer) try(allowed float64) int {
	i, j := b.random.IntN(len(b.routes)), b.random.IntN(len(b.routes))
	if i == j {
		b.reorder(b.routes[i])
	} else {
		b.exchange(b.routes[i], b.routes[j])
	}
	first := b.Days[i].Duration(b.one)
	if first == problem.Never {
		return 0
	}
	added, second := strain(b.Pool, i, first)-strain(b.Pool, i, b.durations[i]), first
	if i != j {
		second = b.Days[j].Duration(b.other)
		added += strain(b.Pool, j, second) - strain(b.Pool, j, b.durations[j])
	}
	if second == problem.Never || float64(added) > allowed {
		return 0
	}
	b.routes[i], b.one, b.durations[i] = b.one, b.routes[i], first
	if i != j {
		b.routes[j], b.other, b.durations[j] = b.other, b.routes[j], second
	}
	return added
}

// strain is a duration's square, weighted so that days fill equal shares of their budgets.
func strain(p *graph.Pool, day, duration int) int {
	duration = min(duration, p.Budget)
	return duration * duration * (1 + p.Budget) / (1 + p.Days[day].Budget)
}

// randomString picks a range of up to so many of a route's stops that are not pinned. It may be empty.
func (b *balancer) randomString(route []int, longest int) (from, to int) {
	first, end := 0, len(route)
	if slices.Contains(b.Pinned, route[0]) {
		first++
	}
	if first < end && slices.Contains(b.Pinned, route[end-1]) {
		end--
	}
	length := b.random.IntN(1 + min(longest, end-first))
	from = first + b.random.IntN(1+end-first-length)
	return from, from + length
}

// reorder reverses a string, or swaps its two parts.
func (b *balancer) reorder(route []int) {
	from, to := b.randomString(route, len(route))
	b.one = append(b.one[:0], route...)
	if moved := b.one[from:to]; len(moved) < 2 || b.random.IntN(2) == 0 {
		slices.Reverse(moved)
	} else {
		graph.Rotate(moved, 1+b.random.IntN(len(moved)-1))
	}
}

// exchange swaps a string of one route for one of the other.
func (b *balancer) exchange(one, other []int) {
	from, to := b.randomString(one, longestExchange)
	otherFrom, otherTo := b.randomString(other, longestExchange)
	b.one = append(append(append(b.one[:0], one[:from]...), other[otherFrom:otherTo]...), one[to:]...)
	b.other = append(append(append(b.other[:0], other[:otherFrom]...), one[from:to]...), other[otherTo:]...)
}
