package simulate

import (
	"cmp"
	"math"
	"slices"

	"tourkit/solve/internal/stage2"
)

// claim is one visit's call on a POI's bandwidth or on the cores, from one slot up to another.
type claim struct {
	from, to int
	// ask is met first. extra comes out of what is left once every ask is.
	ask, extra stage2.Amount
	// got receives the least that it has in any of its slots: the steady rate, as a plan counts it.
	got *stage2.Amount
}

// grants shares out the network, and gives what each visit gets.
func (d *day) grants() []stage2.Grant {
	grants, atPOI := make([]stage2.Grant, len(d.visits)), make([][]claim, len(d.doors))
	var onHosts []claim
	for i, v := range d.visits {
		t := &d.tourists[v.party]
		most := stage2.Grant{Bandwidth: t.demand.Demand[stage2.Bandwidth].Max, Cores: min(t.demand.Demand[stage2.Cores].Max, d.hostCores)}
		ask := *cmp.Or(v.grant, &most)
		from, to := t.slots.Held(v.from, v.to)
		if plannedFrom, plannedTo := t.slots.Held(v.begin, v.begin+v.stay); from == plannedFrom && to == plannedTo {
			most = ask
		}
		if most.Bandwidth > 0 {
			atPOI[v.poi] = append(atPOI[v.poi], claim{from, to, ask.Bandwidth, max(0, most.Bandwidth-ask.Bandwidth), &grants[i].Bandwidth})
		}
		if most.Cores > 0 {
			onHosts = append(onHosts, claim{from, to, ask.Cores, max(0, most.Cores-ask.Cores), &grants[i].Cores})
		}
	}
	for poi, claims := range atPOI {
		shareFairly(d.bandwidth[poi], claims)
	}
	shareFairly(d.cores, onHosts)
	return grants
}

// shareFairly divides a capacity in each slot by max-min fairness. The claims are in order of their first slot.
func shareFairly(capacity stage2.Amount, claims []claim) {
	type end struct{ slot, claim int }
	ends := make([]end, len(claims))
	for i, c := range claims {
		ends[i] = end{c.to, i}
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(a.slot, b.slot) })
	var asks, extras demands
	// The levels have an entry for each stretch of slots with the same claims. since is each claim's first.
	var askLevels, extraLevels []stage2.Amount
	since := make([]int, len(claims))
	for begun := 0; len(ends) > 0; {
		slot := ends[0].slot
		if begun < len(claims) {
			slot = min(slot, claims[begun].from)
		}
		for ; len(ends) > 0 && ends[0].slot == slot; ends = ends[1:] {
			c, first := claims[ends[0].claim], since[ends[0].claim]
			*c.got = min(c.ask, slices.Min(askLevels[first:])) + min(c.extra, slices.Min(extraLevels[first:]))
			asks.add(c.ask, -1)
			extras.add(c.extra, -1)
		}
		for ; begun < len(claims) && claims[begun].from == slot; begun++ {
			since[begun] = len(askLevels)
			asks.add(claims[begun].ask, 1)
			extras.add(claims[begun].extra, 1)
		}
		askLevel, left := asks.level(capacity)
		extraLevel, _ := extras.level(left)
		askLevels, extraLevels = append(askLevels, askLevel), append(extraLevels, extraLevel)
	}
}

// demands counts the claims that want each amount. Few amounts differ, however large the crowd.
type demands struct {
	// amounts is in rising order.
	amounts, counts []stage2.Amount
	total           stage2.Amount
}

func (d *demands) add(amount, count stage2.Amount) {
	i, found := slices.BinarySearch(d.amounts, amount)
	if !found {
		d.amounts, d.counts = slices.Insert(d.amounts, i, amount), slices.Insert(d.counts, i, 0)
	}
	if d.counts[i], d.total = d.counts[i]+count, d.total+count; d.counts[i] == 0 {
		d.amounts, d.counts = slices.Delete(d.amounts, i, i+1), slices.Delete(d.counts, i, i+1)
	}
}

// level is the L at which Σ min(amount, L) is the capacity. Where all are met, it has no limit, and some is left.
func (d *demands) level(capacity stage2.Amount) (level, left stage2.Amount) {
	unmet := d.total
	for i, amount := range d.amounts {
		if amount > capacity/unmet {
			return capacity / unmet, 0
		}
		capacity, unmet = capacity-amount*d.counts[i], unmet-d.counts[i]
	}
	return math.MaxInt64, capacity
}
