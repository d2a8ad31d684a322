package ngbound

import (
	"math"
	"slices"
	"sort"

	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// completionBound is the bound from the labels of [ngRoutes]. A path can still gain the value
// of a label that it reaches in time and shares no remembered node with, and the penalties of the
// nodes that it can still visit.
type completionBound struct {
	*ngRoutes
	penalties *penalties
	// refunded lists the nodes whose penalties are given back.
	refunded []int
	// single is true where the labels end by the budget alone, and carry no corner's prize. threshold is then the prize to beat.
	single    bool
	threshold float64
	// ceiling is the most value for reaching each node in each slice of the day.
	ceiling     [][timeSlices]float64
	sliceLength int

	visited bitset.Set
	// base is the part of the slack that the prepared paths share.
	base float64
	open []int
}

const timeSlices = 256

func newCompletionBound(r *ngRoutes, p *penalties, single bool) *completionBound {
	b := &completionBound{ngRoutes: r, penalties: p, single: single, sliceLength: r.Budget/timeSlices + 1, ceiling: make([][timeSlices]float64, r.N+1)}
	for node := range b.ceiling {
		for slice := range timeSlices {
			b.ceiling[node][slice] = math.Inf(-1)
		}
	}
	for _, v := range r.vertices {
		for i, l := range v.labels {
			if l.due >= 0 {
				ceiling := &b.ceiling[v.node][int(l.due)/b.sliceLength]
				*ceiling = max(*ceiling, v.highest[i])
			}
		}
	}
	for node := range r.N {
		for slice := timeSlices - 2; slice >= 0; slice-- {
			b.ceiling[node][slice] = max(b.ceiling[node][slice], b.ceiling[node][slice+1])
		}
		if p.visit[node] > 0 {
			b.refunded = append(b.refunded, node)
		}
	}
	return b
}

// SetCorners matters only where the labels carry no corner's prize.
func (b *completionBound) SetCorners(corners []search.Corner) {
	if last := len(corners) - 1; last < 0 || b.single && corners[last].Time < b.Budget {
		b.threshold = math.Inf(1)
	} else if b.single {
		b.threshold = corners[last].Prize
	}
}

// Prepare gives back the penalties of the nodes that can still be visited.
func (b *completionBound) Prepare(visited bitset.Set, prize float64, now int) bool {
	b.visited = visited
	b.base = prize + b.penalties.allowance(b.Graph) - b.penalties.stop*float64(visited.Size()-1) - b.threshold + b.Roundoff()
	b.base -= b.penalties.quota.Paid(b.Graph, visited)
	for _, node := range b.refunded {
		if !visited.Has(node) && now+b.NodeStay[node] <= b.Latest[node] {
			b.base += b.penalties.visit[node]
		}
	}
	return true
}

// Successors lists the nodes whose ceiling is high enough.
func (b *completionBound) Successors(node int, c problem.Clock) []int {
	b.open = b.open[:0]
	now, least := c.Earliest(), b.penalties.travel*float64(c.Travel)-b.base
	for to, step := range b.Step[node][:b.N] {
		if left := now + int(step); left <= b.Latest[to] && b.ceiling[to][uint32(left-b.NodeStay[to])/uint32(b.sliceLength)%timeSlices] > least {
			b.open = append(b.open, to)
		}
	}
	return b.open
}

// Slack comes from the best label that the path can go on with.
func (b *completionBound) Slack(node int, c problem.Clock) float64 {
	var taken uint8
	for i, other := range b.remembered[node] {
		if b.visited.Has(other) {
			taken |= 1 << i
		}
	}
	least := b.penalties.travel*float64(c.Travel) - b.base
	best := b.bestFrom(node, c.Rested-int32(b.NodeStay[node]), taken, least)
	if c.Unrested < problem.Never {
		best = b.bestFrom(node+b.N+1, c.Unrested-int32(b.NodeStay[node]), taken, best)
	}
	if best == least {
		return 0
	}
	return best - least
}

// bestFrom raises best to the most value of a vertex's labels that are due no sooner than begin, and remember none of taken.
func (b *completionBound) bestFrom(vertex int, begin int32, taken uint8, best float64) float64 {
	labels, highest := b.vertices[vertex].labels, b.vertices[vertex].highest
	inTime := sort.Search(len(labels), func(i int) bool { return labels[i].due < begin })
	for i, l := range slices.Backward(labels[:inTime]) {
		if highest[i] <= best {
			break
		}
		if l.memory&taken == 0 && l.value > best {
			best = l.value
		}
	}
	return best
}
