package stage2

import (
	"cmp"
	"slices"
)

// subproblem is one tourist's part of the Lagrangian relaxation: the choice of one column.
type subproblem struct {
	demand [Resources]demandRange
	// allowed is in order of falling maxValue; active holds those near the best.
	allowed, active []*column
	coverTerms      []coverTerm
}

// demandRange is a Demand in Mbps, cores or people.
type demandRange struct {
	min, max float64
	// minShare is min / max.
	minShare float64
	// mostLoss is the most that a stop pays for its minimum before it goes without.
	mostLoss float64
}

// best is the amount that gains a stop most at a price, and that gain.
func (d *demandRange) best(price, weight float64) (amount, gain float64) {
	if gain = weight - d.max*price; gain >= 0 {
		return d.max, gain
	}
	if gain *= d.minShare; gain >= -d.mostLoss {
		return d.min, gain
	}
	return 0, -d.mostLoss
}

// column is a candidate reduced to the rows that it covers.
type column struct {
	*Candidate
	// maxValue is its value at prices of zero, and base that value less what its spans earn.
	maxValue, base, weight float64
	spans                  [Resources][]Span
	coverTerms             []coverTerm
	// value is at the prices of the last evaluation; timesChosen is how often, of late, it was the best.
	value, timesChosen float64
	// amountSums adds up the amounts on each bandwidth span over those times.
	amountSums []float64
}

// work is the cost of finding the column's value.
func (col *column) work() int { return 1 + col.spanCount() + len(col.coverTerms) }

func (col *column) spanCount() int {
	return len(col.spans[Bandwidth]) + len(col.spans[Cores]) + len(col.spans[Places])
}

// newSubproblem keeps a tourist's columns, and their spans, side by side in memory.
func (lr *lagrangian) newSubproblem(t *Tourist) subproblem {
	s := subproblem{allowed: make([]*column, len(t.Candidates))}
	most := 0
	for r, d := range t.Demand {
		if s.demand[r] = (demandRange{min: Units(d.Min), max: Units(d.Max), minShare: d.share(d.Min)}); d.Max > 0 {
			for _, candidate := range t.Candidates {
				most += len(candidate.Stops)
			}
		}
	}
	columns, storage := make([]column, len(t.Candidates)), make([]Span, 0, most)
	for i, candidate := range t.Candidates {
		s.allowed[i], storage = &columns[i], lr.fillColumn(t, candidate, &columns[i], storage)
	}
	slices.SortStableFunc(s.allowed, func(a, b *column) int { return cmp.Compare(b.maxValue, a.maxValue) })
	return s
}

// fillColumn writes a candidate into col. It appends the spans to storage, which it returns.
func (lr *lagrangian) fillColumn(t *Tourist, candidate *Candidate, col *column, storage []Span) []Span {
	if *col = (column{Candidate: candidate}); candidate == Nowhere {
		return storage
	}
	col.maxValue, col.weight = candidate.Share+1, candidate.Weight()
	if t.Demand[Cores].Max > 0 && len(lr.Capacity[Cores]) == 0 {
		col.maxValue -= 0.5
	}
	for r := range Resources {
		if t.Demand[r].Max == 0 {
			continue
		}
		first := len(storage)
		for _, stop := range candidate.Stops {
			if span := lr.span(r, stop); !span.Empty() {
				storage = append(storage, span)
			}
		}
		col.spans[r] = storage[first:]
	}
	col.base = col.maxValue - col.weight*float64(len(col.spans[Bandwidth])+len(col.spans[Cores]))
	return storage
}

// value is a column's objective in its subproblem, at the present prices.
func (lr *lagrangian) value(s *subproblem, col *column) float64 {
	if col.Candidate == Nowhere {
		return -lr.turnAways.price
	}
	total, terms := col.base, col.coverTerms
	for i, span := range col.spans[Bandwidth] {
		price := lr.priceOf(span)
		for ; len(terms) > 0 && terms[0].span == i; terms = terms[1:] {
			term := &terms[0]
			price, total = price+lr.price[term.row]*term.perUnit, total-lr.price[term.row]*term.flat
		}
		_, gain := s.demand[Bandwidth].best(price, col.weight)
		total += gain
	}
	for _, span := range col.spans[Cores] {
		_, gain := s.demand[Cores].best(lr.priceOf(span), col.weight)
		total += gain
	}
	if lr.mayWaive(col.maxValue - total) {
		total += lr.waive(s, col, nil)
	}
	for _, span := range col.spans[Places] {
		total -= s.demand[Places].max * lr.priceOf(span)
	}
	return total
}
