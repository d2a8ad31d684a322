package stage2

import (
	"math"
	"slices"
)

// holding is a tourist's itinerary, with what each stop takes.
type holding struct {
	*column
	stops []heldStop
}

type heldStop struct {
	amounts [Resources]float64
	// waived is true where the stop holds no minimum of the network.
	waived bool
}

// softRows are all of a relaxation's rows.
type softRows struct {
	lr           *lagrangian
	rows         []softRow
	turnAwayCost float64
}

func (s softRows) of(r Resource, stop Stop) []softRow {
	span := s.lr.span(r, stop)
	return s.rows[span.From:span.To]
}

// load adds a holding to the rows, or with a sign of −1 takes it off.
func (s softRows) load(t int, h *holding, sign Amount) {
	for i, stop := range h.Stops {
		for r := range Resources {
			demand := s.lr.Tourists[t].Demand[r]
			if demand.Max == 0 {
				continue
			}
			if h.stops[i].waived && r < Places {
				demand.Min = 0
			}
			rows, amount := s.of(r, stop), float64(sign)*h.stops[i].amounts[r]
			for i := range rows {
				rows[i].pressure, rows[i].spare = rows[i].pressure+amount, rows[i].spare-sign*demand.Min
			}
		}
	}
}

// overloads reports whether a holding has a minimum on an overloaded row.
func (s softRows) overloads(t int, h *holding) bool {
	for i, stop := range h.Stops {
		for r := range Resources {
			holds := s.lr.Tourists[t].Demand[r].Min > 0 && (r == Places || !h.stops[i].waived)
			if holds && slices.ContainsFunc(s.of(r, stop), softRow.overloaded) {
				return true
			}
		}
	}
	return false
}

// restore copies the rows of a holding from others.
func (s softRows) restore(t int, h *holding, from softRows) {
	for _, stop := range h.Stops {
		for r := range Resources {
			if s.lr.Tourists[t].Demand[r].Max > 0 {
				copy(s.of(r, stop), from.of(r, stop))
			}
		}
	}
}

// fill gives a tourist who is not on the rows the best amounts for a column, and returns its
// value. It gives up, with a value of −∞, once that cannot be above toBeat.
func (s softRows) fill(t int, col *column, toBeat float64, h *holding) float64 {
	if h.column, h.stops = col, h.stops[:0]; col.Candidate == Nowhere {
		return -s.turnAwayCost
	}
	value := col.maxValue
	for _, stop := range col.Stops {
		if value <= toBeat {
			return math.Inf(-1)
		}
		held, loss := s.serve(t, stop, col.weight)
		h.stops, value = append(h.stops, held), value-loss
	}
	return value
}

// serve finds one stop's best amounts, and how far they leave it short of being fully served for nothing.
func (s softRows) serve(t int, stop Stop, weight float64) (held heldStop, loss float64) {
	var gains, overload [Resources]float64
	for r := range Resources {
		d, worth := &s.lr.subproblems[t].demand[r], weight
		if d.max == 0 || len(s.lr.Capacity[r]) == 0 {
			// With no host at all, a minimum of cores can only be waived.
			if d.min > 0 {
				overload[r] = 2 * prohibitiveWaiver
			}
			continue
		}
		if r == Places {
			worth = 0
		}
		rows := s.of(r, stop)
		held.amounts[r], gains[r] = bestAmount(rows, d, worth)
		overload[r] = overloadCost(rows, s.lr.Tourists[t].Demand[r].Min)
		loss += worth - gains[r]
	}
	loss += overload[Places]
	belowCost, overloads := positive(-gains[Bandwidth])+positive(-gains[Cores]), overload[Bandwidth]+overload[Cores]
	if belowCost+overloads <= s.lr.waivers.price {
		return held, loss + overloads
	}
	held.waived = true
	for r := range Places {
		if gains[r] < 0 {
			held.amounts[r] = 0
		}
	}
	return held, loss - belowCost + s.lr.waivers.price
}
