package stage2

import (
	"cmp"
	"math"
	"slices"
)

// market is the Lagrangian relaxation of a problem with pooled hosts. Each row has
// a price, and each tourist takes their best itinerary alone, with the maximum of
// a resource where it earns more than it costs and the minimum elsewhere. For any
// prices ≥ 0,
//
//	Σ tourists' best values + Σ price · capacity
//
// is an upper bound on the objective.
type market struct {
	*Problem
	rows *Rows
	// All resources' rows are numbered in one series; a resource's begin at its
	// offset. The edge comes last.
	offset   []int32
	capacity []float64
	// scale is the size of a price that matters, for each row.
	scale []float64

	price []float64
	// cumulative[r] is the sum of the prices before row r.
	cumulative []float64
	// lift is what a tourist pays to lift a stop's minimums.
	lift     float64
	shoppers []shopper

	load, momentum []float64
	work           int
}

type shopper struct {
	bandwidth, cores appetite
	// allowed is in order of falling ceiling; active holds those near the best.
	allowed, active []*option
}

// appetite is a Demand in Mbps or cores.
type appetite struct {
	min, max float64
	// minShare is min / max, and liftShare this resource's part of the cost of lifting.
	minShare, liftShare float64
}

// option is a candidate reduced to the rows that it covers.
type option struct {
	*Candidate
	// ceiling is its value when all is free, and base its value less the spans'.
	ceiling, base, weight float64
	bandwidth, cores      []Span
	// value is at the prices of the last survey; taken is how often, of late, it was the best.
	value, taken float64
}

// strictLift is more than a tourist can gain from any choice.
const strictLift = 4

func newMarket(problem *Problem) *market {
	p := problem.pooled()
	m := &market{Problem: p, rows: NewRows(p), lift: strictLift}
	for poi, timeline := range m.rows.POIs {
		m.addRows(timeline, p.Bandwidth[poi])
	}
	m.addRows(m.rows.Edge, slices.Max(append([]Amount{0}, p.Hosts...)))
	rows := len(m.capacity)
	m.price, m.momentum, m.scale = make([]float64, rows), make([]float64, rows), make([]float64, rows)
	m.cumulative, m.load = make([]float64, rows+1), make([]float64, rows+1)
	for t := range p.Tourists {
		m.shoppers = append(m.shoppers, m.newShopper(&p.Tourists[t]))
	}
	m.findScales()
	return m
}

func (m *market) addRows(timeline Timeline, capacity Amount) {
	m.offset = append(m.offset, int32(len(m.capacity)))
	m.capacity = append(m.capacity, slices.Repeat([]float64{Units(capacity)}, len(timeline.Slots))...)
}

func (m *market) newShopper(t *Tourist) shopper {
	s := shopper{bandwidth: newAppetite(t.Bandwidth, t.Cores), cores: newAppetite(t.Cores, t.Bandwidth)}
	for _, candidate := range t.Candidates {
		o := &option{}
		m.compile(t, candidate, o)
		s.allowed = append(s.allowed, o)
	}
	slices.SortStableFunc(s.allowed, func(a, b *option) int { return cmp.Compare(b.ceiling, a.ceiling) })
	return s
}

func newAppetite(d, other Demand) appetite {
	a := appetite{min: Units(d.Min), max: Units(d.Max), minShare: d.share(d.Min), liftShare: 1}
	if other.Min > 0 {
		a.liftShare = 0.5
	}
	return a
}

// compile fills o, reusing its spans' storage.
func (m *market) compile(t *Tourist, candidate *Candidate, o *option) {
	*o = option{Candidate: candidate, ceiling: candidate.Share + 1, weight: candidate.Weight(), bandwidth: o.bandwidth[:0], cores: o.cores[:0]}
	if t.Cores.Max > 0 && len(m.Hosts) == 0 {
		o.ceiling -= 0.5
	}
	for _, stop := range candidate.Stops {
		if t.Bandwidth.Max > 0 {
			o.bandwidth = appendSpan(o.bandwidth, m.rows.POIs[stop.POI].Span(stop), m.offset[stop.POI])
		}
		if t.Cores.Max > 0 {
			o.cores = appendSpan(o.cores, m.rows.Edge.Span(stop), m.offset[len(m.offset)-1])
		}
	}
	o.base = o.ceiling - o.weight*float64(len(o.bandwidth)+len(o.cores))
}

func appendSpan(spans []Span, s Span, offset int32) []Span {
	if s.Empty() {
		return spans
	}
	return append(spans, Span{s.From + offset, s.To + offset})
}

// findScales gives each row the mean, over the stops on it, of the price per row
// at which they would stop wanting more.
func (m *market) findScales() {
	sum, count := make([]float64, len(m.load)), make([]float64, len(m.load))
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
	for r := range m.scale {
		m.scale[r] = math.Exp(sum[r] / count[r])
		sum[r+1], count[r+1] = sum[r+1]+sum[r], count[r+1]+count[r]
	}
}

// worth is an option's value to a shopper at the present prices.
func (m *market) worth(s *shopper, o *option) float64 {
	m.work += 1 + len(o.bandwidth) + len(o.cores)
	return m.value(s, o)
}

func (m *market) value(s *shopper, o *option) float64 {
	return o.base + m.surplus(&s.bandwidth, o.bandwidth, o.weight) + m.surplus(&s.cores, o.cores, o.weight)
}

func (m *market) surplus(a *appetite, spans []Span, weight float64) float64 {
	total, floor := 0.0, -m.lift*a.liftShare
	for _, s := range spans {
		gain := weight - a.max*(m.cumulative[s.To]-m.cumulative[s.From])
		if gain < 0 {
			if gain *= a.minShare; gain < floor {
				gain = floor
			}
		}
		total += gain
	}
	return total
}

// survey values every option that could be within margin of its shopper's best,
// makes those that are active, and returns the bound.
func (m *market) survey(margin float64) float64 {
	bound := 0.0
	for r, price := range m.price {
		bound += price * m.capacity[r]
	}
	for t := range m.shoppers {
		s := &m.shoppers[t]
		best := math.Inf(-1)
		s.active = s.active[:0]
		for _, o := range s.allowed {
			if o.ceiling < best-margin {
				break
			}
			if o.value = m.worth(s, o); o.value > best {
				best = o.value
			}
			s.active = append(s.active, o)
		}
		s.active = slices.DeleteFunc(s.active, func(o *option) bool { return o.value < best-margin })
		bound += best
	}
	return bound
}

func (m *market) setPrices(prices []float64) {
	copy(m.price, prices)
	clear(m.momentum)
	for r, price := range m.price {
		m.cumulative[r+1] = m.cumulative[r] + price
	}
}
