package stage2

import (
	"math"
	"slices"

	"tourkit/internal/parallel"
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
	// Rows are numbered in one series: each resource's, site by site from these offsets, then the covers.
	offset      [Resources][]int32
	coverOffset int32
	constraints []constraint

	price []float64
	// cumulative[r] is the sum of the prices before row r.
	cumulative         []float64
	waivers, turnAways allowance
	// hurried is true once a deadline has shortened a schedule.
	hurried       bool
	waiving       bool
	subproblems   []subproblem
	blocks        []block
	workers, work int
}

// block is a run of subproblems that one worker solves. The blocks depend on the problem alone, so
// that sums are taken in the same order by any number of workers.
type block struct {
	subproblems []subproblem
	usage
	value float64
	work  int
}

const blockSize, mostBlocks = 500, 16

// eachBlock solves the blocks in parallel.
func (lr *lagrangian) eachBlock(solve func(b *block)) {
	if len(lr.blocks) == 1 {
		solve(&lr.blocks[0])
	} else {
		parallel.Each(lr.workers, len(lr.blocks), func(i int) { solve(&lr.blocks[i]) })
	}
	for i := range lr.blocks {
		lr.work, lr.blocks[i].work = lr.work+lr.blocks[i].work, 0
	}
}

type constraint struct {
	limit float64
	// scale is the size of a price that matters here. gradientScale turns excess load into a scaled subgradient.
	scale, gradientScale float64
	momentum             float64
}

func newLagrangian(problem *Problem, workers int) *lagrangian {
	p := problem.pooled()
	lr := &lagrangian{Problem: p, rows: NewRows(p), workers: workers, subproblems: make([]subproblem, len(p.Tourists))}
	for r, timelines := range lr.rows {
		lr.offset[r] = make([]int32, len(timelines))
		for site, capacity := range p.Capacity[r] {
			lr.offset[r][site] = lr.addRows(timelines[site], capacity)
		}
	}
	lr.coverOffset = int32(len(lr.constraints))
	count := min(mostBlocks, max(1, len(p.Tourists)/blockSize))
	for i := range count {
		lr.blocks = append(lr.blocks, block{subproblems: lr.subproblems[i*len(p.Tourists)/count : (i+1)*len(p.Tourists)/count]})
	}
	lr.setPrices(make([]float64, len(lr.constraints)))
	parallel.Each(min(workers, count), len(p.Tourists), func(t int) { lr.subproblems[t] = lr.newSubproblem(&p.Tourists[t]) })
	lr.allow(0, 0)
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
			for r, spans := range col.spans {
				add(spans, col.weight/s.demand[r].max)
			}
		}
	}
	for r := range lr.constraints {
		lr.constraints[r].scale = math.Exp(sum[r] / count[r])
		sum[r+1], count[r+1] = sum[r+1]+sum[r], count[r+1]+count[r]
	}
}

func (lr *lagrangian) priceOf(s Span) float64 { return lr.cumulative[s.To] - lr.cumulative[s.From] }

// span is the rows that a stop covers, in the one series.
func (lr *lagrangian) span(r Resource, stop Stop) Span {
	s, offset := lr.rows.Span(r, stop), lr.offset[r][r.Site(stop)]
	return Span{s.From + offset, s.To + offset}
}

// evaluate returns the bound at the present prices. It values every column that could be within
// margin of its subproblem's best, and makes active those that are.
func (lr *lagrangian) evaluate(margin float64) float64 {
	bound := lr.waivers.price*lr.waivers.limit + lr.turnAways.price*lr.turnAways.limit
	for r, price := range lr.price {
		bound += price * lr.constraints[r].limit
	}
	lr.blocks[0].value = bound
	lr.eachBlock(func(b *block) {
		for t := range b.subproblems {
			b.value += lr.activate(b, &b.subproblems[t], margin)
		}
	})
	bound = 0
	for i := range lr.blocks {
		bound, lr.blocks[i].value = bound+lr.blocks[i].value, 0
	}
	return bound
}

// activate returns a subproblem's optimum.
func (lr *lagrangian) activate(b *block, s *subproblem, margin float64) float64 {
	best, coverGain := math.Inf(-1), lr.maxCoverGain(s)
	s.active = s.active[:0]
	for _, col := range s.allowed {
		if col.maxValue+coverGain < best-margin {
			break
		}
		col.value, b.work = lr.value(s, col), b.work+col.work()
		best, s.active = max(best, col.value), append(s.active, col)
	}
	s.active = slices.DeleteFunc(s.active, func(col *column) bool { return col.value < best-margin })
	return best
}
