package lagrangian

import (
	"cmp"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// subproblem is one tourist's part of the Lagrangian relaxation: the choice of one column.
type subproblem struct {
	demand [problem.Resources]DemandRange
	// allowed is in order of falling MaxValue; active holds those near the best.
	allowed, active []*Column
	coverTerms      []coverTerm
}

// DemandRange is a Demand in Mbps, cores or people.
type DemandRange struct {
	Min, Max float64
	// minShare is min / max.
	minShare float64
	// mostLoss is the most that a stop pays for its minimum before it goes without.
	mostLoss float64
}

// best is the amount that gains a stop most at a price, and that gain.
func (d *DemandRange) best(price, weight float64) (amount, gain float64) {
	if gain = weight - d.Max*price; gain >= 0 {
		return d.Max, gain
	}
	if gain *= d.minShare; gain >= -d.mostLoss {
		return d.Min, gain
	}
	return 0, -d.mostLoss
}

// Column is a candidate reduced to the rows that it covers.
type Column struct {
	*problem.Candidate
	// MaxValue is its value at prices of zero, and base that value less what its spans earn.
	MaxValue, base, StopWeight float64
	spans                      [problem.Resources][]problem.Span
	coverTerms                 []coverTerm
	// Value is at the prices of the last evaluation; timesChosen is how often, of late, it was the best.
	Value, timesChosen float64
	// amountSums adds up the amounts on each bandwidth span over those times.
	amountSums []float64
}

// work is the cost of finding the column's value.
func (col *Column) work() int { return 1 + col.spanCount() + len(col.coverTerms) }

func (col *Column) spanCount() int {
	return len(col.spans[problem.Bandwidth]) + len(col.spans[problem.Cores]) + len(col.spans[problem.Places])
}

// newSubproblem keeps a tourist's columns, and their spans, side by side in memory.
func (lr *Relaxation) newSubproblem(t *problem.Tourist) subproblem {
	s := subproblem{allowed: make([]*Column, len(t.Candidates))}
	most := 0
	for r, d := range t.Demand {
		if s.demand[r] = (DemandRange{Min: problem.Units(d.Min), Max: problem.Units(d.Max), minShare: d.Share(d.Min)}); d.Max > 0 {
			for _, candidate := range t.Candidates {
				most += len(candidate.Stops)
			}
		}
	}
	columns, storage := make([]Column, len(t.Candidates)), make([]problem.Span, 0, most)
	for i, candidate := range t.Candidates {
		s.allowed[i], storage = &columns[i], lr.fillColumn(t, candidate, &columns[i], storage)
	}
	slices.SortStableFunc(s.allowed, func(a, b *Column) int { return cmp.Compare(b.MaxValue, a.MaxValue) })
	return s
}

// fillColumn writes a candidate into col. It appends the spans to storage, which it returns.
func (lr *Relaxation) fillColumn(t *problem.Tourist, candidate *problem.Candidate, col *Column, storage []problem.Span) []problem.Span {
	if *col = (Column{Candidate: candidate}); candidate == problem.Nowhere {
		return storage
	}
	col.MaxValue, col.StopWeight = candidate.Share+1, candidate.Weight()
	if t.Demand[problem.Cores].Max > 0 && len(lr.Capacity[problem.Cores]) == 0 {
		col.MaxValue -= 0.5
	}
	for r := range problem.Resources {
		if t.Demand[r].Max == 0 {
			continue
		}
		first := len(storage)
		for _, stop := range candidate.Stops {
			if span := lr.Span(r, stop); !span.Empty() {
				storage = append(storage, span)
			}
		}
		col.spans[r] = storage[first:]
	}
	col.base = col.MaxValue - col.StopWeight*float64(len(col.spans[problem.Bandwidth])+len(col.spans[problem.Cores]))
	return storage
}

// value is a column's objective in its subproblem, at the present prices.
func (lr *Relaxation) value(s *subproblem, col *Column) float64 {
	if col.Candidate == problem.Nowhere {
		return -lr.turnAways.price
	}
	total, terms := col.base, col.coverTerms
	for i, span := range col.spans[problem.Bandwidth] {
		price := lr.priceOf(span)
		for ; len(terms) > 0 && terms[0].span == i; terms = terms[1:] {
			term := &terms[0]
			price, total = price+lr.price[term.row]*term.perUnit, total-lr.price[term.row]*term.flat
		}
		_, gain := s.demand[problem.Bandwidth].best(price, col.StopWeight)
		total += gain
	}
	for _, span := range col.spans[problem.Cores] {
		_, gain := s.demand[problem.Cores].best(lr.priceOf(span), col.StopWeight)
		total += gain
	}
	if lr.mayWaive(col.MaxValue - total) {
		total += lr.waive(s, col, nil)
	}
	for _, span := range col.spans[problem.Places] {
		total -= s.demand[problem.Places].Max * lr.priceOf(span)
	}
	return total
}

// Columns lists a tourist's allowed columns, which the caller must not change.
func (lr *Relaxation) Columns(t int) []*Column { return lr.subproblems[t].allowed }

// Demand is a tourist's demand for a resource.
func (lr *Relaxation) Demand(t int, r problem.Resource) *DemandRange {
	return &lr.subproblems[t].demand[r]
}

// BestAmount is what one stop of a tourist's column takes of a resource at the present prices.
func (lr *Relaxation) BestAmount(t int, r problem.Resource, stop problem.Stop, col *Column) float64 {
	amount, _ := lr.Demand(t, r).best(lr.priceOf(lr.Span(r, stop)), col.StopWeight)
	return amount
}

// usage is what some subproblems' solutions use.
type usage struct {
	// loadSteps[r] is the rise in load at row r.
	loadSteps          []float64
	waivers, turnAways int
}

func (u *usage) add(s problem.Span, amount float64) {
	u.loadSteps[s.From] += amount
	u.loadSteps[s.To] -= amount
}

// use adds a column's best amounts to a usage.
func (lr *Relaxation) use(s *subproblem, col *Column, u *usage) {
	if col.Candidate == problem.Nowhere {
		u.turnAways++
	}
	terms, gains := col.coverTerms, col.base
	for i, span := range col.spans[problem.Bandwidth] {
		price, count := lr.priceOf(span), 0
		for ; count < len(terms) && terms[count].span == i; count++ {
			price += lr.price[terms[count].row] * terms[count].perUnit
		}
		amount, gain := s.demand[problem.Bandwidth].best(price, col.StopWeight)
		for _, term := range terms[:count] {
			u.add(problem.Span{From: term.row, To: term.row + 1}, term.perUnit*amount+term.flat)
		}
		u.add(span, amount)
		col.amountSums[i], terms, gains = col.amountSums[i]+amount, terms[count:], gains+gain
	}
	for _, span := range col.spans[problem.Cores] {
		amount, gain := s.demand[problem.Cores].best(lr.priceOf(span), col.StopWeight)
		u.add(span, amount)
		gains += gain
	}
	if lr.mayWaive(col.MaxValue - gains) {
		lr.waive(s, col, u)
	}
	for _, span := range col.spans[problem.Places] {
		u.add(span, s.demand[problem.Places].Max)
	}
}

// gather adds all blocks' usage to the first's.
func (lr *Relaxation) gather() *usage {
	total := &lr.blocks[0].usage
	for i := 1; i < len(lr.blocks); i++ {
		u := &lr.blocks[i].usage
		for r, step := range u.loadSteps {
			total.loadSteps[r] += step
		}
		total.waivers, total.turnAways = total.waivers+u.waivers, total.turnAways+u.turnAways
	}
	return total
}

func (u *usage) reset() {
	clear(u.loadSteps)
	u.waivers, u.turnAways = 0, 0
}
