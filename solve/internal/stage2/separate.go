package stage2

import (
	"cmp"
	"math"
	"slices"
)

// presence is how often a tourist was on a row, and their mean amount there.
type presence struct {
	tourist   int
	x, amount float64
	appetite  *appetite
	role      role
}

// role is how a tourist counts in a cover's set K.
type role int

const (
	outside role = iota
	byMaximum
	byMinimum
	roles
)

func (p *presence) size() float64 {
	switch p.role {
	case byMaximum:
		return p.appetite.max
	case byMinimum:
		return p.appetite.min
	default:
		return 0
	}
}

func excessOf(present []presence, capacity float64) (excess, largest float64) {
	excess = -capacity
	for i := range present {
		size := present[i].size()
		excess, largest = excess+size, max(largest, size)
	}
	return excess, largest
}

// term is a tourist's part of a cover: perUnit·p + flat·x + constant.
func (p *presence) term(excess, largest float64) (perUnit, flat, constant float64) {
	credit := max(0, p.size()-excess)
	switch allowance := max(largest, p.appetite.max) - excess; {
	case p.role == byMaximum:
		return 1, -credit, credit
	case p.role == byMinimum:
		return 0, p.size() - credit, credit
	case p.amount > allowance*p.x:
		return 1, -allowance, 0
	default:
		return 0, 0, 0
	}
}

// violation is −∞ where the roles make no cover.
func violation(present []presence, capacity float64) float64 {
	excess, largest := excessOf(present, capacity)
	if excess <= leastExcess || excess >= largest {
		return math.Inf(-1)
	}
	total := -capacity
	for i := range present {
		p := &present[i]
		perUnit, flat, constant := p.term(excess, largest)
		total += perUnit*p.amount + flat*p.x + constant
	}
	return total
}

const leastExcess = 1e-6

// separate sets the roles that violate a cover most, as far as local search among
// the best served tourists finds, and returns the violation.
func separate(present []presence, capacity float64) float64 {
	const searched = 8
	order := make([]*presence, len(present))
	for i := range present {
		if order[i] = &present[i]; present[i].x > 0.5 {
			present[i].role = byMinimum
		}
	}
	slices.SortStableFunc(order, func(a, b *presence) int { return cmp.Compare(b.amount/b.appetite.max, a.amount/a.appetite.max) })
	for _, p := range order {
		if excess, _ := excessOf(present, capacity); excess > leastExcess {
			break
		}
		p.role = byMaximum
	}
	order = order[:min(len(order), searched)]
	for best := violation(present, capacity); ; {
		before := best
		for i, a := range order {
			for _, b := range order[i:] {
				best = recast(a, b, best, present, capacity)
			}
		}
		if best == before {
			return best
		}
	}
}

// recast gives two tourists, or one, other roles if that beats the best violation.
func recast(a, b *presence, best float64, present []presence, capacity float64) float64 {
	for pair := range roles * roles {
		oldA, oldB := a.role, b.role
		if pair/roles == oldA || pair%roles == oldB {
			continue
		}
		a.role, b.role = pair/roles, pair%roles
		if v := violation(present, capacity); v > best+leastExcess {
			best = v
		} else {
			a.role, b.role = oldA, oldB
		}
	}
	return best
}
