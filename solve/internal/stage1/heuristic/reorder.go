package heuristic

import (
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// shorten reorders a tour in place until neither 2-opt nor Or-opt shortens it.
func shorten(g *graph.Graph, tour []int) {
	for improved := true; improved; {
		improved = twoOpt(g, tour) || orOpt(g, tour)
	}
}

// twoOpt reverses each segment whose reversal saves time. Legs are directed.
func twoOpt(g *graph.Graph, tour []int) (improved bool) {
	for i := 1; i < len(tour)-2; i++ {
		before, first := tour[i-1], tour[i]
		reversalCost := 0 // what walking tour[i…j] backwards adds
		for j := i + 1; j < len(tour)-1; j++ {
			last, after := tour[j], tour[j+1]
			reversalCost += int(g.Step[last][tour[j-1]] - g.Step[tour[j-1]][last])
			if reversalCost+int(g.Step[before][last]+g.Step[first][after]-g.Step[before][first]-g.Step[last][after]) < 0 {
				slices.Reverse(tour[i : j+1])
				improved = true
				break
			}
		}
	}
	return improved
}

// orOpt moves segments of up to three nodes to where they take less time.
func orOpt(g *graph.Graph, tour []int) (improved bool) {
	for i := 1; i < len(tour)-1; i++ {
		for j := i; j < min(i+3, len(tour)-1); j++ {
			into, out := g.StepInto[tour[i]], g.Step[tour[j]]
			saving := into[tour[i-1]] + out[tour[j+1]] - g.Step[tour[i-1]][tour[j+1]]
			for at := range len(tour) - 1 {
				if (at < i-1 || at > j) && into[tour[at]]+out[tour[at+1]]-g.Step[tour[at]][tour[at+1]] < saving {
					if at < i {
						graph.Rotate(tour[at+1:j+1], i-at-1)
					} else {
						graph.Rotate(tour[i:at+1], j+1-i)
					}
					improved = true
					break
				}
			}
		}
	}
	return improved
}
