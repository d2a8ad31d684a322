package stage2

import (
	"context"
	"math"
	"slices"
)

// schedule is a run of subgradient steps, whose size falls geometrically.
type schedule struct {
	rounds      int
	first, last float64
}

const (
	stepsPerRound = 20
	inertia       = 0.9
	// activeMargin is how far behind an option can be, and still compete until the next survey.
	activeMargin = 0.06
	// coverPace makes up for a cover's price acting alone, where a stop pays for many rows.
	coverPace = 3
)

// tune moves the prices towards those that give the lowest bound, and leaves
// them at the best seen, whose bound it returns. It stops once that is at most enough.
func (m *market) tune(ctx context.Context, plan schedule, enough float64) float64 {
	best, bestPrices := m.survey(activeMargin), slices.Clone(m.price)
	for round := 0; round < plan.rounds && best > enough && ctx.Err() == nil; round++ {
		step := plan.first * math.Pow(plan.last/plan.first, float64(round)/float64(plan.rounds))
		m.fade(1 - min(1, 4/float64(plan.rounds)))
		for range stepsPerRound {
			for t := range m.shoppers {
				m.shop(&m.shoppers[t])
			}
			m.adjust(step)
		}
		if bound := m.survey(activeMargin); bound < best {
			best = bound
			copy(bestPrices, m.price)
		}
	}
	m.setPrices(bestPrices)
	return best
}

// fade makes earlier choices count for less.
func (m *market) fade(factor float64) {
	for t := range m.shoppers {
		for _, o := range m.shoppers[t].allowed {
			o.taken *= factor
			for i := range o.bought {
				o.bought[i] *= factor
			}
		}
	}
}

// shop lets a tourist choose, and adds the choice to the loads.
func (m *market) shop(s *shopper) {
	best := s.active[0]
	if len(s.active) > 1 {
		value, rebate := math.Inf(-1), m.rebate(s)
		for _, o := range s.active {
			if o.ceiling+rebate <= value {
				break
			}
			if v := m.worth(s, o); v > value {
				best, value = o, v
			}
		}
	}
	if best.taken++; best.bought == nil {
		best.bought = make([]float64, len(best.bandwidth))
	}
	m.work += len(best.bandwidth) + len(best.cores)
	levies := best.levies
	for i, span := range best.bandwidth {
		price, count := m.priceOf(span), 0
		for ; count < len(levies) && levies[count].span == i; count++ {
			price += m.price[levies[count].row] * levies[count].perUnit
		}
		amount, _ := m.order(&s.bandwidth, price, best.weight)
		for _, l := range levies[:count] {
			m.addLoad(Span{l.row, l.row + 1}, l.perUnit*amount+l.flat)
		}
		m.addLoad(span, amount)
		best.bought[i], levies = best.bought[i]+amount, levies[count:]
	}
	for _, span := range best.cores {
		amount, _ := m.order(&s.cores, m.priceOf(span), best.weight)
		m.addLoad(span, amount)
	}
}

func (m *market) addLoad(s Span, amount float64) {
	m.loadSteps[s.From] += amount
	m.loadSteps[s.To] -= amount
}

// adjust is a heavy-ball step on each row's excess. The step must be linear in
// the excess near zero, or prices settle where the mean load is not the capacity.
// It grows with the price, so that a row on which even the minimums compete
// reaches its far higher price in time.
func (m *market) adjust(step float64) {
	const mostPull = 2
	m.work += len(m.price)
	load, total := 0.0, 0.0
	for r, price := range m.price {
		load, m.loadSteps[r] = load+m.loadSteps[r], 0
		c := &m.constraints[r]
		pull := (load - c.limit) * c.sensitivity
		if pull > mostPull {
			pull = mostPull
		}
		c.momentum = inertia*c.momentum + pull
		if price += step * (c.scale + price) * c.momentum; price < 0 {
			price = 0
		}
		m.price[r], total = price, total+price
		m.cumulative[r+1] = total
	}
	m.loadSteps[len(m.price)] = 0
}

func (m *market) setPrices(prices []float64) {
	m.price = append(m.price[:0], prices...)
	m.cumulative, m.loadSteps = append(m.cumulative[:0], 0), make([]float64, len(prices)+1)
	for r, price := range prices {
		m.cumulative = append(m.cumulative, m.cumulative[r]+price)
		m.constraints[r].momentum = 0
	}
}
