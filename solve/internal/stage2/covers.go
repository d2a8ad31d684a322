package stage2

import (
	"math"
	"slices"
)

// Prices alone let half a tourist be fully served by half their maximum, where a
// whole one would not fit. Flow covers forbid that. Take tourists K whose maximums
// u exceed a row's capacity by λ. With x for being on the row and p for the amount,
// every plan that meets its minimums has
//
//	Σ_K [p + (u − λ)⁺·(1 − x)] + Σ_L [p − (max(u, max_K u) − λ)·x] ≤ capacity
//
// for any others L. A tourist can also count in K by their minimum alone, with
// p = u·x. Each cover is one more row of the market, with a price of its own.

// levy is one tourist's term in a cover: perUnit·p + flat·x.
type levy struct {
	// row is the cover's own, and on the POI's row that it is about.
	row, on       int32
	perUnit, flat float64
	// span is the place, among an option's bandwidth spans, of the one over that row.
	span int
}

// rebate is the most that covers can add to the value of one of a shopper's options.
func (m *market) rebate(s *shopper) float64 {
	rebate := 0.0
	for _, l := range s.levies {
		if l.flat < 0 {
			rebate -= m.price[l.row] * l.flat
		}
	}
	return rebate
}

const (
	// A row is worth a look if it is this full, and some tourist's presence differs
	// this much from the last row looked at.
	nearlyFull, distinct = 0.9, 0.3
	// leastViolation is a part of the row's capacity.
	leastViolation = 0.005
)

// addCovers adds those that the recent choices violate on average, and reports whether there were any.
func (m *market) addCovers() bool {
	m.dropIdleCovers()
	prices := slices.Clone(m.price)
	var last []presence
	for row, present := range m.presences() {
		load, capacity := 0.0, m.constraints[row].limit
		for _, p := range present {
			load += p.amount
		}
		alike := func(a, b presence) bool { return a.tourist == b.tourist && math.Abs(a.x-b.x) < distinct }
		if load > nearlyFull*capacity && !slices.EqualFunc(present, last, alike) {
			if last = present; separate(present, capacity) > leastViolation*capacity {
				m.addCover(int32(row), present)
			}
		}
	}
	added := len(m.constraints) - len(prices)
	m.setPrices(append(prices, make([]float64, added)...))
	for t := range m.shoppers {
		m.shoppers[t].spreadLevies()
	}
	return added > 0
}

func (m *market) addCover(row int32, present []presence) {
	cover := m.constraints[row]
	cover.sensitivity *= coverPace
	excess, largest := excessOf(present, cover.limit)
	for i := range present {
		perUnit, flat, constant := present[i].term(excess, largest)
		if cover.limit -= constant; perUnit != 0 || flat != 0 {
			s := &m.shoppers[present[i].tourist]
			s.levies = append(s.levies, levy{row: int32(len(m.constraints)), on: row, perUnit: perUnit, flat: flat})
		}
	}
	m.constraints = append(m.constraints, cover)
}

func (m *market) dropIdleCovers() {
	renumbered, kept := make([]int32, len(m.price)), m.coverOffset
	for r := m.coverOffset; int(r) < len(m.price); r++ {
		if renumbered[r] = -1; m.price[r] > 0 {
			renumbered[r], m.price[kept], m.constraints[kept] = kept, m.price[r], m.constraints[r]
			kept++
		}
	}
	m.price, m.constraints = m.price[:kept], m.constraints[:kept]
	for t := range m.shoppers {
		s := &m.shoppers[t]
		for i := range s.levies {
			s.levies[i].row = renumbered[s.levies[i].row]
		}
		s.levies = slices.DeleteFunc(s.levies, func(l levy) bool { return l.row < 0 })
	}
}

// spreadLevies gives each option the levies on its rows.
func (s *shopper) spreadLevies() {
	for _, o := range s.allowed {
		o.levies = o.levies[:0]
		for i, span := range o.bandwidth {
			for _, l := range s.levies {
				if l.span = i; span.From <= l.on && l.on < span.To {
					o.levies = append(o.levies, l)
				}
			}
		}
	}
}

// presences lists who has lately been on each POI's row.
func (m *market) presences() [][]presence {
	const rare = 0.01
	rows := make([][]presence, m.edgeOffset)
	for t := range m.shoppers {
		s, total := &m.shoppers[t], 0.0
		for _, o := range s.allowed {
			total += o.taken
		}
		for _, o := range s.allowed {
			for i := 0; o.taken > rare*total && i < len(o.bandwidth); i++ {
				for row := o.bandwidth[i].From; row < o.bandwidth[i].To; row++ {
					if n := len(rows[row]); n == 0 || rows[row][n-1].tourist != t {
						rows[row] = append(rows[row], presence{tourist: t, appetite: &s.bandwidth})
					}
					p := &rows[row][len(rows[row])-1]
					p.x, p.amount = p.x+o.taken/total, p.amount+o.bought[i]/total
				}
			}
		}
	}
	return rows
}
