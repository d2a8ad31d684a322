package lpbound

import (
	"cmp"
	"math/bits"
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// patternDatabase holds, for every subset of a few key nodes, the least cost of visiting or
// skipping each and returning to the depot, by the Held–Karp recurrence. An arc costs its reduced
// cost, plus the duals of the cuts that it enters whose members are keys. Skipping a key costs its
// penalty. Other nodes may be passed through any number of times, each at any net prize that it has below zero.
type patternDatabase struct {
	keys []int
	// bit is a key's bit in a mask, or 0. penalty is a key's reduced prize, and another node's net
	// prize where that is positive.
	bit     []int
	penalty []float64

	// resolution is the unit of the costs below, which are rounded down.
	resolution float64
	// toKey[v] has the cost from node v to each key, and in depotLane to the depot, through no other key.
	toKey []packedCosts
	// onward[mask] has the cost from each key on, where the others of mask are still to visit, and in
	// depotLane that of skipping them all.
	onward []packedCosts
}

// depotLane comes after the keys' lanes, and so is the most keys that there can be.
const depotLane = laneCount - 1

// build makes the table for up to count keys, reusing its storage. Costs saturate where they would
// take a route more than gap below the dual bound, since all such routes are pruned.
func (db *patternDatabase) build(d *duals, count int, gap float64) {
	db.chooseKeys(d, count, gap)
	cost, cutoff := graph.Square[float64](d.N+1), gap
	for from := range cost {
		copy(cost[from], d.reducedCost[from])
		for to, netPrize := range d.netPrize {
			if netPrize < 0 && db.bit[to] == 0 {
				cost[from][to] -= netPrize
			}
		}
	}
	for _, cd := range d.cutDuals {
		if db.bit[cd.member] != 0 {
			cd.addToArcsIn(cost, cd.price)
			cutoff += cd.price
		}
	}
	db.resolution = cutoff / (saturated - 2*laneCount)
	db.toKey = slices.Repeat([]packedCosts{allSaturated}, d.N)
	for lane, target := range append(slices.Clone(db.keys), d.N) {
		if target == d.N {
			lane = depotLane
		}
		for node, distance := range db.distancesTo(target, cost, cutoff) {
			db.toKey[node].set(lane, db.quantise(distance))
		}
	}
	db.fill()
}

// keyCandidates lists the nodes worth making keys, first those that a route can least afford to skip.
func keyCandidates(d *duals, gap float64) []int {
	var nodes []int
	for node, reducedPrize := range d.reducedPrize {
		if reducedPrize > gap/100 {
			nodes = append(nodes, node)
		}
	}
	cutPrices := func(node int) float64 { return d.reducedPrize[node] - d.netPrize[node] }
	slices.SortStableFunc(nodes, func(a, b int) int {
		return cmp.Or(cmp.Compare(min(gap, d.reducedPrize[b]), min(gap, d.reducedPrize[a])), cmp.Compare(cutPrices(b), cutPrices(a)))
	})
	return nodes
}

func (db *patternDatabase) chooseKeys(d *duals, count int, gap float64) {
	candidates := keyCandidates(d, gap)
	db.keys, db.bit, db.penalty = candidates[:min(count, len(candidates))], make([]int, d.N), make([]float64, d.N)
	for node, netPrize := range d.netPrize {
		db.penalty[node] = max(0, netPrize)
	}
	for i, node := range db.keys {
		db.bit[node], db.penalty[node] = 1<<i, d.reducedPrize[node]
	}
}

func (db *patternDatabase) quantise(cost float64) uint64 {
	return uint64(max(0, min(saturated, cost/db.resolution)))
}

// distancesTo is Dijkstra's algorithm backwards, through the nodes that are not keys, as far as limit.
func (db *patternDatabase) distancesTo(target int, cost [][]float64, limit float64) []float64 {
	distance := make([]float64, len(db.bit))
	var pending []int
	for node := range distance {
		if distance[node] = min(limit, cost[node][target]); db.bit[node] == 0 {
			pending = append(pending, node)
		}
	}
	for len(pending) > 0 {
		var through int
		if through, pending = graph.TakeNearest(pending, distance); distance[through] >= limit {
			break
		}
		for node := range distance {
			distance[node] = min(distance[node], cost[node][through]+distance[through])
		}
	}
	return distance
}

func (db *patternDatabase) fill() {
	var into [32]packedCosts // toKey between keys, by target
	var penalty [32]uint64
	for from, node := range db.keys {
		for to := range laneCount {
			into[to].set(from, db.toKey[node].at(to))
		}
		penalty[from] = db.quantise(db.penalty[node])
	}
	if cap(db.onward) < 1<<len(db.keys) {
		db.onward = make([]packedCosts, 1<<len(db.keys))
	}
	db.onward = db.onward[:1<<len(db.keys)]
	for mask := range db.onward {
		skip := uint64(0)
		if mask > 0 {
			skip = min(saturated, db.onward[mask&(mask-1)].at(depotLane)+penalty[bits.TrailingZeros(uint(mask))%32])
		}
		db.fillRow(mask, skip, &into)
	}
}

// fillRow works out the cost from each key outside the mask: to return to the depot, or go on to a
// key inside it. The cost from a key inside is in the row that lacks it.
func (db *patternDatabase) fillRow(mask int, skip uint64, into *[32]packedCosts) {
	const full = saturated * everyLane
	var inside packedCosts
	home, spread := &into[depotLane], skip*everyLane
	w0, w1, w2, w3, w4 := leastOf(full, home[0]+spread), leastOf(full, home[1]+spread), leastOf(full, home[2]+spread), leastOf(full, home[3]+spread), leastOf(full, home[4]+spread)
	for rest := uint(mask); rest != 0; rest &= rest - 1 {
		to := bits.TrailingZeros(rest)
		onward, costs := db.onward[mask&^int(rest&-rest)].at(to), &into[to%32]
		inside[to>>2] |= onward << (to & 3 << 4)
		spread = onward * everyLane
		w0, w1, w2 = leastOf(w0, costs[0]+spread), leastOf(w1, costs[1]+spread), leastOf(w2, costs[2]+spread)
		w3, w4 = leastOf(w3, costs[3]+spread), leastOf(w4, costs[4]+spread)
	}
	db.onward[mask] = packedCosts{
		w0&^saturatedLanes[mask&15] | inside[0], w1&^saturatedLanes[mask>>4&15] | inside[1], w2&^saturatedLanes[mask>>8&15] | inside[2],
		w3&^saturatedLanes[mask>>12&15] | inside[3], w4&^saturatedLanes[(mask>>16|8)&15] | inside[4] | skip<<48,
	}
}

// remaining is the costs from the keys of mask on, and of skipping them. Other lanes are saturated.
func (db *patternDatabase) remaining(mask int) packedCosts {
	row, others := db.onward[mask], ^(mask | 1<<depotLane)
	for word := range row {
		row[word] |= saturatedLanes[others>>(4*word)&15]
	}
	return row
}

// costFrom is the least cost from a node on, given what remained before it.
func (db *patternDatabase) costFrom(node int, remaining *packedCosts) float64 {
	if bit := db.bit[node]; bit != 0 {
		return db.resolution * float64(remaining.at(bits.TrailingZeros(uint(bit))))
	}
	return db.costOnward(node, remaining)
}

// costOnward is costFrom for a node that is not among the remaining keys.
func (db *patternDatabase) costOnward(node int, remaining *packedCosts) float64 {
	return db.resolution * float64(int64(leastSum(&db.toKey[node], remaining)))
}

// leastRise is the least by which costOnward can be more at one node than at another, whichever keys remain.
func (db *patternDatabase) leastRise(from, to int) float64 {
	rise := func(lane int) int { return int(db.toKey[to].at(lane)) - int(db.toKey[from].at(lane)) }
	least := rise(depotLane)
	for lane := range db.keys {
		least = min(least, rise(lane))
	}
	return db.resolution * float64(least)
}
