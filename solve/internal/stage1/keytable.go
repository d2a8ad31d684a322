package stage1

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// keyTable is a pattern database. For every subset of a few key nodes, it holds the
// least that it costs to visit or skip them all and go home, by the Held–Karp
// recurrence. A step costs its waste, plus the tolls whose named members are keys; a
// skip costs the key's prize. Other nodes may be passed through any number of times.
type keyTable struct {
	keys []int
	// flag is a key's bit in a mask, or 0. prize is a key's margin, and another node's surplus.
	flag  []int
	prize []float64

	// grain is the unit of the costs below, which are rounded down.
	grain float64
	// hop[v][k] is the cost from node v to key k, or at len(keys) to the depot, through no other key.
	hop [][]uint16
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

// build makes the table for up to count keys, reusing its storage. Any cost that
// would take a route more than gap under the tariff's bound counts as equally hopeless.
func (k *keyTable) build(t *tariff, count int, gap float64) {
	k.chooseKeys(t, count, gap)
	cost, hopeless := square[float64](t.n+1), gap
	for from := range cost {
		copy(cost[from], t.waste[from])
	}
	for _, toll := range t.tolls {
		if k.flag[toll.member] != 0 {
			toll.charge(cost, toll.price)
			hopeless += toll.price
		}
	}
	k.grain = hopeless / (saturated - 2*keyLimit)
	k.hop = make([][]uint16, t.n)
	for _, target := range append(slices.Clone(k.keys), t.n) {
		for node, distance := range k.distancesTo(target, cost, hopeless) {
			k.hop[node] = append(k.hop[node], k.quantise(distance))
		}
	}
	k.fill()
}

// keyCandidates lists the nodes worth making keys, first those that a route can least afford to skip.
func keyCandidates(t *tariff, gap float64) []int {
	var nodes []int
	for node, margin := range t.margin {
		if margin > gap/100 {
			nodes = append(nodes, node)
		}
	}
	tolls := func(node int) float64 { return t.margin[node] - t.surplus[node] }
	slices.SortStableFunc(nodes, func(a, b int) int {
		return cmp.Or(cmp.Compare(min(gap, t.margin[b]), min(gap, t.margin[a])), cmp.Compare(tolls(b), tolls(a)))
	})
	return nodes
}

func (k *keyTable) chooseKeys(t *tariff, count int, gap float64) {
	candidates := keyCandidates(t, gap)
	k.keys, k.flag, k.prize = candidates[:min(count, len(candidates))], make([]int, t.n), make([]float64, t.n)
	for node, surplus := range t.surplus {
		k.prize[node] = max(0, surplus)
	}
	for i, node := range k.keys {
		k.flag[node], k.prize[node] = 1<<i, t.margin[node]
	}
}

func (k *keyTable) quantise(cost float64) uint16 { return uint16(max(0, min(saturated, cost/k.grain))) }

// distancesTo is Dijkstra's algorithm backwards, through the nodes that are not keys, as far as limit.
func (k *keyTable) distancesTo(target int, cost [][]float64, limit float64) []float64 {
	distance := make([]float64, len(k.flag))
	var pending []int
	for node := range distance {
		if distance[node] = min(limit, cost[node][target]); k.flag[node] == 0 {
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

func (k *keyTable) fill() {
	size := len(k.keys)
	k.skip = slices.Grow(k.skip[:0], 1<<size)[:1<<size]
	k.onward = slices.Grow(k.onward[:0], size<<size)[:size<<size]
	var into [keyLimit][keyLimit]uint32 // hop between keys, by target
	k.skip[0] = 0
	for from, node := range k.keys {
		for to, cost := range k.hop[node] {
			into[to][from] = uint32(cost)
		}
		prize := uint32(k.quantise(k.prize[node]))
		for mask, cost := range k.skip[:1<<from] {
			k.skip[mask|1<<from] = uint16(min(saturated, uint32(cost)+prize))
		}
	}
	var best [keyLimit]uint32
	var storage [keyLimit]uint8
	for mask, all := uint32(0), uint32(1)<<size-1; mask < all; mask++ {
		// From each key outside the mask: go home, or on to a key inside it.
		outside := storage[:0]
		for rest := all &^ mask; rest != 0; rest &= rest - 1 {
			from := bits.TrailingZeros32(rest) % keyLimit
			best[len(outside)%keyLimit] = min(saturated, into[size][from]+uint32(k.skip[mask]))
			outside = append(outside, uint8(from))
		}
		row := k.onward[int(mask)*size:][:size]
		for rest := mask; rest != 0; rest &= rest - 1 {
			to := bits.TrailingZeros32(rest)
			if onward, hops := uint32(row[to]), &into[to%keyLimit]; onward < saturated {
				for i, from := range outside {
					best[i%keyLimit] = min(best[i%keyLimit], hops[from%keyLimit]+onward)
				}
			}
		}
		for i, from := range outside {
			k.onward[int(mask|1<<from)*size+int(from)] = uint16(best[i])
		}
	}
}

// costFrom is the least cost from a node on, where mask was still to visit before it.
func (k *keyTable) costFrom(node, mask int) float64 {
	size := len(k.keys)
	row := k.onward[mask*size:][:size]
	if flag := k.flag[node]; flag != 0 {
		return k.grain * float64(row[bits.TrailingZeros(uint(flag))])
	}
	hop := k.hop[node]
	best := uint32(hop[size]) + uint32(k.skip[mask])
	for rest := uint(mask); rest != 0; rest &= rest - 1 {
		to := bits.TrailingZeros(rest)
		best = min(best, uint32(hop[to])+uint32(row[to]))
	}
	return k.grain * float64(best)
}
