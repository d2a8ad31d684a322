package ngbound

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage1/problem"
)

// bundle models the bound by the ng-routes seen so far, as in a proximal bundle method. Each is a plane
// below the bound, as a function of the penalties. A step mixes each day's routes, and moves the
// penalties from a centre by as much as the mixture breaks each rule. The best mixture gives the
// least of the model plus |penalties − centre|² / (2·reach).
type bundle struct {
	*relaxation
	// days has an entry for each distinct day.
	days []dayColumns
	// limit is what each rule allows all days together, and excess how far the mixture passes it.
	limit, excess []float64
	centre, trial []float64
	// fixed marks the rules whose penalties never move.
	fixed []bool
	reach float64

	difference []float64
	working    []*column
}

type dayColumns struct {
	columns []*column
	// count is how many of the days are like this one. The weights add up to it.
	count float64
}

// column is an ng-route.
type column struct {
	nodes []int
	uses  []use
	// prize is less corner, the prize of the corner by which it ends, and net less its penalties too.
	corner, prize, net, weight float64
}

// use is how much of a rule's limit a route takes.
type use struct {
	rule   int32
	amount float32
}

// The rules are each node's one visit, then each quota, and then these.
const travelRule, mostStopsRule, fewestStopsRule, otherRules = 0, 1, 2, 3

// longestReach is in mean profits.
const longestReach = 0.2

func newBundle(t *relaxation) *bundle {
	p, others, days := &t.penalties, t.N+len(t.Most), float64(len(t.Days))
	rules := others + otherRules
	b := &bundle{
		relaxation: t, days: make([]dayColumns, len(t.distinct)), limit: slices.Repeat([]float64{1}, rules), excess: make([]float64, rules),
		fixed: make([]bool, rules), difference: make([]float64, rules), reach: longestReach * t.MeanProfit,
		centre: slices.Concat(p.visit, p.quota, []float64{p.travel * t.legUnit(), max(0, p.stop), max(0, -p.stop)}),
	}
	b.trial = slices.Clone(b.centre)
	for _, routes := range t.routes {
		b.days[slices.Index(t.distinct, routes)].count++
	}
	for _, node := range t.Pinned {
		b.fixed[node] = true
	}
	for kind, most := range t.Most {
		b.limit[t.N+kind] = days * float64(most)
	}
	if b.fixed[others+travelRule] = t.MaxTravel == nil; t.MaxTravel != nil {
		b.limit[others+travelRule] = days * float64(*t.MaxTravel) / t.legUnit()
	}
	b.limit[others+mostStopsRule], b.fixed[others+mostStopsRule] = days*float64(t.MaxStops), t.MaxStops == 0
	b.limit[others+fewestStopsRule], b.fixed[others+fewestStopsRule] = -days*float64(t.MinStops), t.MinStops <= 1
	return b
}

// apply gives the relaxation some penalties.
func (b *bundle) apply(prices []float64) {
	p := &b.penalties
	others := prices[copy(p.visit, prices):]
	others = others[copy(p.quota, others):]
	p.travel, p.stop = others[travelRule]/b.legUnit(), others[mostStopsRule]-others[fewestStopsRule]
}

// add takes in a route of a day, whose corner has some prize.
func (b *bundle) add(day int, nodes []int, corner float64) {
	g, others := b.distinct[day].Graph, b.N+len(b.Most)
	c, travel, from := &column{nodes: nodes, uses: make([]use, 0, len(nodes)), corner: corner, prize: g.PrizeOf(nodes) - corner}, 0, g.N
	take := func(rule int, amount float64) {
		if !b.fixed[rule] {
			c.uses = append(c.uses, use{int32(rule), float32(amount)})
		} else {
			c.prize -= amount * b.centre[rule]
		}
	}
	for _, node := range nodes {
		take(node, 1)
		if kind := g.NodeKind(node); kind != problem.NoKind {
			take(b.N+kind, 1)
		}
		travel, from = travel+int(g.Leg(from, node)), node
	}
	take(others+travelRule, float64(travel+int(g.Leg(from, g.N)))/b.legUnit())
	take(others+mostStopsRule, float64(len(nodes)))
	take(others+fewestStopsRule, -float64(len(nodes)))
	b.days[day].columns = append(b.days[day].columns, c)
	b.spent += 20 * len(nodes)
}

func (b *bundle) price(columns []*column, prices []float64) (best *column) {
	for _, c := range columns {
		net := c.prize
		for _, u := range c.uses {
			net -= float64(u.amount) * prices[u.rule]
		}
		if c.net = net; best == nil || net > best.net {
			best = c
		}
		b.spent += len(c.uses)/2 + 2
	}
	return best
}

// model is the least that the bound can be at some penalties. Each day must have a column.
func (b *bundle) model(prices []float64) (bound float64) {
	for rule, price := range prices {
		bound += price * b.limit[rule]
	}
	for _, day := range b.days {
		bound += day.count * b.price(day.columns, prices).net
	}
	return bound
}

const (
	// A step takes mixingPasses over each day's columns, and each pass brings up to newColumns into the mixture.
	mixingPasses, newColumns = 8, 6
	// keptColumns is how many a day keeps outside its mixture.
	keptColumns = 300
)

// step sets the trial penalties, by moving weight between pairs of routes until their net prizes are within tolerance.
func (b *bundle) step(tolerance float64) {
	for rule, limit := range b.limit {
		b.excess[rule] = -limit
	}
	for _, day := range b.days {
		missing := day.count
		for _, c := range day.columns {
			missing -= c.weight
		}
		b.price(day.columns, b.trial).weight += max(0, missing)
		for _, c := range day.columns {
			for _, u := range c.uses {
				b.excess[u.rule] += c.weight * float64(u.amount)
			}
		}
	}
	for rule := range b.trial {
		b.follow(int32(rule))
	}
	for pass, moved := 0, true; pass < mixingPasses && moved; pass++ {
		moved = false
		for i := range b.days {
			b.chooseWorking(&b.days[i])
			for n := 0; n < len(b.working) && b.exchange(tolerance); n++ {
				moved = true
			}
		}
	}
}

func (b *bundle) follow(rule int32) {
	if !b.fixed[rule] {
		b.trial[rule] = max(0, b.centre[rule]+b.reach*b.excess[rule])
	}
}

// chooseWorking lists a day's mixture and its best other columns, and forgets the worst.
func (b *bundle) chooseWorking(day *dayColumns) {
	b.price(day.columns, b.trial)
	slices.SortStableFunc(day.columns, func(x, y *column) int { return cmp.Compare(y.net, x.net) })
	b.spent += 30 * len(day.columns)
	b.working = b.working[:0]
	others, last := 0, math.Inf(1)
	day.columns = slices.DeleteFunc(day.columns, func(c *column) bool {
		repeated := c.weight == 0 && last-c.net <= b.Roundoff()
		if last = c.net; c.weight == 0 && !repeated {
			others++
		}
		if c.weight > 0 || !repeated && others <= newColumns {
			b.working = append(b.working, c)
		}
		return repeated || c.weight == 0 && others > keptColumns
	})
}

// exchange moves weight from the worst route of the mixture to the best working one.
func (b *bundle) exchange(tolerance float64) (moved bool) {
	best := b.price(b.working, b.trial)
	worst := best
	for _, c := range b.working {
		if c.weight > 0 && c.net < worst.net {
			worst = c
		}
	}
	if best.net-worst.net <= tolerance {
		return false
	}
	for _, u := range best.uses {
		b.difference[u.rule] += float64(u.amount)
	}
	for _, u := range worst.uses {
		b.difference[u.rule] -= float64(u.amount)
	}
	length := 0.0 // the square of the difference
	for _, u := range best.uses {
		length += float64(u.amount) * b.difference[u.rule]
	}
	for _, u := range worst.uses {
		length -= float64(u.amount) * b.difference[u.rule]
	}
	weight := min(worst.weight, (best.net-worst.net)/(b.reach*max(length, 1e-9)))
	best.weight, worst.weight = best.weight+weight, worst.weight-weight
	for _, uses := range [][]use{best.uses, worst.uses} {
		for _, u := range uses {
			b.excess[u.rule] += weight * b.difference[u.rule]
			b.difference[u.rule] = 0
			b.follow(u.rule)
		}
	}
	b.spent += 8 * len(best.uses)
	return true
}
