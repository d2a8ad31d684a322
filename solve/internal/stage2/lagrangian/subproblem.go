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
	// packed is a copy of active, as the last evaluation left it.
	packed     []Column
	coverTerms []coverTerm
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

// gain is that of best, with no branch to mispredict.
func (d *DemandRange) gain(price, weight float64) float64 {
	full := weight - d.Max*price
	return -min(-full, -full*d.minShare, d.mostLoss)
}

// Column is a candidate reduced to the rows that it covers.
type Column struct {
	*problem.Candidate
	// MaxValue is its value at prices of zero, and base that value less what its spans earn.
	MaxValue, base, StopWeight float64
	// spans are those of bandwidth, of cores from firstCores, and of places from firstPlaces.
	spans                   []problem.Span
	firstCores, firstPlaces int32
	// Value is at the prices of the last evaluation.
	Value float64
	// history is nil unless the relaxation remembers, since a large crowd's columns are most of its memory.
	*history
}

type history struct {
	// timesChosen is how often, of late, a column was the best, and amountSums adds up the amounts on each bandwidth span over those times.
	timesChosen float64
	amountSums  []float64
	coverTerms  []coverTerm
}

func (col *Column) spansOf(r problem.Resource) []problem.Span {
	switch r {
	case problem.Bandwidth:
		return col.spans[:col.firstCores]
	case problem.Cores:
		return col.spans[col.firstCores:col.firstPlaces]
	default:
		return col.spans[col.firstPlaces:]
	}
}

func (col *Column) terms() []coverTerm {
	if col.history == nil {
		return nil
	}
	return col.coverTerms
}

// work is the cost of finding the column's value.
func (col *Column) work() int { return 1 + len(col.spans) + len(col.terms()) }

// newSubproblem keeps a tourist's columns, and their spans, side by side in memory.
func (lr *Relaxation) newSubproblem(t *problem.Tourist) subproblem {
	lr.Poll.Check()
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
	if lr.remembers {
		histories := make([]history, len(columns))
		for i := range columns {
			columns[i].history = &histories[i]
		}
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
	var ends [problem.Resources]int32
	first := len(storage)
	for r := range problem.Resources {
		for i := 0; t.Demand[r].Max > 0 && i < len(candidate.Stops); i++ {
			if span := lr.Span(r, candidate.Stops[i]); !span.Empty() {
				storage = append(storage, span)
			}
		}
		ends[r] = int32(len(storage) - first)
	}
	col.spans, col.firstCores, col.firstPlaces = storage[first:], ends[problem.Bandwidth], ends[problem.Cores]
	col.base = col.MaxValue - col.StopWeight*float64(col.firstPlaces)
	return storage
}

// value is a column's objective in its subproblem, at the present prices.
func (lr *Relaxation) value(s *subproblem, col *Column) float64 {
	if col.Candidate == problem.Nowhere {
		return -lr.turnAways.price
	}
	total, terms := col.base, col.terms()
	for i, span := range col.spansOf(problem.Bandwidth) {
		price := lr.priceOf(span)
		for ; len(terms) > 0 && terms[0].span == i; terms = terms[1:] {
			term := &terms[0]
			price, total = price+lr.price[term.row]*term.perUnit, total-lr.price[term.row]*term.flat
		}
		total += s.demand[problem.Bandwidth].gain(price, col.StopWeight)
	}
	for _, span := range col.spansOf(problem.Cores) {
		total += s.demand[problem.Cores].gain(lr.priceOf(span), col.StopWeight)
	}
	if lr.mayWaive(col.MaxValue - total) {
		total += lr.waive(s, col, nil)
	}
	for _, span := range col.spansOf(problem.Places) {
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
	terms, gains := col.terms(), col.base
	for i, span := range col.spansOf(problem.Bandwidth) {
		price, count := lr.priceOf(span), 0
		for ; count < len(terms) && terms[count].span == i; count++ {
			price += lr.price[terms[count].row] * terms[count].perUnit
		}
		amount, gain := s.demand[problem.Bandwidth].best(price, col.StopWeight)
		for _, term := range terms[:count] {
			u.add(problem.Span{From: term.row, To: term.row + 1}, term.perUnit*amount+term.flat)
		}
		u.add(span, amount)
		if terms, gains = terms[count:], gains+gain; lr.remembers {
			col.amountSums[i] += amount
		}
	}
	for _, span := range col.spansOf(problem.Cores) {
		amount, gain := s.demand[problem.Cores].best(lr.priceOf(span), col.StopWeight)
		u.add(span, amount)
		gains += gain
	}
	if lr.mayWaive(col.MaxValue - gains) {
		lr.waive(s, col, u)
	}
	for _, span := range col.spansOf(problem.Places) {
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
