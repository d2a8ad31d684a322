package graph

// Rank decides between routes of equal duration and prize, so that a proven front does not show which
// search found it. The lower is better. It is the sum of the legs and, below that, of a hash of
// each leg's two POIs. So it adds up along a path, does not depend on hours or budget, and is
// the same backwards wherever the legs are.
type Rank uint64

const hashBits, sumBits = 26, 34

// ArcRank is what an arc adds to a route's rank.
func (g *Graph) ArcRank(from, to int, leg int32) Rank {
	return Rank(leg)<<sumBits + Rank(g.Hash[from]*g.Hash[to]>>(64-hashBits))
}

// RankOf is a whole route's.
func (g *Graph) RankOf(nodes []int) (rank Rank) {
	from := g.N
	for _, node := range nodes {
		rank, from = rank+g.ArcRank(from, node, g.Leg(from, node)), node
	}
	return rank + g.ArcRank(from, g.N, g.Leg(from, g.N))
}

// hashesOf has one for each POI, and last the depot's.
func hashesOf(pois []int) []uint64 {
	hashes := make([]uint64, 0, len(pois)+1)
	for _, poi := range pois {
		hashes = append(hashes, scatter(poi+1))
	}
	return append(hashes, scatter(0))
}

// scatter spreads a small number's bits over a word, as SplitMix64 does.
func scatter(number int) uint64 {
	h := uint64(number+1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	return (h ^ h>>27) * 0x94d049bb133111eb
}
