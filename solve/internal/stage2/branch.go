package stage2

import (
	"context"
	"math"
	"slices"
)

// branchAndBound searches the plans that meet every minimum and turn away no more tourists than
// the relaxation allows. It branches on a tourist's itinerary,
// bounded by the Lagrangian relaxation, and at the leaves on hosts.
type branchAndBound struct {
	problem    *Problem
	relaxation *lagrangian
	incumbent  *Plan
	gap        float64
	ctx        context.Context
	// limit is the relaxation's work at which to give up. Allocations add to that work too.
	limit int
	// forRoom is true where any plan within the allowance will do, whatever it degrades.
	forRoom bool
}

var branchSchedule = schedule{rounds: 4, first: 0.03, last: 0.002}

// Branching gets about half a second's work, and only on a cohort small enough for that to tell.
const branchWork, mostCompetitors = 100_000_000, 80

// branch tightens the bound, and may find a better plan on the way.
func (s *solver) branch(ctx context.Context) {
	if s.problem.competitors() <= mostCompetitors {
		b := s.newBranchAndBound(ctx)
		s.relaxation.turnAways.limit = float64(s.TurnedAway)
		s.Bound = b.explore(s.Bound)
		s.Plan = b.incumbent
	}
}

func (s *solver) newBranchAndBound(ctx context.Context) *branchAndBound {
	return &branchAndBound{problem: s.problem, relaxation: s.relaxation, incumbent: s.Plan, gap: s.Gap, ctx: ctx, limit: s.relaxation.work + branchWork}
}

// cutoff is the bound at or below which a branch is not worth exploring.
func (b *branchAndBound) cutoff() float64 {
	switch allowed := int(b.relaxation.turnAways.limit); {
	case b.forRoom && b.incumbent.TurnedAway <= allowed:
		return math.Inf(1)
	case b.forRoom:
		// With places alone, each tourist who is planned is worth 1.
		return float64(len(b.problem.Tourists)-allowed) - 1e-6
	case b.incumbent.Degraded > 0:
		return -tolerance
	}
	return b.incumbent.Objective/(1-b.gap) + tolerance
}

func (b *branchAndBound) exhausted() bool { return b.relaxation.work > b.limit || b.ctx.Err() != nil }

// explore searches the columns now allowed, whose objective is known to be at most bound, and
// returns a bound that is no weaker.
func (b *branchAndBound) explore(bound float64) float64 {
	lr := b.relaxation
	if bound <= b.cutoff() || b.exhausted() {
		return bound
	}
	if !slices.ContainsFunc(lr.subproblems, func(s subproblem) bool { return len(s.allowed) > 1 }) {
		return min(bound, b.solveLeaf())
	}
	if bound = min(bound, lr.minimise(b.ctx, branchSchedule, b.cutoff())); bound <= b.cutoff() {
		return bound
	}
	subproblems, prices, turnAways := slices.Clone(lr.subproblems), slices.Clone(lr.price), lr.turnAways
	defer func() {
		for t := range subproblems {
			lr.subproblems[t].allowed = subproblems[t].allowed
		}
	}()
	found := b.fixByReducedCost()
	t, chosen := b.mostFractional()
	if chosen == nil {
		return min(bound, max(found, b.solveLeaf()))
	}
	others := slices.DeleteFunc(slices.Clone(lr.subproblems[t].allowed), func(col *column) bool { return col == chosen })
	for _, allowed := range [][]*column{{chosen}, others} {
		lr.subproblems[t].allowed, lr.turnAways = allowed, turnAways
		lr.setPrices(prices)
		found = max(found, b.explore(bound))
	}
	return min(bound, found)
}

// fixByReducedCost forbids each column whose choice would take the bound down to the cutoff, and
// returns the highest bound among them.
func (b *branchAndBound) fixByReducedCost() float64 {
	lr, highest := b.relaxation, math.Inf(-1)
	priced := lr.evaluate(math.Inf(1))
	for t := range lr.subproblems {
		s := &lr.subproblems[t]
		best := math.Inf(-1)
		for _, col := range s.allowed {
			best = max(best, col.value)
		}
		s.allowed = slices.DeleteFunc(slices.Clone(s.allowed), func(col *column) bool {
			bound := priced - (best - col.value)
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

// mostFractional is the unfixed tourist, if any, whose most chosen column has the smallest fraction.
func (b *branchAndBound) mostFractional() (tourist int, chosen *column) {
	lowest := math.Inf(1)
	for t := range b.relaxation.subproblems {
		if s := &b.relaxation.subproblems[t]; len(s.allowed) > 1 {
			if col, fraction := s.mostChosen(); fraction < lowest {
				tourist, chosen, lowest = t, col, fraction
			}
		}
	}
	return tourist, chosen
}

// solveLeaf bounds a leaf, where each tourist has one column, and tries it as a plan.
func (b *branchAndBound) solveLeaf() float64 {
	chosen := make([]*Candidate, len(b.relaxation.subproblems))
	for t, s := range b.relaxation.subproblems {
		chosen[t] = s.allowed[0].Candidate
	}
	fixed := b.problem.fixedTo(chosen)
	pooled := newAllocation(fixed.pooled())
	pooled.assignAll(chosen)
	b.relaxation.work += 2*pooled.work + 500*len(chosen) + fineSlotWork(chosen)
	plan := pooled.plan()
	switch {
	case plan.TurnedAway > int(b.relaxation.turnAways.limit):
		return math.Inf(-1)
	case b.forRoom:
		b.incumbent = plan
		return math.Inf(-1)
	case plan.Degraded > 0:
		return math.Inf(-1)
	case plan.Objective <= b.cutoff():
		return plan.Objective
	case len(fixed.Capacity[Cores]) < 2:
		b.incumbent = plan
		return plan.Objective
	default:
		return b.branchOnHosts(fixed, plan)
	}
}

// fineSlotWork is the cost of finding a leaf's rows, slot by slot. It matters only
// past the three days of one-minute slots that one date's latest and longest plan can reach.
func fineSlotWork(chosen []*Candidate) (work int) {
	const ordinarySlots, workEach = 3 * 24 * 60, 10
	for _, candidate := range chosen {
		for _, stop := range candidate.Stops {
			work += workEach * max(0, int(stop.To)-ordinarySlots)
		}
	}
	return work
}

func (b *branchAndBound) updateIncumbent(plan *Plan) {
	if plan.Beats(b.incumbent) {
		b.incumbent = plan
	}
}
