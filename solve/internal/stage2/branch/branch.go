// Package branch is branch and bound for the smallest cohorts: on itineraries, on hosts, and on how
// many tourists can be planned.
package branch

import (
	"context"
	"math"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// branchAndBound searches the plans that meet every minimum and turn away no more tourists than
// the relaxation allows. It branches on a tourist's itinerary,
// bounded by the Lagrangian relaxation, and at the leaves on hosts.
type branchAndBound struct {
	problem    *problem.Problem
	relaxation *lagrangian.Relaxation
	incumbent  *problem.Plan
	gap        float64
	ctx        context.Context
	// limit is the relaxation's work at which to give up. Allocations add to that work too.
	limit int
	// forRoom is true where any plan within the allowance will do, whatever it degrades.
	forRoom bool
}

var branchSchedule = lagrangian.Schedule{Rounds: 4, First: 0.03, Last: 0.002}

// branchWork is about half a second's.
const branchWork = 100_000_000

// MostCompetitors is the largest cohort on which that much branching tells.
const MostCompetitors = 80

// Tighten lowers a plan's bound, and may find a better plan on the way. It leaves a large cohort's as they are.
func Tighten(ctx context.Context, p *problem.Problem, lr *lagrangian.Relaxation, plan *problem.Plan, bound, gap float64) (*problem.Plan, float64) {
	if p.Competitors() > MostCompetitors {
		return plan, bound
	}
	b := &branchAndBound{problem: p, relaxation: lr, incumbent: plan, gap: gap, ctx: ctx, limit: lr.Work + branchWork}
	lr.SetTurnAwayLimit(plan.TurnedAway)
	bound = b.explore(bound)
	return b.incumbent, bound
}

// PlanMore branches for a plan that turns away one tourist fewer, until it proves that there is none.
// Each one that it finds has pooled cores and may degrade any stop, so it goes through repair.
func PlanMore(ctx context.Context, p *problem.Problem, plan *problem.Plan, repair func(*problem.Plan) *problem.Plan) (best *problem.Plan, mayPlanMore bool) {
	if mayPlanMore = plan.TurnedAway > 0; !mayPlanMore || p.Competitors() > MostCompetitors {
		return plan, mayPlanMore
	}
	b := &branchAndBound{problem: p, relaxation: lagrangian.ForPlaces(p), incumbent: plan, ctx: ctx, limit: branchWork, forRoom: true}
	for mayPlanMore && !b.exhausted() {
		b.relaxation.Restart(0, plan.TurnedAway-1)
		b.explore(math.Inf(1))
		if b.incumbent == plan {
			mayPlanMore = b.exhausted()
		} else {
			plan = repair(b.incumbent)
			b.incumbent, mayPlanMore = plan, plan.TurnedAway > 0
		}
	}
	return plan, mayPlanMore
}

// cutoff is the bound at or below which a branch is not worth exploring.
func (b *branchAndBound) cutoff() float64 {
	switch allowed := b.relaxation.TurnAwayLimit(); {
	case b.forRoom && b.incumbent.TurnedAway <= allowed:
		return math.Inf(1)
	case b.forRoom:
		// With places alone, each tourist who is planned is worth 1.
		return float64(len(b.problem.Tourists)-allowed) - 1e-6
	case b.incumbent.Degraded > 0:
		return -problem.Tolerance
	}
	return b.incumbent.Objective/(1-b.gap) + problem.Tolerance
}

func (b *branchAndBound) exhausted() bool { return b.relaxation.Work > b.limit || b.ctx.Err() != nil }

// explore searches the columns now allowed, whose objective is known to be at most bound, and
// returns a bound that is no weaker.
func (b *branchAndBound) explore(bound float64) float64 {
	lr := b.relaxation
	if bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if lr.IsLeaf() {
		return min(bound, b.solveLeaf())
	}
	if bound = min(bound, lr.Minimise(b.ctx, branchSchedule, b.cutoff())); bound <= b.cutoff() {
		return bound
	}
	return min(bound, lr.Branch(b.cutoff(), func() float64 { return b.explore(bound) }, b.solveLeaf))
}

// solveLeaf bounds a leaf, where each tourist has one column, and tries it as a plan.
func (b *branchAndBound) solveLeaf() float64 {
	chosen := b.relaxation.Leaf()
	fixed := b.problem.FixedTo(chosen)
	pooled := allocation.New(fixed.Pooled())
	pooled.AssignAll(chosen)
	b.relaxation.Work += 2*pooled.Work + 500*len(chosen) + fineSlotWork(chosen)
	plan := pooled.Plan()
	switch {
	case plan.TurnedAway > b.relaxation.TurnAwayLimit():
		return math.Inf(-1)
	case b.forRoom:
		b.incumbent = plan
		return math.Inf(-1)
	case plan.Degraded > 0:
		return math.Inf(-1)
	case plan.Objective <= b.cutoff():
		return plan.Objective
	case len(fixed.Capacity[problem.Cores]) < 2:
		b.incumbent = plan
		return plan.Objective
	default:
		return b.branchOnHosts(allocation.NewHostTree(fixed, plan), plan.Objective)
	}
}

// fineSlotWork is the cost of finding a leaf's rows, slot by slot. It matters only
// past the three days of one-minute slots that one date's latest and longest plan can reach.
func fineSlotWork(chosen []*problem.Candidate) (work int) {
	const ordinarySlots, workEach = 3 * 24 * 60, 10
	for _, candidate := range chosen {
		for _, stop := range candidate.Stops {
			work += workEach * max(0, int(stop.To)-ordinarySlots)
		}
	}
	return work
}

func (b *branchAndBound) updateIncumbent(plan *problem.Plan) {
	if plan.Beats(b.incumbent) {
		b.incumbent = plan
	}
}

// branchOnHosts tries each host for the next stop, and returns a bound that is no weaker.
func (b *branchAndBound) branchOnHosts(tree *allocation.HostTree, bound float64) float64 {
	most, work := tree.Bound()
	b.relaxation.Work += work
	if bound = min(bound, most); bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if tree.IsLeaf() {
		b.updateIncumbent(tree.Plan())
		return bound
	}
	return tree.Branch(func() float64 { return b.branchOnHosts(tree, bound) })
}
