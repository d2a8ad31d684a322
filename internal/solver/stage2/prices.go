package stage2

import (
	"math"
	"slices"
)

// schedule is a run of subgradient steps, whose size falls geometrically.
type schedule struct {
	rounds      int
	first, last float64
}

const stepsPerRound = 20

var (
	inertia      = envFloat("BETA", 0.9)
	activeMargin = envFloat("MARGIN", 0.03)
	relStep      = envFloat("REL", 0.1)
)

// tune moves the prices towards those that give the lowest bound, and leaves
// them at the best seen, whose bound it returns. It stops once that is at most
// enough. Between surveys only the active options compete.
func (m *market) tune(plan schedule, enough float64, budget *budget) float64 {
	best, bestPrices := m.survey(activeMargin), slices.Clone(m.price)
	for round := 0; round < plan.rounds && best > enough && !budget.stopped(); round++ {
		step := plan.first * math.Pow(plan.last/plan.first, float64(round)/float64(plan.rounds))
		m.fade(1 - min(1, 4/float64(plan.rounds)))
		for range stepsPerRound {
			m.shop()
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
		}
	}
}

// shop lets each tourist choose, and records the load as differences between rows.
func (m *market) shop() {
	for t := range m.shoppers {
		s := &m.shoppers[t]
		best := s.active[0]
		if len(s.active) > 1 {
			value := math.Inf(-1)
			for _, o := range s.active {
				if o.ceiling <= value {
					break
				}
				if v := m.worth(s, o); v > value {
					best, value = o, v
				}
			}
		}
		best.taken++
		m.buy(&s.bandwidth, best.bandwidth, best.weight)
		m.buy(&s.cores, best.cores, best.weight)
	}
}

func (m *market) buy(a *appetite, spans []Span, weight float64) {
	m.work += len(spans)
	for _, s := range spans {
		amount := a.max
		if gain := weight - a.max*(m.cumulative[s.To]-m.cumulative[s.From]); gain < 0 {
			if amount = a.min; gain*a.minShare < -m.lift*a.liftShare {
				amount = 0
			}
		}
		m.load[s.From] += amount
		m.load[s.To] -= amount
	}
}

// adjust is a heavy-ball step on each row's excess, relative to its load and
// capacity. Steps grow with the price, so that a row on which even the minimums
// compete reaches its far higher price in time.
func (m *market) adjust(step float64) {
	m.work += len(m.price)
	load, total := 0.0, 0.0
	for r, price := range m.price {
		load += m.load[r]
		m.load[r] = 0
		if excess := load - m.capacity[r]; price > 0 || excess > 1e-9 {
			velocity := inertia*m.momentum[r] + excess/(load+m.capacity[r]+1e-9)
			if price += step * (m.scale[r] + relStep*price) * velocity; price <= 0 {
				price, velocity = 0, 0
			}
			m.price[r], m.momentum[r] = price, velocity
			total += price
		}
		m.cumulative[r+1] = total
	}
	m.load[len(m.price)] = 0
}

// Price is the worth of one more Mbps at a POI, or of one more core, in one slot.
type Price struct {
	// POI is Edge for cores.
	POI   int
	Slot  int
	Worth float64
}

// Edge stands for the hosts where a POI is expected.
const Edge = -1

func (m *market) timeline(resource int) *Timeline {
	if resource == len(m.rows.POIs) {
		return &m.rows.Edge
	}
	return &m.rows.POIs[resource]
}

// quotes lists the prices above zero.
func (m *market) quotes() []Price {
	var prices []Price
	for resource, offset := range m.offset {
		poi := resource
		if resource == len(m.rows.POIs) {
			poi = Edge
		}
		for row, slot := range m.timeline(resource).Slots {
			if price := m.price[int(offset)+row]; price > 0 {
				prices = append(prices, Price{poi, int(slot), price})
			}
		}
	}
	return prices
}

// adoptQuotes starts from another market's prices, each put on the next row here.
func (m *market) adoptQuotes(quotes []Price) {
	prices := make([]float64, len(m.price))
	for _, quote := range quotes {
		resource := quote.POI
		if resource == Edge {
			resource = len(m.rows.POIs)
		}
		if timeline := m.timeline(resource); len(timeline.Slots) > 0 {
			row := min(timeline.rowsBefore(int32(quote.Slot)), int32(len(timeline.Slots)-1))
			prices[m.offset[resource]+row] += quote.Worth
		}
	}
	m.setPrices(prices)
}
