package stage1

import "slices"

// A tour is a route with the depot at both ends.

func (g *graph) closed(nodes []int) []int {
	return slices.Concat([]int{g.n}, nodes, []int{g.n})
}

// length is a tour's duration without waits.
func (g *graph) length(tour []int) int {
	total := 0
	for i := range len(tour) - 1 {
		total += int(g.step[tour[i]][tour[i+1]])
	}
	return total
}

func (g *graph) detour(from, via, to int) int {
	return int(g.stepInto[via][from]) + int(g.step[via][to]) - int(g.step[from][to])
}

// shorten reorders a tour in place until neither 2-opt nor Or-opt shortens it.
func (g *graph) shorten(tour []int) {
	for improved := true; improved; {
		improved = g.twoOpt(tour) || g.orOpt(tour)
	}
}

// twoOpt reverses each segment whose reversal saves time. Legs are directed.
func (g *graph) twoOpt(tour []int) (improved bool) {
	for i := 1; i < len(tour)-2; i++ {
		before, first := tour[i-1], tour[i]
		reversalCost := 0 // what walking tour[i…j] backwards adds
		for j := i + 1; j < len(tour)-1; j++ {
			last, after := tour[j], tour[j+1]
			reversalCost += int(g.step[last][tour[j-1]] - g.step[tour[j-1]][last])
			if reversalCost+int(g.step[before][last]+g.step[first][after]-g.step[before][first]-g.step[last][after]) < 0 {
				slices.Reverse(tour[i : j+1])
				improved = true
				break
			}
		}
	}
	return improved
}

// orOpt moves segments of up to three nodes to where they take less time.
func (g *graph) orOpt(tour []int) (improved bool) {
	for i := 1; i < len(tour)-1; i++ {
		for j := i; j < min(i+3, len(tour)-1); j++ {
			into, out := g.stepInto[tour[i]], g.step[tour[j]]
			saving := into[tour[i-1]] + out[tour[j+1]] - g.step[tour[i-1]][tour[j+1]]
			for at := range len(tour) - 1 {
				if (at < i-1 || at > j) && into[tour[at]]+out[tour[at+1]]-g.step[tour[at]][tour[at+1]] < saving {
					if at < i {
						rotate(tour[at+1:j+1], i-at-1)
					} else {
						rotate(tour[i:at+1], j+1-i)
					}
					improved = true
					break
				}
			}
		}
	}
	return improved
}

// rotate moves the first k nodes to the end.
func rotate(nodes []int, k int) {
	slices.Reverse(nodes[:k])
	slices.Reverse(nodes[k:])
	slices.Reverse(nodes)
}
