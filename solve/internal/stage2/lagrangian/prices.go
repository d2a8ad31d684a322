package lagrangian

import (
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// Price is the worth of one more Mbps, core or place, in one slot.
type Price struct {
	Resource problem.Resource
	// Site is as [problem.Resource.Site] gives it.
	Site, Slot int
	Worth      float64
}

// SlotPrices lists the prices above zero by resource and slot, which outlast a numbering of rows.
func (lr *Relaxation) SlotPrices() []Price {
	var prices []Price
	for _, r := range [problem.Resources]problem.Resource{problem.Cores, problem.Bandwidth, problem.Places} {
		for site, timeline := range lr.rows[r] {
			for row, slot := range timeline.Slots {
				if price := lr.price[int(lr.offset[r][site])+row]; price > 0 {
					prices = append(prices, Price{r, site, int(slot), price})
				}
			}
		}
	}
	return prices
}

// WarmStart starts from another relaxation's prices, each put on the next row here.
func (lr *Relaxation) WarmStart(slotPrices []Price) {
	prices := make([]float64, len(lr.price))
	for _, p := range slotPrices {
		if timeline := &lr.rows[p.Resource][p.Site]; len(timeline.Slots) > 0 {
			prices[lr.offset[p.Resource][p.Site]+min(timeline.RowsBefore(int32(p.Slot)), int32(len(timeline.Slots)-1))] += p.Worth
		}
	}
	lr.setPrices(prices)
}

// RowPrices copies the capacity rows' prices.
func (lr *Relaxation) RowPrices() []float64 { return slices.Clone(lr.price[:lr.coverOffset]) }

// Pricer values itineraries that are not among the relaxation's columns. Each goroutine needs its own.
type Pricer struct {
	lr      *Relaxation
	column  Column
	storage []problem.Span
}

// Pricer makes a pricer that follows the relaxation's prices.
func (lr *Relaxation) Pricer() Pricer { return Pricer{lr: lr} }

// Value is a candidate's objective in a tourist's subproblem.
func (p *Pricer) Value(t int, c *problem.Candidate) float64 {
	p.storage = p.lr.fillColumn(&p.lr.Tourists[t], c, &p.column, p.storage[:0])
	return p.lr.value(&p.lr.subproblems[t], &p.column)
}

// NetworkValue is the same with places free of charge.
func (p *Pricer) NetworkValue(t int, c *problem.Candidate) float64 {
	p.storage = p.lr.fillColumn(&p.lr.Tourists[t], c, &p.column, p.storage[:0])
	p.column.spans = p.column.spans[:p.column.firstPlaces]
	return p.lr.value(&p.lr.subproblems[t], &p.column)
}
