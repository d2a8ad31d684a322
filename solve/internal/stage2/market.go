package stage2

import (
	"math"
	"slices"
)

// market is the Lagrangian relaxation of a problem with pooled hosts. Each row has
// a price, and each tourist takes their best itinerary alone, with the maximum of
// a resource where it earns more than it costs and the minimum elsewhere. For any
// prices ≥ 0,
//
//	Σ tourists' best values + Σ price · limit
//
// is an upper bound on the objective.
type market struct {
	*Problem
	rows *Rows
	// Rows are numbered in one series: each POI's from its offset, then the edge's, then the covers.
	offset                  []int32
	edgeOffset, coverOffset int32
	constraints             []constraint

	price []float64
	// cumulative[r] is the sum of the prices before row r, and loadSteps[r] the rise in load there.
	cumulative, loadSteps []float64
	// lift is what a tourist pays to lift a stop's minimums.
	lift     float64
	shoppers []shopper
	work     int
}

type constraint struct {
	limit float64
	// scale is the size of a price that matters here, and sensitivity the pull of a unit of excess.
	scale, sensitivity float64
	momentum           float64
}

// strictLift is more than a tourist can gain from any choice.
const strictLift = 4

func newMarket(problem *Problem) *market {
	p := problem.pooled()
	m := &market{Problem: p, rows: NewRows(p), lift: strictLift}
	for poi, timeline := range m.rows.POIs {
		m.offset = append(m.offset, m.addRows(timeline, p.Bandwidth[poi]))
	}
	m.edgeOffset = m.addRows(m.rows.Edge, slices.Max(append([]Amount{0}, p.Hosts...)))
	m.coverOffset = int32(len(m.constraints))
	m.setPrices(make([]float64, len(m.constraints)))
	for t := range p.Tourists {
		m.shoppers = append(m.shoppers, m.newShopper(&p.Tourists[t]))
	}
	m.findScales()
	return m
}

func (m *market) addRows(timeline Timeline, capacity Amount) (offset int32) {
	offset = int32(len(m.constraints))
	row := constraint{limit: Units(capacity), sensitivity: 0.5 / max(Units(capacity), 1e-3)}
	m.constraints = append(m.constraints, slices.Repeat([]constraint{row}, len(timeline.Slots))...)
	return offset
}

// findScales gives each row the geometric mean, over the stops on it, of the price
// per row at which they would stop wanting more.
func (m *market) findScales() {
	sum, count := make([]float64, len(m.price)+1), make([]float64, len(m.price)+1)
	add := func(spans []Span, rate float64) {
		for _, s := range spans {
			perRow := math.Log(rate / float64(s.To-s.From))
			sum[s.From], sum[s.To] = sum[s.From]+perRow, sum[s.To]-perRow
			count[s.From], count[s.To] = count[s.From]+1, count[s.To]-1
		}
	}
	for _, s := range m.shoppers {
		for _, o := range s.allowed {
			add(o.bandwidth, o.weight/s.bandwidth.max)
			add(o.cores, o.weight/s.cores.max)
		}
	}
	for r := range m.constraints {
		m.constraints[r].scale = math.Exp(sum[r] / count[r])
		sum[r+1], count[r+1] = sum[r+1]+sum[r], count[r+1]+count[r]
	}
}

func (m *market) priceOf(s Span) float64 { return m.cumulative[s.To] - m.cumulative[s.From] }

// order is how much a stop takes at a price, and what it gains by that.
func (m *market) order(a *appetite, price, weight float64) (amount, gain float64) {
	if gain = weight - a.max*price; gain >= 0 {
		return a.max, gain
	}
	if gain *= a.minShare; gain >= -m.lift*a.liftShare {
		return a.min, gain
	}
	return 0, -m.lift * a.liftShare
}

// value is an option's to a shopper, at the present prices.
func (m *market) value(s *shopper, o *option) float64 {
	total, levies := o.base, o.levies
	for i, span := range o.bandwidth {
		price := m.priceOf(span)
		for ; len(levies) > 0 && levies[0].span == i; levies = levies[1:] {
			l := &levies[0]
			price, total = price+m.price[l.row]*l.perUnit, total-m.price[l.row]*l.flat
		}
		_, gain := m.order(&s.bandwidth, price, o.weight)
		total += gain
	}
	for _, span := range o.cores {
		_, gain := m.order(&s.cores, m.priceOf(span), o.weight)
		total += gain
	}
	return total
}

// worth is value, counted as work.
func (m *market) worth(s *shopper, o *option) float64 {
	m.work += 1 + len(o.bandwidth) + len(o.cores) + len(o.levies)
	return m.value(s, o)
}

// survey values every option that could be within margin of its shopper's best,
// makes those that are active, and returns the bound.
func (m *market) survey(margin float64) float64 {
	bound := 0.0
	for r, price := range m.price {
		bound += price * m.constraints[r].limit
	}
	for t := range m.shoppers {
		s := &m.shoppers[t]
		best, rebate := math.Inf(-1), m.rebate(s)
		s.active = s.active[:0]
		for _, o := range s.allowed {
			if o.ceiling+rebate < best-margin {
				break
			}
			o.value = m.worth(s, o)
			best, s.active = max(best, o.value), append(s.active, o)
		}
		s.active = slices.DeleteFunc(s.active, func(o *option) bool { return o.value < best-margin })
		bound += best
	}
	return bound
}
