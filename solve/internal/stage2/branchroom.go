package stage2

import (
	"context"
	"math"
	"slices"
)

// planMore branches for a plan that turns away one tourist fewer, until it proves that there is none.
func (s *solver) planMore(ctx context.Context) {
	if s.MayPlanMore = s.TurnedAway > 0; !s.MayPlanMore || s.problem.competitors() > mostCompetitors {
		return
	}
	b := s.newBranchAndBound(ctx)
	b.forRoom, b.relaxation = true, newRoomLagrangian(s.problem)
	b.limit = branchWork
	for s.MayPlanMore && !b.exhausted() {
		b.relaxation.allow(0, s.TurnedAway-1)
		b.relaxation.setPrices(make([]float64, len(b.relaxation.price)))
		b.explore(math.Inf(1))
		if b.incumbent == s.Plan {
			s.MayPlanMore = b.exhausted()
		} else {
			s.Plan = s.finish(ctx, s.repair(ctx, s.problem.pooled(), b.incumbent))
			b.incumbent, s.MayPlanMore = s.Plan, s.TurnedAway > 0
		}
	}
}

// newRoomLagrangian relaxes the problem of places alone, in which every itinerary is worth 1.
func newRoomLagrangian(p *Problem) *lagrangian {
	room := *p
	room.Tourists = slices.Clone(p.Tourists)
	for t := range room.Tourists {
		clear(room.Tourists[t].Demand[:Places])
	}
	lr := newLagrangian(&room, 1)
	for _, s := range lr.subproblems {
		for _, col := range s.allowed {
			if col.Candidate != Nowhere {
				col.maxValue, col.base = 1, 1
			}
		}
	}
	return lr
}
