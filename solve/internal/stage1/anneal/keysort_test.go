package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKeysSortByRankWhateverTheirRange(t *testing.T) {
	random, sorter := rand.New(rand.NewPCG(1, 2)), keySorter{}
	for range 2000 {
		ranks, keys := make([]float64, random.IntN(300)), []rankKey{}
		middle, spread := 30*random.NormFloat64()*random.Float64(), 8*random.Float64()
		for node := range ranks {
			ranks[node] = float64(float32(min(math.Exp2(middle+spread*random.NormFloat64()), math.MaxFloat32)))
			keys = append(keys, newRankKey(ranks[node], node))
		}
		sorter.sort(keys)
		var got []float64
		for _, key := range keys {
			got = append(got, ranks[key.node()])
		}
		if slices.Sort(ranks); !slices.Equal(got, ranks) {
			t.Fatalf("sorted as %v, want %v", got, ranks)
		}
	}
}
