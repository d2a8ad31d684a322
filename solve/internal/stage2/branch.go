package stage2

import (
	"context"
	"math"
	"slices"
)

// brancher is a branch and bound over the plans that meet every minimum. It
// branches on a tourist's itinerary, bounded by the market, and at the leaves on hosts.
type brancher struct {
	problem *Problem
	market  *market
	best    *Plan
	gap     float64
	ctx     context.Context
	// limit is the market's work at which to give up. Allocations add to that work too.
	limit int
}

var branchSchedule = schedule{rounds: 4, first: 0.03, last: 0.002}

// Branching gets about half a second's work, and only on a cohort small enough for that to tell.
const branchWork, mostCompetitors = 100_000_000, 80

// branch tightens the bound, and may find a better plan on the way.
func (s *solver) branch(ctx context.Context) {
	competitors := 0
	for _, t := range s.problem.Tourists {
		if t.Bandwidth.Max+t.Cores.Max > 0 {
			competitors++
		}
	}
	if competitors <= mostCompetitors {
		b := &brancher{problem: s.problem, market: s.market, best: s.Plan, gap: s.Gap, ctx: ctx, limit: s.market.work + branchWork}
		s.Bound = b.explore(s.Bound)
		s.Plan = b.best
	}
}

// cutoff is the bound at or below which a branch is not worth exploring.
func (b *brancher) cutoff() float64 {
	if b.best.Degraded > 0 {
		return -noise
	}
	return b.best.Objective/(1-b.gap) + noise
}

func (b *brancher) exhausted() bool { return b.market.work > b.limit || b.ctx.Err() != nil }

// explore searches the options now allowed, whose objective is known to be at
// most bound, and returns a bound that is no weaker.
func (b *brancher) explore(bound float64) float64 {
	m := b.market
	if bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if !slices.ContainsFunc(m.shoppers, func(s shopper) bool { return len(s.allowed) > 1 }) {
		return min(bound, b.settle())
	}
	if bound = min(bound, m.tune(b.ctx, branchSchedule, b.cutoff())); bound <= b.cutoff() {
		return bound
	}
	shoppers, prices := slices.Clone(m.shoppers), slices.Clone(m.price)
	defer func() {
		for t := range shoppers {
			m.shoppers[t].allowed = shoppers[t].allowed
		}
	}()
	found := b.dropHopeless()
	t, favourite := b.mostTorn()
	if favourite == nil {
		return min(bound, max(found, b.settle()))
	}
	others := slices.DeleteFunc(slices.Clone(m.shoppers[t].allowed), func(o *option) bool { return o == favourite })
	for _, allowed := range [][]*option{{favourite}, others} {
		m.shoppers[t].allowed = allowed
		m.setPrices(prices)
		found = max(found, b.explore(bound))
	}
	return min(bound, found)
}

// dropHopeless forbids each option that would take the bound down to the cutoff,
// and returns the highest bound among them.
func (b *brancher) dropHopeless() float64 {
	m, highest := b.market, math.Inf(-1)
	priced := m.survey(math.Inf(1))
	for t := range m.shoppers {
		s := &m.shoppers[t]
		best := math.Inf(-1)
		for _, o := range s.allowed {
			best = max(best, o.value)
		}
		s.allowed = slices.DeleteFunc(slices.Clone(s.allowed), func(o *option) bool {
			bound := priced - (best - o.value)
			if bound > b.cutoff() {
				return false
			}
			highest = max(highest, bound)
			return true
		})
		s.active = append(s.active[:0], s.allowed...)
	}
	return highest
}

// mostTorn is the tourist with a choice left who is least sure of it, if any.
func (b *brancher) mostTorn() (tourist int, favourite *option) {
	lowest := math.Inf(1)
	for t := range b.market.shoppers {
		if s := &b.market.shoppers[t]; len(s.allowed) > 1 {
			if o, clarity := s.favourite(); clarity < lowest {
				tourist, favourite, lowest = t, o, clarity
			}
		}
	}
	return tourist, favourite
}

// settle bounds a leaf, where each tourist has one option, and tries it as a plan.
func (b *brancher) settle() float64 {
	chosen := make([]*Candidate, len(b.market.shoppers))
	for t, s := range b.market.shoppers {
		chosen[t] = s.allowed[0].Candidate
	}
	fixed := b.problem.fixedTo(chosen)
	pooled := newCrowd(fixed.pooled())
	pooled.seatAll(chosen)
	b.market.work += 2*pooled.work + 500*len(chosen) + fineSlotWork(chosen)
	plan := pooled.plan()
	switch {
	case plan.Degraded > 0:
		return math.Inf(-1)
	case plan.Objective <= b.cutoff():
		return plan.Objective
	case len(fixed.Hosts) < 2:
		b.best = plan
		return plan.Objective
	default:
		return b.branchOnHosts(fixed, plan)
	}
}

// fineSlotWork is the cost of finding a leaf's rows, slot by slot. It matters only
// past the three days of one-minute slots that the latest and longest plan can reach.
func fineSlotWork(chosen []*Candidate) (work int) {
	const ordinarySlots, workEach = 3 * 24 * 60, 10
	for _, candidate := range chosen {
		for _, stop := range candidate.Stops {
			work += workEach * max(0, int(stop.To)-ordinarySlots)
		}
	}
	return work
}

func (b *brancher) offer(plan *Plan) {
	if plan.Beats(b.best) {
		b.best = plan
	}
}
