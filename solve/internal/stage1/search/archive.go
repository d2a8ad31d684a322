package search

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// Route is a complete day, as nodes of a graph.
type Route struct {
	Nodes    []int
	Explored bool
	// RanksFirst is true where it is known that no route of the same duration and prize has a lower rank.
	RanksFirst bool
}

// Archive is the best front known so far: routes in order of rising duration and prize.
type Archive struct {
	budget    int
	Durations []int
	Prizes    []float64
	Routes    []*Route
	// Ceiling, if set, is a front that no route can beat.
	Ceiling *Front
	// floors has the prize to beat at the start of each slice of the durations, which rules most routes out without a search.
	floors [timeSlices]float64
	// sliceBits is the logarithm of a slice's length.
	sliceBits int
}

const timeSlices = 256

// NewArchive is empty, and admits no route that is longer than budget.
func NewArchive(budget int) *Archive {
	return &Archive{budget: budget, sliceBits: bits.Len(uint(max(0, budget) / timeSlices))}
}

// Within counts the routes that take at most duration.
func (a *Archive) Within(duration int) int {
	count, _ := slices.BinarySearch(a.Durations, duration+1)
	return count
}

// Admits reports whether a route would fit the budget and be dominated by none.
func (a *Archive) Admits(duration int, prize float64) bool {
	return !a.rulesOut(duration, prize) && a.beatsQuicker(duration, prize)
}

func (a *Archive) rulesOut(duration int, prize float64) bool {
	return duration > a.budget || prize+problem.Tolerance < a.floors[max(0, duration)>>a.sliceBits]
}

func (a *Archive) beatsQuicker(duration int, prize float64) bool {
	i := a.Within(duration)
	return i == 0 || prize > a.Prizes[i-1]+problem.Tolerance
}

// Wants is Admits, but also takes a route that ties with a known one and has a lower rank.
func (a *Archive) Wants(g *graph.Graph, duration int, prize float64, rank graph.Rank) bool {
	if a.rulesOut(duration, prize) {
		return false
	}
	if i, level := slices.BinarySearch(a.Durations, duration); level && math.Abs(prize-a.Prizes[i]) <= problem.Tolerance {
		return rank < g.RankOf(a.Routes[i].Nodes)
	}
	return a.beatsQuicker(duration, prize)
}

// Add keeps a route that the archive wants, and drops those that it dominates.
func (a *Archive) Add(nodes []int, duration int, prize float64) {
	from := a.Within(duration - 1)
	to := from
	for to < len(a.Routes) && a.Prizes[to] <= prize+problem.Tolerance {
		to++
	}
	a.Durations = slices.Replace(a.Durations, from, to, duration)
	a.Prizes = slices.Replace(a.Prizes, from, to, prize)
	a.Routes = slices.Replace(a.Routes, from, to, &Route{Nodes: nodes})
	for slice := duration>>a.sliceBits + 1; slice < timeSlices && a.floors[slice] < prize; slice++ {
		a.floors[slice] = prize
	}
}

// TryAdd adds a route if the archive wants it.
func (a *Archive) TryAdd(g *graph.Graph, nodes []int) {
	if duration, prize := g.Duration(nodes), g.PrizeOf(nodes); a.Wants(g, duration, prize, g.RankOf(nodes)) {
		a.Add(nodes, duration, prize)
	}
}

// Best is the last route.
func (a *Archive) Best() Solution {
	if last := len(a.Routes) - 1; last >= 0 {
		return Solution{Routes: [][]int{a.Routes[last].Nodes}, Prize: a.Prizes[last], Value: math.Inf(-1)}
	}
	return NoSolution
}

// Clone is a copy that can be added to apart. It shares the routes.
func (a *Archive) Clone() *Archive {
	clone := *a
	clone.Durations, clone.Prizes, clone.Routes = slices.Clone(a.Durations), slices.Clone(a.Prizes), slices.Clone(a.Routes)
	return &clone
}

// Corner is where the known front steps up. A route improves the front, or ties with a route whose rank it
// may beat, only if for some corner it ends by Time and collects more than Prize.
type Corner struct {
	Time  int
	Prize float64
}

// Corners lists those of the front, in order. Routes that miss a must-visit node do not count,
// and there is no corner after a route that collects everything, or one that reaches the ceiling.
func (a *Archive) Corners(g *graph.Graph) []Corner {
	var corners []Corner
	level := g.Floor
	for i, prize := range a.Prizes {
		if prize > g.Floor {
			corner := Corner{a.Durations[i], level}
			if a.Routes[i].RanksFirst {
				corner.Time--
			}
			corners, level = append(corners, corner), g.ToBeat(prize)
		}
	}
	if level < g.TotalPrize {
		corners = append(corners, Corner{a.budget, level})
	}
	if a.Ceiling == nil {
		return corners
	}
	return slices.DeleteFunc(corners, func(c Corner) bool {
		highest := a.Ceiling.Itineraries
		count := sort.Search(len(highest), func(i int) bool { return highest[i].Duration > c.Time })
		return count == 0 || c.Prize > g.Floor && g.Floor+highest[count-1].Profit <= c.Prize
	})
}
