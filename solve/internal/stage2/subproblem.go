package stage2

import (
	"cmp"
	"slices"
)

// subproblem is one tourist's part of the Lagrangian relaxation: the choice of one column.
type subproblem struct {
	bandwidth, cores demandRange
	// allowed is in order of falling maxValue; active holds those near the best.
	allowed, active []*column
	coverTerms      []coverTerm
}

// demandRange is a Demand in Mbps or cores.
type demandRange struct {
	min, max float64
	// minShare is min / max, and penaltyShare this resource's part of the penalty for a degraded stop.
	minShare, penaltyShare float64
}

// column is a candidate reduced to the rows that it covers.
type column struct {
	*Candidate
	// maxValue is its value at prices of zero, and base that value less what its spans earn.
	maxValue, base, weight float64
	bandwidth, cores       []Span
	coverTerms             []coverTerm
	// value is at the prices of the last evaluation; timesChosen is how often, of late, it was the best.
	value, timesChosen float64
	// amountSums adds up the amounts on each bandwidth span over those times.
	amountSums []float64
}

func (lr *lagrangian) newSubproblem(t *Tourist) subproblem {
	s := subproblem{bandwidth: newDemandRange(t.Bandwidth, t.Cores), cores: newDemandRange(t.Cores, t.Bandwidth)}
	for _, candidate := range t.Candidates {
		col := &column{}
		lr.fillColumn(t, candidate, col)
		s.allowed = append(s.allowed, col)
	}
	slices.SortStableFunc(s.allowed, func(a, b *column) int { return cmp.Compare(b.maxValue, a.maxValue) })
	return s
}

func newDemandRange(d, other Demand) demandRange {
	r := demandRange{min: Units(d.Min), max: Units(d.Max), minShare: d.share(d.Min), penaltyShare: 1}
	if other.Min > 0 {
		r.penaltyShare = 0.5
	}
	return r
}

// fillColumn writes a candidate into col, reusing its spans' storage.
func (lr *lagrangian) fillColumn(t *Tourist, candidate *Candidate, col *column) {
	*col = column{Candidate: candidate, maxValue: candidate.Share + 1, weight: candidate.Weight(), bandwidth: col.bandwidth[:0], cores: col.cores[:0]}
	if t.Cores.Max > 0 && len(lr.Hosts) == 0 {
		col.maxValue -= 0.5
	}
	for _, stop := range candidate.Stops {
		if t.Bandwidth.Max > 0 {
			col.bandwidth = appendSpan(col.bandwidth, lr.rows.POIs[stop.POI].Span(stop), lr.offset[stop.POI])
		}
		if t.Cores.Max > 0 {
			col.cores = appendSpan(col.cores, lr.rows.Edge.Span(stop), lr.edgeOffset)
		}
	}
	col.base = col.maxValue - col.weight*float64(len(col.bandwidth)+len(col.cores))
}

func appendSpan(spans []Span, s Span, offset int32) []Span {
	if s.Empty() {
		return spans
	}
	return append(spans, Span{s.From + offset, s.To + offset})
}
