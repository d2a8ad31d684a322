package stage1

import "slices"

// improver is a Pareto local search: it tries every removal, insertion and swap
// of one node on each route of the front, until no route is left unexplored.
// Moves are judged without waits, which can only flatter them, and those that
// pass are then timed exactly.
type improver struct {
	*graph
	known *archive
	// work counts the moves judged.
	work int
}

// improveWork is about a third of a second's worth.
const improveWork = 15_000_000

// improve explores the longest routes first, since they set the tourist's best profit.
func improve(g *graph, known *archive, stop func() bool) {
	m := &improver{graph: g, known: known}
	for found := true; found; {
		found = false
		for i := len(m.known.routes) - 1; i >= 0; i = min(i, len(m.known.routes)) - 1 {
			if r := m.known.routes[i]; !r.explored {
				if m.work > improveWork || stop() {
					return
				}
				r.explored, found = true, true
				m.explore(r.nodes, m.known.worths[i])
			}
		}
	}
}

// insertion is a node's detour when it goes after the tour's position at.
type insertion struct{ at, cost int }

func (m *improver) explore(nodes []int, worth float64) {
	tour := m.closed(nodes)
	m.offer(slices.Clone(tour), worth)
	length, used := m.length(tour), make([]bool, m.n+1)
	saving := make([]int, len(tour)-1)
	for i := 1; i < len(tour)-1; i++ {
		node := tour[i]
		used[node] = true
		saving[i] = m.detour(tour[i-1], node, tour[i+1])
		if m.known.admits(length-saving[i], worth-m.worth[node]) {
			m.offer(slices.Delete(slices.Clone(tour), i, i+1), worth-m.worth[node])
		}
	}
	for node := range m.n {
		if used[node] {
			continue
		}
		m.work += len(tour)
		best, gained := m.cheapestInsertions(tour, node), worth+m.worth[node]
		for _, in := range best {
			if m.known.admits(length+in.cost, gained) {
				m.offer(slices.Insert(slices.Clone(tour), in.at+1, node), gained)
			}
		}
		for i := 1; i < len(tour)-1; i++ {
			in := m.replacement(tour, i, node, &best)
			if swapped := gained - m.worth[tour[i]]; m.known.admits(length-saving[i]+in.cost, swapped) {
				m.offer(slices.Insert(slices.Delete(slices.Clone(tour), i, i+1), in.at+1, node), swapped)
			}
		}
	}
}

// cheapestInsertions keeps three, since removing a node spoils at most two.
func (m *improver) cheapestInsertions(tour []int, node int) [3]insertion {
	best := [3]insertion{{cost: 4 * Never}, {cost: 4 * Never}, {cost: 4 * Never}}
	for at := range len(tour) - 1 {
		in := insertion{at, m.detour(tour[at], node, tour[at+1])}
		for k := 0; k < len(best) && in.cost < best[2].cost; k++ {
			if in.cost < best[k].cost {
				copy(best[k+1:], best[k:])
				best[k] = in
				break
			}
		}
	}
	return best
}

// replacement is node's cheapest insertion into the tour without its position i.
func (m *improver) replacement(tour []int, i, node int, best *[3]insertion) insertion {
	inPlace := insertion{i - 1, m.detour(tour[i-1], node, tour[i+1])}
	for _, in := range best {
		switch {
		case in.cost >= inPlace.cost:
			return inPlace
		case in.at < i-1:
			return in
		case in.at > i:
			return insertion{in.at - 1, in.cost}
		}
	}
	return inPlace
}

// offer adds a tour to the front in the better of its own order and a shortened one.
func (m *improver) offer(tour []int, worth float64) {
	nodes := tour[1 : len(tour)-1]
	if duration := m.duration(nodes); m.known.admits(duration, worth) {
		m.known.add(slices.Clone(nodes), duration, worth)
	}
	m.work += len(tour) * len(tour)
	m.shorten(tour)
	if duration := m.duration(nodes); m.known.admits(duration, worth) {
		m.known.add(nodes, duration, worth)
	}
}
