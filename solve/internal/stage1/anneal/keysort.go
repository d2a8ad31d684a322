package anneal

import (
	"math"
	"slices"
)

// rankKey sorts by a rank that is not negative, since the bits of such a float sort as it does.
type rankKey uint64

func newRankKey(rank float64, node int) rankKey {
	return rankKey(math.Float32bits(float32(rank)))<<32 | rankKey(node)
}

func (k rankKey) node() int { return int(uint32(k)) }

// rankBuckets are eight to each doubling of the rank, from 2⁻¹¹ to 2⁵. The outer two take the rest.
const rankBuckets, firstRankBucket = 128, (127 - 11) * 8

func (k rankKey) bucket() int { return min(max(int(k>>52)-firstRankBucket, 0), rankBuckets-1) }

// keySorter deals keys into buckets, which leaves an insertion sort little to do. The annealing sorts
// noisy ranks at every step, where a comparison sort mispredicts half its branches.
type keySorter struct{ dealt []rankKey }

// Up to fewKeys are not worth dealing, and more than fullBucket in one would slow the insertion sort.
const fewKeys, fullBucket = 12, 64

func (s *keySorter) sort(keys []rankKey) {
	if len(keys) <= fewKeys {
		slices.Sort(keys)
		return
	}
	var next [rankBuckets]int32
	for _, key := range keys {
		next[key.bucket()]++
	}
	var first, fullest int32
	for bucket, count := range &next {
		next[bucket], first, fullest = first, first+count, max(fullest, count)
	}
	if fullest > fullBucket {
		slices.Sort(keys)
		return
	}
	s.dealt = append(s.dealt[:0], keys...)
	for _, key := range s.dealt {
		bucket := key.bucket()
		at := next[bucket]
		next[bucket]++
		keys[at] = key
	}
	for i, key := range keys {
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i] = keys[i-1]
		}
		keys[i] = key
	}
}
