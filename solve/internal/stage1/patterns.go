package stage1

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// patternDatabase holds, for every subset of a few key nodes, the least cost of visiting or
// skipping each and returning to the depot, by the Held–Karp recurrence. An arc costs its reduced
// cost, plus the duals of the cuts that it enters whose members are keys. Skipping a key costs its
// penalty. Other nodes may be passed through any number of times.
type patternDatabase struct {
	keys []int
	// bit is a key's bit in a mask, or 0. penalty is a key's reduced prize, and another node's net
	// prize where that is positive.
	bit     []int
	penalty []float64

	// resolution is the unit of the costs below, which are rounded down.
	resolution float64
	// toKey[v][k] is the cost from node v to key k, or at len(keys) to the depot, through no other key.
	toKey [][]uint16
	// skip[mask] is the cost of skipping some keys.
	skip []uint16
	// onward[mask·len(keys)+k] is the cost from key k on, where mask, which includes k, was still to visit.
	onward []uint16
}

const (
	saturated = math.MaxUint16
	// keyLimit is a power of two above any number of keys, so that indexes need no check.
	keyLimit = 32
)

// build makes the table for up to count keys, reusing its storage. Costs saturate where they would
// take a route more than gap below the dual bound, since all such routes are pruned.
func (db *patternDatabase) build(d *duals, count int, gap float64) {
	db.chooseKeys(d, count, gap)
	cost, cutoff := square[float64](d.n+1), gap
	for from := range cost {
		copy(cost[from], d.reducedCost[from])
	}
	for _, cd := range d.cutDuals {
		if db.bit[cd.member] != 0 {
			cd.addToArcsIn(cost, cd.price)
			cutoff += cd.price
		}
	}
	db.resolution = cutoff / (saturated - 2*keyLimit)
	db.toKey = make([][]uint16, d.n)
	for _, target := range append(slices.Clone(db.keys), d.n) {
		for node, distance := range db.distancesTo(target, cost, cutoff) {
			db.toKey[node] = append(db.toKey[node], db.quantise(distance))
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
	db.keys, db.bit, db.penalty = candidates[:min(count, len(candidates))], make([]int, d.n), make([]float64, d.n)
	for node, netPrize := range d.netPrize {
		db.penalty[node] = max(0, netPrize)
	}
	for i, node := range db.keys {
		db.bit[node], db.penalty[node] = 1<<i, d.reducedPrize[node]
	}
}

func (db *patternDatabase) quantise(cost float64) uint16 {
	return uint16(max(0, min(saturated, cost/db.resolution)))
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
		if through, pending = takeNearest(pending, distance); distance[through] >= limit {
			break
		}
		for node := range distance {
			distance[node] = min(distance[node], cost[node][through]+distance[through])
		}
	}
	return distance
}

func (db *patternDatabase) fill() {
	size := len(db.keys)
	db.skip = slices.Grow(db.skip[:0], 1<<size)[:1<<size]
	db.onward = slices.Grow(db.onward[:0], size<<size)[:size<<size]
	var into [keyLimit][keyLimit]uint32 // toKey between keys, by target
	db.skip[0] = 0
	for from, node := range db.keys {
		for to, cost := range db.toKey[node] {
			into[to][from] = uint32(cost)
		}
		penalty := uint32(db.quantise(db.penalty[node]))
		for mask, cost := range db.skip[:1<<from] {
			db.skip[mask|1<<from] = uint16(min(saturated, uint32(cost)+penalty))
		}
	}
	var best [keyLimit]uint32
	var storage [keyLimit]uint8
	for mask, all := uint32(0), uint32(1)<<size-1; mask < all; mask++ {
		// From each key outside the mask: return to the depot, or go on to a key inside it.
		outside := storage[:0]
		for rest := all &^ mask; rest != 0; rest &= rest - 1 {
			from := bits.TrailingZeros32(rest) % keyLimit
			best[len(outside)%keyLimit] = min(saturated, into[size][from]+uint32(db.skip[mask]))
			outside = append(outside, uint8(from))
		}
		row := db.onward[int(mask)*size:][:size]
		for rest := mask; rest != 0; rest &= rest - 1 {
			to := bits.TrailingZeros32(rest)
			if onward, costsInto := uint32(row[to]), &into[to%keyLimit]; onward < saturated {
				for i, from := range outside {
					best[i%keyLimit] = min(best[i%keyLimit], costsInto[from%keyLimit]+onward)
				}
			}
		}
		for i, from := range outside {
			db.onward[int(mask|1<<from)*size+int(from)] = uint16(best[i])
		}
	}
}

// costFrom is the least cost from a node on, where mask was still to visit before it.
func (db *patternDatabase) costFrom(node, mask int) float64 {
	size := len(db.keys)
	row := db.onward[mask*size:][:size]
	if bit := db.bit[node]; bit != 0 {
		return db.resolution * float64(row[bits.TrailingZeros(uint(bit))])
	}
	toKey := db.toKey[node]
	best := uint32(toKey[size]) + uint32(db.skip[mask])
	for rest := uint(mask); rest != 0; rest &= rest - 1 {
		to := bits.TrailingZeros(rest)
		best = min(best, uint32(toKey[to])+uint32(row[to]))
	}
	return db.resolution * float64(best)
}
