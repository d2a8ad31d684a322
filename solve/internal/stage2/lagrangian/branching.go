package lagrangian

import (
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// IsLeaf reports whether each tourist has only one column left.
func (lr *Relaxation) IsLeaf() bool {
	return !slices.ContainsFunc(lr.subproblems, func(s subproblem) bool { return len(s.allowed) > 1 })
}

// Leaf is each tourist's first remaining candidate.
func (lr *Relaxation) Leaf() []*problem.Candidate {
	chosen := make([]*problem.Candidate, len(lr.subproblems))
	for t, s := range lr.subproblems {
		chosen[t] = s.allowed[0].Candidate
	}
	return chosen
}

// Branch forbids the columns that cannot pass the cutoff. It then calls child with the most fractional
// tourist fixed to a column, and again with that column forbidden, or calls leaf if nobody has a choice.
// It returns the highest bound among all those parts, and allows the columns again.
func (lr *Relaxation) Branch(cutoff float64, child, leaf func() float64) float64 {
	subproblems, prices, turnAways := slices.Clone(lr.subproblems), slices.Clone(lr.price), lr.turnAways
	defer func() {
		for t := range subproblems {
			lr.subproblems[t].allowed = subproblems[t].allowed
		}
	}()
	found := lr.fixByReducedCost(cutoff)
	t, chosen := lr.mostFractional()
	if chosen == nil {
		return max(found, leaf())
	}
	others := slices.DeleteFunc(slices.Clone(lr.subproblems[t].allowed), func(col *Column) bool { return col == chosen })
	for _, allowed := range [][]*Column{{chosen}, others} {
		lr.subproblems[t].allowed, lr.turnAways = allowed, turnAways
		lr.setPrices(prices)
		found = max(found, child())
	}
	return found
}

// fixByReducedCost forbids each column whose choice would take the bound down to the cutoff, and
// returns the highest bound among them.
func (lr *Relaxation) fixByReducedCost(cutoff float64) float64 {
	highest := math.Inf(-1)
	priced := lr.Evaluate(math.Inf(1))
	for t := range lr.subproblems {
		s := &lr.subproblems[t]
		best := math.Inf(-1)
		for _, col := range s.allowed {
			best = max(best, col.Value)
		}
		s.allowed = slices.DeleteFunc(slices.Clone(s.allowed), func(col *Column) bool {
			bound := priced - (best - col.Value)
			if bound > cutoff {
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
func (lr *Relaxation) mostFractional() (tourist int, chosen *Column) {
	lowest := math.Inf(1)
	for t := range lr.subproblems {
		if s := &lr.subproblems[t]; len(s.allowed) > 1 {
			if col, fraction := s.mostChosen(); fraction < lowest {
				tourist, chosen, lowest = t, col, fraction
			}
		}
	}
	return tourist, chosen
}
