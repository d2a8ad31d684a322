package matrix

import (
	"testing"

	"pgregory.net/rapid"
)

func TestBlocksHoldEachMissingPairOnceAndNoKnownOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 20).Draw(t, "POIs")
		limits := Limits{Side: rapid.IntRange(1, 12).Draw(t, "side"), Elements: rapid.IntRange(1, 60).Draw(t, "elements")}
		// An old, complete part of the city, with holes in it.
		old, holes := rapid.IntRange(0, n).Draw(t, "old"), rapid.MapOf(rapid.IntRange(0, n*n), rapid.Just(true)).Draw(t, "holes")
		known := func(from, to int) bool { return from < old && to < old && !holes[from*n+to] }
		asked := make([]int, n*n)
		for _, b := range planBlocks(n, known, limits) {
			if rows, columns := len(b.origins), len(b.destinations); max(rows, columns) > limits.Side || rows*columns > limits.Elements {
				t.Fatalf("a block of %d by %d", rows, columns)
			}
			for _, from := range b.origins {
				for _, to := range b.destinations {
					asked[from*n+to]++
				}
			}
		}
		for pair, times := range asked {
			if from, to := pair/n, pair%n; from != to && (times > 1 || (times == 0) != known(from, to)) {
				t.Fatalf("%d to %d is asked for %d times; known: %v", from, to, times, known(from, to))
			}
		}
	})
}

func TestAFullMatrixTakesTheFewestRequests(t *testing.T) {
	want := Forecast{POIs: 100, Pairs: 9900, Requests: 16, Elements: 10_000}
	if got := ForecastFull(100, Limits{Side: 50, Elements: 625}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
