package stage2

import (
	"math"
	"slices"
)

// resourceFlow keeps one POI's or host's amounts optimal while claims come and go.
//
// The amounts solve a linear programme whose columns are runs of rows, and so a min-cost
// circulation. Row r lies between nodes r and r+1. A claim is an arc forward over its rows, and
// its flow returns over them, up to their capacity. Row r's price is potential[r+1] −
// potential[r]. Each change is repaired by successive shortest paths.
type resourceFlow struct {
	// slack is each row's unused capacity, and slackAtMin what the minimums alone leave.
	slack, slackAtMin []Amount
	potential         []int64
	// incident lists the claims that begin or end at each node.
	incident [][]*claim
	*flowState
}

// claim is one stop's use of a resource.
type claim struct {
	Span
	Demand
	// rate is the value of one Amount, in multiples of rateUnit.
	rate    int64
	amount  Amount
	tourist int
}

func newResourceFlow(rows int, capacity Amount, fs *flowState) *resourceFlow {
	fs.paths.grow(rows + 1)
	return &resourceFlow{
		slack: slices.Repeat([]Amount{capacity}, rows), slackAtMin: slices.Repeat([]Amount{capacity}, rows),
		potential: make([]int64, rows+1), incident: make([][]*claim, rows+1), flowState: fs,
	}
}

func (f *resourceFlow) price(s Span) int64 { return f.potential[s.To] - f.potential[s.From] }

// shortage is the first row of s that has no room for another minimum, or −1.
func (f *resourceFlow) shortage(s Span, minimum Amount) int32 {
	for row := s.From; row < s.To; row++ {
		if f.slackAtMin[row] < minimum {
			return row
		}
	}
	return -1
}

// leastSlack is how much a new claim on s can get without taking from another.
func (f *resourceFlow) leastSlack(s Span) Amount {
	if s.Empty() {
		return math.MaxInt64
	}
	return slices.Min(f.slack[s.From:s.To])
}

// add serves a new claim, whose minimum must have room. It gets its minimum at any
// price, and more while that is worth more to it than to others.
func (f *resourceFlow) add(c *claim) {
	f.setAmount(c, min(c.Max, f.leastSlack(c.Span)))
	if c.Empty() {
		return
	}
	f.shift(f.slackAtMin[c.From:c.To], -c.Min)
	f.shift(f.slack[c.From:c.To], -c.amount)
	f.outbid(c)
	f.link(c)
	f.relinked = append(f.relinked, relink{f, c, true})
}

// outbid takes from others, for a claim that is not yet linked, as much as it should have.
func (f *resourceFlow) outbid(c *claim) {
	for c.amount < c.Max {
		limit := c.rate - f.price(c.Span)
		if c.amount < c.Min {
			limit = math.MaxInt64
		}
		if limit <= 0 || !f.findPath(c.To, c.From, limit) {
			break
		}
		goal := c.Max
		if f.price(c.Span) >= c.rate {
			goal = c.Min
		}
		f.setAmount(c, c.amount+f.push(c.To, c.From, goal-c.amount))
	}
}

// remove hands a claim's amount to those who value it most.
func (f *resourceFlow) remove(c *claim) {
	left := c.amount
	f.setAmount(c, 0)
	if c.Empty() {
		return
	}
	f.unlink(c)
	f.relinked = append(f.relinked, relink{f, c, false})
	f.shift(f.slackAtMin[c.From:c.To], c.Min)
	for left > 0 && f.price(c.Span) > 0 {
		f.findPath(c.From, c.To, math.MaxInt64)
		left -= f.push(c.From, c.To, left)
	}
	f.shift(f.slack[c.From:c.To], left)
}

func (f *resourceFlow) link(c *claim) {
	f.incident[c.From] = append(f.incident[c.From], c)
	f.incident[c.To] = append(f.incident[c.To], c)
}

func (f *resourceFlow) unlink(c *claim) {
	for _, node := range [2]int32{c.From, c.To} {
		claims := f.incident[node]
		claims[slices.Index(claims, c)] = claims[len(claims)-1]
		f.incident[node] = claims[:len(claims)-1]
	}
}

// covering appends the claims on a row.
func (f *resourceFlow) covering(row int32, claims []*claim) []*claim {
	for node, incident := range f.incident[:row+1] {
		for _, c := range incident {
			if c.From == int32(node) && c.To > row {
				claims = append(claims, c)
			}
		}
		f.work += len(incident)
	}
	return claims
}
