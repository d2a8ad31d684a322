package stage2

import (
	"cmp"
	"slices"
)

// shopper is a tourist in the market.
type shopper struct {
	bandwidth, cores appetite
	// allowed is in order of falling ceiling; active holds those near the best.
	allowed, active []*option
	levies          []levy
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
	levies                []levy
	// value is at the prices of the last survey; taken is how often, of late, it was the best.
	value, taken float64
	// bought sums the amounts on each bandwidth span over those times.
	bought []float64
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
			o.cores = appendSpan(o.cores, m.rows.Edge.Span(stop), m.edgeOffset)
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
