package memo

import "testing"

func TestKeepsWhatIsInUseAndNoMoreThanItsLimit(t *testing.T) {
	cache, calls := New[int, int](10), map[int]int{}
	for i := range 1000 {
		for _, key := range []int{-1, i} {
			if got := cache.Get(key, func() int { calls[key]++; return 2 * key }); got != 2*key {
				t.Fatalf("key %d gives %d", key, got)
			}
		}
	}
	if kept := len(cache.newer) + len(cache.older); calls[-1] != 1 || kept > 10 {
		t.Errorf("the key in use was worked out %d times, and %d are kept", calls[-1], kept)
	}
}
