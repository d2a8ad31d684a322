package crowd

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// selection is a tourist's itinerary, with what each stop takes.
type selection struct {
	*lagrangian.Column
	stops []selectedStop
}

type selectedStop struct {
	amounts [problem.Resources]float64
	// waived is true where the stop holds no minimum of the network.
	waived bool
}

// softRows are all of a relaxation's rows.
type softRows struct {
	lr           *lagrangian.Relaxation
	rows         []softRow
	turnAwayCost float64
}

func (s softRows) of(r problem.Resource, stop problem.Stop) []softRow {
	span := s.lr.Span(r, stop)
	return s.rows[span.From:span.To]
}

// load adds a selection to the rows, or with a sign of −1 takes it off.
func (s softRows) load(t int, h *selection, sign problem.Amount) {
	for i, stop := range h.Stops {
		for r := range problem.Resources {
			demand := s.lr.Tourists[t].Demand[r]
			if demand.Max == 0 {
				continue
			}
			if h.stops[i].waived && r < problem.Places {
				demand.Min = 0
			}
			rows, amount := s.of(r, stop), float64(sign)*h.stops[i].amounts[r]
			for i := range rows {
				rows[i].pressure, rows[i].spare = rows[i].pressure+amount, rows[i].spare-sign*demand.Min
			}
		}
	}
}

// overloads reports whether a selection has a minimum on an overloaded row.
func (s softRows) overloads(t int, h *selection) bool {
	for i, stop := range h.Stops {
		for r := range problem.Resources {
			holds := s.lr.Tourists[t].Demand[r].Min > 0 && (r == problem.Places || !h.stops[i].waived)
			if holds && slices.ContainsFunc(s.of(r, stop), softRow.overloaded) {
				return true
			}
		}
	}
	return false
}

// restore copies the rows of a selection from others.
func (s softRows) restore(t int, h *selection, from softRows) {
	for _, stop := range h.Stops {
		for r := range problem.Resources {
			if s.lr.Tourists[t].Demand[r].Max > 0 {
				copy(s.of(r, stop), from.of(r, stop))
			}
		}
	}
}

// fill gives a tourist who is not on the rows the best amounts for a column, and returns its
// value. It gives up, with a value of −∞, once that cannot be above toBeat.
func (s softRows) fill(t int, col *lagrangian.Column, toBeat float64, h *selection) float64 {
	if h.Column, h.stops = col, h.stops[:0]; col.Candidate == problem.Nowhere {
		return -s.turnAwayCost
	}
	value := col.MaxValue
	for _, stop := range col.Stops {
		if value <= toBeat {
			return math.Inf(-1)
		}
		held, loss := s.serve(t, stop, col.StopWeight)
		h.stops, value = append(h.stops, held), value-loss
	}
	return value
}

// serve finds one stop's best amounts, and how far they leave it short of being fully served for nothing.
func (s softRows) serve(t int, stop problem.Stop, weight float64) (held selectedStop, loss float64) {
	var gains, overload [problem.Resources]float64
	for r := range problem.Resources {
		d, worth := s.lr.Demand(t, r), weight
		if d.Max == 0 || len(s.lr.Capacity[r]) == 0 {
			// With no host at all, a minimum of cores can only be waived.
			if d.Min > 0 {
				overload[r] = 2 * lagrangian.ProhibitiveWaiver
			}
			continue
		}
		if r == problem.Places {
			worth = 0
		}
		rows := s.of(r, stop)
		held.amounts[r], gains[r] = bestAmount(rows, d, worth)
		overload[r] = overloadCost(rows, s.lr.Tourists[t].Demand[r].Min)
		loss += worth - gains[r]
	}
	loss += overload[problem.Places]
	belowCost, overloads := positive(-gains[problem.Bandwidth])+positive(-gains[problem.Cores]), overload[problem.Bandwidth]+overload[problem.Cores]
	if belowCost+overloads <= s.lr.WaiverPrice() {
		return held, loss + overloads
	}
	held.waived = true
	for r := range problem.Places {
		if gains[r] < 0 {
			held.amounts[r] = 0
		}
	}
	return held, loss - belowCost + s.lr.WaiverPrice()
}
