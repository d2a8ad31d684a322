package ngbound

import (
	"math"
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// fewestBatches is for each vertex. In a long batch, many candidates are made that an earlier one would have beaten.
const fewestBatches = 40

// label finds the undominated ways to end the day by one of some corners. It reports false once work passes maxWork, or on a stop.
func (r *ngRoutes) label(corners []search.Corner, p *penalties, maxWork int, stop func() bool) bool {
	r.reset(corners)
	longest := int32(1 + r.Budget/fewestBatches)
	for batch := 0; r.work <= maxWork; batch++ {
		if batch%256 == 0 && stop() {
			return false
		}
		var next *ngVertex
		for i := range r.vertices {
			if v := &r.vertices[i]; v.shortest > 0 && v.frontier >= 0 && (next == nil || v.frontier > next.frontier) {
				next = v
			}
		}
		if r.work += len(r.vertices) / 2; next == nil {
			break
		}
		r.advance(next, next.frontier-min(next.shortest, longest), p)
	}
	for i := range r.vertices {
		if v := &r.vertices[i]; v.shortest == 0 && v.frontier >= 0 {
			r.advance(v, -1, p)
		}
	}
	return r.work <= maxWork
}

func (r *ngRoutes) reset(corners []search.Corner) {
	end := corners[len(corners)-1].Time
	for i := range r.vertices {
		v := &r.vertices[i]
		v.labels, v.highest, v.frontier = v.labels[:0], v.highest[:0], -1
		if v.node == r.N {
			for _, c := range slices.Backward(corners) {
				v.push(ngLabel{value: -c.Prize, due: v.side(r.EndBy(c.Time))})
			}
			continue
		}
		if len(v.arcs) > 0 {
			v.frontier = r.lastArrival(v, end)
		}
		for memory := range 1 << len(r.remembered[v.node]) {
			v.best[memory] = math.Inf(-1)
		}
		r.resetArcs(v)
	}
}

// resetArcs readies a vertex's arcs for a run, with the present memories.
func (r *ngRoutes) resetArcs(v *ngVertex) {
	bit := r.bit[v.node]
	v.wake = refill(v.wake, len(v.arcs), problem.Never)
	for i := range v.arcs {
		a := &v.arcs[i]
		a.cursor, a.tail, a.head = 0, r.bit[a.to.node][v.node], bit[a.to.node]
		for k, node := range r.remembered[a.to.node] {
			a.carried[k] = bit[node]
		}
	}
	r.work += 4 * len(v.arcs)
}

// lastArrival is the latest that any of a vertex's labels can be due, in a day that ends by some time.
func (r *ngRoutes) lastArrival(v *ngVertex, end int) int32 {
	leave := end - r.ToDepot[v.node]
	if v.unrested {
		leave = min(leave, max(r.Break.Open, int(r.Break.LastBegin(problem.Never))))
	}
	return int32(r.LastEnd(r.POI[v.node], leave) - r.NodeStay[v.node])
}

// advance makes a vertex's labels down to a time. No other vertex's frontier is later than this one's, so all that they come from exist.
func (r *ngRoutes) advance(v *ngVertex, to int32, p *penalties) {
	soonest := int32(r.Earliest[v.node] - r.NodeStay[v.node])
	to = max(to, soonest-1)
	r.perBucket = (batchBuckets - 1) / float32(1+max(0, v.frontier-to))
	net := p.net(r.Graph, v.node)
	for i, below := range v.wake {
		if below > to {
			a := &v.arcs[i]
			v.wake[i] = r.extend(v, i, to+a.shift, net-p.travel*float64(a.leg)) - a.shift
		}
	}
	for ; r.filled != 0; r.filled &= r.filled - 1 {
		bucket := &r.batch[bits.TrailingZeros32(r.filled)]
		r.settleBest(v, *bucket, soonest)
		*bucket = (*bucket)[:0]
	}
	if v.frontier = to; to < soonest {
		v.frontier = -1
	}
	r.work += len(v.wake)/2 + 20
}

// settleBest settles the undominated among some candidates, the latest first. Few are, so this is quicker than sorting.
func (r *ngRoutes) settleBest(v *ngVertex, candidates []ngLabel, soonest int32) {
	for len(candidates) > 0 {
		r.work += 4 * len(candidates)
		kept, best := candidates[:0], ngLabel{due: soonest, value: math.Inf(-1)}
		for _, l := range candidates {
			if l.value > v.best[l.memory] && l.due >= soonest {
				if kept = append(kept, l); l.due > best.due || l.due == best.due && l.value > best.value {
					best = l
				}
			}
		}
		if candidates = kept; len(kept) > 0 {
			v.settle(best, uint8(1<<len(r.remembered[v.node])-1))
			r.work += 20
		}
	}
}

// extend adds to the batch the labels at the end of an arc that are due after some time. It gives
// the latest that another which is of use can be due.
func (r *ngRoutes) extend(v *ngVertex, arc int, after int32, gain float64) (next int32) {
	a := &v.arcs[arc]
	labels, at, floor := a.to.labels, int(a.cursor), v.best[a.head]-gain
	const stride = 16
	for highest := a.to.highest; at+stride <= len(highest) && highest[at+stride-1] <= floor; at += stride {
		r.work++
	}
	from := at
	for next = a.to.frontier; at < len(labels); at++ {
		l := &labels[at]
		if l.value <= floor || l.memory&a.tail != 0 {
			continue
		}
		if l.due <= after {
			next = l.due
			break
		}
		memory := a.head
		for rest := l.memory; rest != 0; rest &= rest - 1 {
			memory |= a.carried[bits.TrailingZeros8(rest)%memorySize]
		}
		value := l.value + gain
		if r.work += 4; value <= v.best[memory] {
			continue
		}
		if memory == a.head {
			floor = l.value // the later labels are due sooner, and remember no less
		}
		due := v.side(r.BeforeVisit(a.to.deadline(l.due).BeforeWalk(a.leg), r.POI[v.node]))
		i := min(int(float32(max(0, v.frontier-due))*r.perBucket), batchBuckets-1)
		r.batch[i], r.filled = append(r.batch[i], ngLabel{value, due, int32(at), uint16(arc), memory}), r.filled|1<<i
		r.work += 8
	}
	r.work += 8 + at - from
	a.cursor = int32(at)
	return next
}

func (v *ngVertex) push(l ngLabel) {
	highest := l.value
	if count := len(v.highest); count > 0 && v.highest[count-1] > highest {
		highest = v.highest[count-1]
	}
	v.labels, v.highest = append(v.labels, l), append(v.highest, highest)
}

func (v *ngVertex) settle(l ngLabel, all uint8) {
	v.push(l)
	for more := all &^ l.memory; ; more = (more - 1) & all &^ l.memory {
		if l.value > v.best[l.memory|more] {
			v.best[l.memory|more] = l.value
		}
		if more == 0 {
			return
		}
	}
}
