package stage2

import (
	"math"
	"slices"
)

// line keeps one POI's or host's allocation optimal while claims come and go.
//
// The allocation is a linear programme whose columns are runs of rows, and so a
// min-cost circulation. Row r lies between nodes r and r+1. A claim is an arc
// forward over its rows, and its flow returns over them, up to their capacity.
// Row r's price is potential[r+1] − potential[r]. Each change is repaired by
// successive shortest paths.
type line struct {
	// slack is each row's unused capacity, and room what the minimums alone leave.
	slack, room []Amount
	potential   []int64
	// touching lists the claims that begin or end at each node.
	touching [][]*claim
	*workshop
}

// claim is one stop's use of a line.
type claim struct {
	Span
	Demand
	// rate is the worth of a unit, in the workshop's ticks.
	rate    int64
	amount  Amount
	tourist int
}

func newLine(rows int, capacity Amount, w *workshop) *line {
	w.paths.fit(rows + 1)
	return &line{
		slack: slices.Repeat([]Amount{capacity}, rows), room: slices.Repeat([]Amount{capacity}, rows),
		potential: make([]int64, rows+1), touching: make([][]*claim, rows+1), workshop: w,
	}
}

func (l *line) price(s Span) int64 { return l.potential[s.To] - l.potential[s.From] }

// shortage is the first row of s that has no room for another minimum, or −1.
func (l *line) shortage(s Span, minimum Amount) int32 {
	for row := s.From; row < s.To; row++ {
		if l.room[row] < minimum {
			return row
		}
	}
	return -1
}

// spare is how much a new claim on s can take from nobody.
func (l *line) spare(s Span) Amount {
	if s.Empty() {
		return math.MaxInt64
	}
	return slices.Min(l.slack[s.From:s.To])
}

// add serves a new claim, whose minimum must have room. It gets its minimum at any
// price, and more while that is worth more to it than to others.
func (l *line) add(c *claim) {
	l.setAmount(c, min(c.Max, l.spare(c.Span)))
	if c.Empty() {
		return
	}
	l.shift(l.room[c.From:c.To], -c.Min)
	l.shift(l.slack[c.From:c.To], -c.amount)
	for c.amount < c.Max {
		limit := c.rate - l.price(c.Span)
		if c.amount < c.Min {
			limit = math.MaxInt64
		}
		if limit <= 0 || !l.findPath(c.To, c.From, limit) {
			break
		}
		goal := c.Max
		if l.price(c.Span) >= c.rate {
			goal = c.Min
		}
		l.setAmount(c, c.amount+l.push(c.To, c.From, goal-c.amount))
	}
	l.link(c)
	l.relinked = append(l.relinked, relink{l, c, true})
}

// remove hands a claim's amount to those who value it most.
func (l *line) remove(c *claim) {
	left := c.amount
	l.setAmount(c, 0)
	if c.Empty() {
		return
	}
	l.unlink(c)
	l.relinked = append(l.relinked, relink{l, c, false})
	l.shift(l.room[c.From:c.To], c.Min)
	for left > 0 && l.price(c.Span) > 0 {
		l.findPath(c.From, c.To, math.MaxInt64)
		left -= l.push(c.From, c.To, left)
	}
	l.shift(l.slack[c.From:c.To], left)
}

func (l *line) link(c *claim) {
	l.touching[c.From] = append(l.touching[c.From], c)
	l.touching[c.To] = append(l.touching[c.To], c)
}

func (l *line) unlink(c *claim) {
	for _, node := range [2]int32{c.From, c.To} {
		claims := l.touching[node]
		claims[slices.Index(claims, c)] = claims[len(claims)-1]
		l.touching[node] = claims[:len(claims)-1]
	}
}

// covering appends the claims on a row.
func (l *line) covering(row int32, claims []*claim) []*claim {
	for node, touching := range l.touching[:row+1] {
		for _, c := range touching {
			if c.From == int32(node) && c.To > row {
				claims = append(claims, c)
			}
		}
		l.work += len(touching)
	}
	return claims
}
