package stage2

import (
	"math"
	"slices"
)

// lagrangian is the Lagrangian relaxation of a problem with pooled hosts. Each row has a
// multiplier, its price, and the problem falls apart into a subproblem for each tourist: take the
// best itinerary, with the maximum of a resource where it earns more than it costs and the minimum
// elsewhere. For any prices ≥ 0,
//
//	Σ subproblems' optima + Σ price · limit
//
// is an upper bound on the objective.
type lagrangian struct {
	*Problem
	rows *Rows
	// Rows are numbered in one series: each POI's from its offset, then the edge's, then the covers.
	offset                  []int32
	edgeOffset, coverOffset int32
	constraints             []constraint

	price []float64
	// cumulative[r] is the sum of the prices before row r, and loadSteps[r] the rise in load there.
	cumulative, loadSteps []float64
	// degradePenalty is the multiplier on degraded stops: the cost of waiving one stop's minimums.
	degradePenalty float64
	subproblems    []subproblem
	work           int
}

type constraint struct {
	limit float64
	// scale is the size of a price that matters here. gradientScale turns excess load into a scaled subgradient.
	scale, gradientScale float64
	momentum             float64
}

// prohibitivePenalty is more than a tourist can gain from any choice.
const prohibitivePenalty = 4

func newLagrangian(problem *Problem) *lagrangian {
	p := problem.pooled()
	lr := &lagrangian{Problem: p, rows: NewRows(p), degradePenalty: prohibitivePenalty}
	for poi, timeline := range lr.rows.POIs {
		lr.offset = append(lr.offset, lr.addRows(timeline, p.Bandwidth[poi]))
	}
	lr.edgeOffset = lr.addRows(lr.rows.Edge, slices.Max(append([]Amount{0}, p.Hosts...)))
	lr.coverOffset = int32(len(lr.constraints))
	lr.setPrices(make([]float64, len(lr.constraints)))
	for t := range p.Tourists {
		lr.subproblems = append(lr.subproblems, lr.newSubproblem(&p.Tourists[t]))
	}
	lr.findScales()
	return lr
}

func (lr *lagrangian) addRows(timeline Timeline, capacity Amount) (offset int32) {
	offset = int32(len(lr.constraints))
	row := constraint{limit: Units(capacity), gradientScale: 0.5 / max(Units(capacity), 1e-3)}
	lr.constraints = append(lr.constraints, slices.Repeat([]constraint{row}, len(timeline.Slots))...)
	return offset
}

// findScales gives each row the geometric mean, over the stops on it, of the price
// per row at which they would stop wanting more.
func (lr *lagrangian) findScales() {
	sum, count := make([]float64, len(lr.price)+1), make([]float64, len(lr.price)+1)
	add := func(spans []Span, rate float64) {
		for _, s := range spans {
			perRow := math.Log(rate / float64(s.To-s.From))
			sum[s.From], sum[s.To] = sum[s.From]+perRow, sum[s.To]-perRow
			count[s.From], count[s.To] = count[s.From]+1, count[s.To]-1
		}
	}
	for _, s := range lr.subproblems {
		for _, col := range s.allowed {
			add(col.bandwidth, col.weight/s.bandwidth.max)
			add(col.cores, col.weight/s.cores.max)
		}
	}
	for r := range lr.constraints {
		lr.constraints[r].scale = math.Exp(sum[r] / count[r])
		sum[r+1], count[r+1] = sum[r+1]+sum[r], count[r+1]+count[r]
	}
}

func (lr *lagrangian) priceOf(s Span) float64 { return lr.cumulative[s.To] - lr.cumulative[s.From] }

// bestAmount is the amount that gains a stop most at a price, and that gain.
func (lr *lagrangian) bestAmount(d *demandRange, price, weight float64) (amount, gain float64) {
	if gain = weight - d.max*price; gain >= 0 {
		return d.max, gain
	}
	if gain *= d.minShare; gain >= -lr.degradePenalty*d.penaltyShare {
		return d.min, gain
	}
	return 0, -lr.degradePenalty * d.penaltyShare
}

// value is a column's objective in its subproblem, at the present prices.
func (lr *lagrangian) value(s *subproblem, col *column) float64 {
	total, terms := col.base, col.coverTerms
	for i, span := range col.bandwidth {
		price := lr.priceOf(span)
		for ; len(terms) > 0 && terms[0].span == i; terms = terms[1:] {
			term := &terms[0]
			price, total = price+lr.price[term.row]*term.perUnit, total-lr.price[term.row]*term.flat
		}
		_, gain := lr.bestAmount(&s.bandwidth, price, col.weight)
		total += gain
	}
	for _, span := range col.cores {
		_, gain := lr.bestAmount(&s.cores, lr.priceOf(span), col.weight)
		total += gain
	}
	return total
}

// countedValue is value, counted as work.
func (lr *lagrangian) countedValue(s *subproblem, col *column) float64 {
	lr.work += 1 + len(col.bandwidth) + len(col.cores) + len(col.coverTerms)
	return lr.value(s, col)
}

// evaluate returns the bound at the present prices. It values every column that could be within
// margin of its subproblem's best, and makes active those that are.
func (lr *lagrangian) evaluate(margin float64) float64 {
	bound := 0.0
	for r, price := range lr.price {
		bound += price * lr.constraints[r].limit
	}
	for t := range lr.subproblems {
		s := &lr.subproblems[t]
		best, coverGain := math.Inf(-1), lr.maxCoverGain(s)
		s.active = s.active[:0]
		for _, col := range s.allowed {
			if col.maxValue+coverGain < best-margin {
				break
			}
			col.value = lr.countedValue(s, col)
			best, s.active = max(best, col.value), append(s.active, col)
		}
		s.active = slices.DeleteFunc(s.active, func(col *column) bool { return col.value < best-margin })
		bound += best
	}
	return bound
}
