package lagrangian

import (
	"cmp"
	"math"
	"slices"
)

// rowUsage is one tourist's use of a row in a fractional solution: x is how often they are on it,
// and amount their mean amount there.
type rowUsage struct {
	tourist   int
	x, amount float64
	demand    *DemandRange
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

func (u *rowUsage) size() float64 {
	switch u.role {
	case byMaximum:
		return u.demand.Max
	case byMinimum:
		return u.demand.Min
	default:
		return 0
	}
}

func excessOf(usages []rowUsage, capacity float64) (excess, largest float64) {
	excess = -capacity
	for i := range usages {
		size := usages[i].size()
		excess, largest = excess+size, max(largest, size)
	}
	return excess, largest
}

// term is a tourist's part of a cover: perUnit·p + flat·x + constant.
func (u *rowUsage) term(excess, largest float64) (perUnit, flat, constant float64) {
	coefficient := max(0, u.size()-excess)
	switch lifted := max(largest, u.demand.Max) - excess; {
	case u.role == byMaximum:
		return 1, -coefficient, coefficient
	case u.role == byMinimum:
		return 0, u.size() - coefficient, coefficient
	case u.amount > lifted*u.x:
		return 1, -lifted, 0
	default:
		return 0, 0, 0
	}
}

// violation is −∞ where the roles make no cover.
func violation(usages []rowUsage, capacity float64) float64 {
	excess, largest := excessOf(usages, capacity)
	if excess <= leastExcess || excess >= largest {
		return math.Inf(-1)
	}
	total := -capacity
	for i := range usages {
		u := &usages[i]
		perUnit, flat, constant := u.term(excess, largest)
		total += perUnit*u.amount + flat*u.x + constant
	}
	return total
}

const leastExcess = 1e-6

// separate sets the roles that violate a cover most, as far as local search among
// the best served tourists finds, and returns the violation.
func separate(usages []rowUsage, capacity float64) float64 {
	const searched = 8
	order := make([]*rowUsage, len(usages))
	for i := range usages {
		if order[i] = &usages[i]; usages[i].x > 0.5 {
			usages[i].role = byMinimum
		}
	}
	slices.SortStableFunc(order, func(a, b *rowUsage) int { return cmp.Compare(b.amount/b.demand.Max, a.amount/a.demand.Max) })
	for _, u := range order {
		if excess, _ := excessOf(usages, capacity); excess > leastExcess {
			break
		}
		u.role = byMaximum
	}
	order = order[:min(len(order), searched)]
	for best := violation(usages, capacity); ; {
		before := best
		for i, a := range order {
			for _, b := range order[i:] {
				best = tryRoles(a, b, best, usages, capacity)
			}
		}
		if best == before {
			return best
		}
	}
}

// tryRoles gives two tourists, or one, other roles if that beats the best violation.
func tryRoles(a, b *rowUsage, best float64, usages []rowUsage, capacity float64) float64 {
	for pair := range roles * roles {
		oldA, oldB := a.role, b.role
		if pair/roles == oldA || pair%roles == oldB {
			continue
		}
		a.role, b.role = pair/roles, pair%roles
		if v := violation(usages, capacity); v > best+leastExcess {
			best = v
		} else {
			a.role, b.role = oldA, oldB
		}
	}
	return best
}
