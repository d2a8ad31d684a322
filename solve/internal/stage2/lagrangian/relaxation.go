// Package lagrangian prices the capacity rows, which gives an upper bound and tells the searches which
// candidates are promising. Prices move by subgradient steps, or by steps on their running sums, and
// flow cover cuts tighten the bound.
package lagrangian

import (
	"math"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/problem"
)

// Relaxation is the Lagrangian relaxation of a problem with pooled hosts. Each row has a
// multiplier, its price, and the problem falls apart into a subproblem for each tourist: take the
// best itinerary, with the maximum of a resource where it earns more than it costs and the minimum
// elsewhere. For any prices ≥ 0,
//
//	Σ subproblems' optima + Σ price · limit
//
// is an upper bound on the objective.
type Relaxation struct {
	*problem.Problem
	rows *problem.Rows
	// Rows are numbered in one series: each resource's, site by site from these offsets, then the covers.
	offset      [problem.Resources][]int32
	coverOffset int32
	constraints []constraint

	price []float64
	// cumulative[r] is the sum of the prices before row r.
	cumulative         []float64
	waivers, turnAways allowance
	// Hurried is true once a deadline has shortened a schedule.
	Hurried bool
	waiving bool
	// remembers is true where the columns keep a history of being chosen.
	remembers     bool
	subproblems   []subproblem
	blocks        []block
	Workers, Work int
}

// block is a run of subproblems that one worker solves. The blocks depend on the problem alone, so
// that sums are taken in the same order by any number of workers.
type block struct {
	subproblems []subproblem
	// columns and spans hold the subproblems' packed columns.
	columns []Column
	spans   []problem.Span
	usage
	value float64
	work  int
}

const blockSize, mostBlocks = 500, 16

// MostRemembered is the most competitors among whom a relaxation can dive, branch or add covers.
const MostRemembered = 2500

// eachBlock solves the blocks in parallel.
func (lr *Relaxation) eachBlock(solve func(b *block)) {
	if lr.Poll.Check(); len(lr.blocks) == 1 {
		solve(&lr.blocks[0])
	} else {
		parallel.Each(lr.Workers, len(lr.blocks), func(i int) {
			lr.Poll.Check()
			solve(&lr.blocks[i])
		})
	}
	for i := range lr.blocks {
		lr.Work, lr.blocks[i].work = lr.Work+lr.blocks[i].work, 0
	}
}

type constraint struct {
	limit float64
	// scale is the size of a price that matters here. gradientScale turns excess load into a scaled subgradient.
	scale, gradientScale float64
	momentum             float64
}

// New relaxes a problem, with its hosts pooled and every price at zero.
func New(hosted *problem.Problem, workers int) *Relaxation {
	p := hosted.Pooled()
	lr := &Relaxation{Problem: p, rows: problem.NewRows(p), Workers: workers, subproblems: make([]subproblem, len(p.Tourists))}
	lr.remembers = p.Competitors() <= MostRemembered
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

func (lr *Relaxation) addRows(timeline problem.Timeline, capacity problem.Amount) (offset int32) {
	offset = int32(len(lr.constraints))
	row := constraint{limit: problem.Units(capacity), gradientScale: 0.5 / max(problem.Units(capacity), 1e-3)}
	lr.constraints = append(lr.constraints, slices.Repeat([]constraint{row}, len(timeline.Slots))...)
	return offset
}

// findScales gives each row the geometric mean, over the stops on it, of the price
// per row at which they would stop wanting more.
func (lr *Relaxation) findScales() {
	sum, count := make([]float64, len(lr.price)+1), make([]float64, len(lr.price)+1)
	add := func(spans []problem.Span, rate float64) {
		for _, s := range spans {
			perRow := math.Log(rate / float64(s.To-s.From))
			sum[s.From], sum[s.To] = sum[s.From]+perRow, sum[s.To]-perRow
			count[s.From], count[s.To] = count[s.From]+1, count[s.To]-1
		}
	}
	for _, s := range lr.subproblems {
		lr.Poll.Check()
		for _, col := range s.allowed {
			for r := range problem.Resources {
				add(col.spansOf(r), col.StopWeight/s.demand[r].Max)
			}
		}
	}
	for r := range lr.constraints {
		lr.constraints[r].scale = math.Exp(sum[r] / count[r])
		sum[r+1], count[r+1] = sum[r+1]+sum[r], count[r+1]+count[r]
	}
}

func (lr *Relaxation) priceOf(s problem.Span) float64 {
	return lr.cumulative[s.To] - lr.cumulative[s.From]
}

// Span is the rows that a stop covers, in the one series.
func (lr *Relaxation) Span(r problem.Resource, stop problem.Stop) problem.Span {
	s, offset := lr.rows.Span(r, stop), lr.offset[r][r.Site(stop)]
	return problem.Span{From: s.From + offset, To: s.To + offset}
}

// Evaluate returns the bound at the present prices. It values every column that could be within
// margin of its subproblem's best, and makes active those that are.
func (lr *Relaxation) Evaluate(margin float64) float64 {
	bound := lr.waivers.price*lr.waivers.limit + lr.turnAways.price*lr.turnAways.limit
	for r, price := range lr.price {
		bound += price * lr.constraints[r].limit
	}
	lr.blocks[0].value = bound
	lr.eachBlock(func(b *block) {
		b.columns, b.spans = b.columns[:0], b.spans[:0]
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
func (lr *Relaxation) activate(b *block, s *subproblem, margin float64) float64 {
	best, coverGain := math.Inf(-1), lr.maxCoverGain(s)
	s.active = s.active[:0]
	for _, col := range s.allowed {
		if col.MaxValue+coverGain < best-margin {
			break
		}
		col.Value, b.work = lr.value(s, col), b.work+col.work()
		best, s.active = max(best, col.Value), append(s.active, col)
	}
	s.active = slices.DeleteFunc(s.active, func(col *Column) bool { return col.Value < best-margin })
	b.pack(s)
	return best
}

// pack copies a subproblem's active columns next to the last one's. The steps that follow read them
// many times, and in a crowd would otherwise spend most of their time waiting for memory.
func (b *block) pack(s *subproblem) {
	first := len(b.columns)
	for _, col := range s.active {
		packed := *col
		b.spans = append(b.spans, col.spans...)
		packed.spans = b.spans[len(b.spans)-len(col.spans):]
		b.columns = append(b.columns, packed)
	}
	s.packed = b.columns[first:]
}

// Rows are the capacity rows, in the order of their one series.
func (lr *Relaxation) Rows() *problem.Rows { return lr.rows }

// Limit is a row's capacity.
func (lr *Relaxation) Limit(row int) float64 { return lr.constraints[row].limit }

// Scale is the size of a price that matters on a row.
func (lr *Relaxation) Scale(row int) float64 { return lr.constraints[row].scale }

// ForPlaces relaxes the problem of places alone, in which every itinerary is worth 1.
func ForPlaces(p *problem.Problem) *Relaxation {
	room := *p
	room.Tourists = slices.Clone(p.Tourists)
	for t := range room.Tourists {
		clear(room.Tourists[t].Demand[:problem.Places])
	}
	lr := New(&room, 1)
	for _, s := range lr.subproblems {
		for _, col := range s.allowed {
			if col.Candidate != problem.Nowhere {
				col.MaxValue, col.base = 1, 1
			}
		}
	}
	return lr
}
