package ngbound

import (
	"math"
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// label finds the undominated ways to end the day by one of some corners. A partial run follows only
// the arcs that have been of use before, so it gives no bound. It reports false once work passes maxWork.
func (r *ngRoutes) label(corners []search.Corner, p *penalties, partial bool, maxWork int) bool {
	r.reset(corners, partial)
	for r.work <= maxWork {
		var next *ngVertex
		for i := range r.vertices {
			if v := &r.vertices[i]; v.shortest > 0 && v.frontier >= 0 && (next == nil || v.frontier > next.frontier) {
				next = v
			}
		}
		if r.work += len(r.vertices) / 2; next == nil {
			break
		}
		r.advance(next, next.frontier-next.shortest, p, partial)
	}
	for i := range r.vertices {
		if v := &r.vertices[i]; v.shortest == 0 && v.frontier >= 0 {
			r.advance(v, -1, p, partial)
		}
	}
	return r.work <= maxWork
}

func (r *ngRoutes) reset(corners []search.Corner, partial bool) {
	end := corners[len(corners)-1].Time
	for i := range r.vertices {
		v := &r.vertices[i]
		v.labels, v.frontier = v.labels[:0], -1
		if v.node == r.N {
			for _, c := range slices.Backward(corners) {
				v.labels = append(v.labels, ngLabel{value: -c.Prize, due: v.side(r.EndBy(c.Time))})
			}
			continue
		}
		if len(v.arcs) > 0 {
			v.frontier = r.lastArrival(v, end)
		}
		for memory := range 1 << len(r.remembered[v.node]) {
			v.best[memory] = math.Inf(-1)
		}
		r.resetArcs(v, partial)
	}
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
func (r *ngRoutes) advance(v *ngVertex, to int32, p *penalties, partial bool) {
	soonest := int32(r.Earliest[v.node] - r.NodeStay[v.node])
	to = max(to, soonest-1)
	r.perBucket = (batchBuckets - 1) / float32(1+max(0, v.frontier-to))
	net := p.net(r.Graph, v.node)
	for i := range v.arcs {
		if a := &v.arcs[i]; a.useful || !partial {
			r.extend(v, i, to+a.shift, net-p.travel*float64(a.leg))
		}
	}
	for i, bucket := range r.batch {
		r.settleBest(v, bucket, soonest)
		r.batch[i] = bucket[:0]
	}
	if v.frontier = to; to < soonest {
		v.frontier = -1
	}
	r.work += len(v.arcs) + 2*batchBuckets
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

// extend adds to the batch the labels at the end of an arc that are due after some time.
func (r *ngRoutes) extend(v *ngVertex, arc int, after int32, gain float64) {
	a := &v.arcs[arc]
	labels, at, floor := a.to.labels, int(a.cursor), v.best[a.head]-gain
	for ; at < len(labels) && labels[at].due > after; at++ {
		l := &labels[at]
		if l.value <= floor || l.memory&a.tail != 0 {
			continue
		}
		memory := a.head
		for rest := l.memory; rest != 0; rest &= rest - 1 {
			memory |= a.carried[bits.TrailingZeros8(rest)%memorySize]
		}
		if r.work += 4; l.value+gain > v.best[memory] {
			due := v.side(r.BeforeVisit(a.to.deadline(l.due).BeforeWalk(a.leg), r.POI[v.node]))
			bucket := &r.batch[min(int(float32(max(0, v.frontier-due))*r.perBucket), batchBuckets-1)]
			*bucket = append(*bucket, ngLabel{l.value + gain, due, int32(at), uint16(arc), memory})
			r.work += 8
		}
	}
	r.work += at - int(a.cursor)
	a.cursor = int32(at)
}

func (v *ngVertex) settle(l ngLabel, all uint8) {
	v.labels, v.arcs[l.arc].useful = append(v.labels, l), true
	for more := all &^ l.memory; ; more = (more - 1) & all &^ l.memory {
		if l.value > v.best[l.memory|more] {
			v.best[l.memory|more] = l.value
		}
		if more == 0 {
			return
		}
	}
}
