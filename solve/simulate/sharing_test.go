package simulate

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"tourkit/solve/internal/stage2"
)

// fillByRounds gives one unit to all who want more, for as long as there is one for each.
func fillByRounds(capacity stage2.Amount, wants []stage2.Amount) (got []stage2.Amount, left stage2.Amount) {
	got = make([]stage2.Amount, len(wants))
	for {
		var unmet []int
		for i := range wants {
			if got[i] < wants[i] {
				unmet = append(unmet, i)
			}
		}
		if len(unmet) == 0 {
			return got, capacity
		}
		if capacity -= stage2.Amount(len(unmet)); capacity < 0 {
			return got, 0
		}
		for _, i := range unmet {
			got[i]++
		}
	}
}

func TestSharingAgreesWithFillingEachSlot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		capacity, claims := stage2.Amount(random.IntN(60)), make([]claim, 1+random.IntN(12))
		for i := range claims {
			from := random.IntN(15)
			claims[i] = claim{from, from + 1 + random.IntN(6), stage2.Amount(random.IntN(20)), stage2.Amount(random.IntN(10)), new(stage2.Amount)}
		}
		slices.SortFunc(claims, func(a, b claim) int { return cmp.Compare(a.from, b.from) })
		shareFairly(capacity, claims)

		want := slices.Repeat([]stage2.Amount{1000}, len(claims))
		for slot := range 21 {
			asks, extras := make([]stage2.Amount, len(claims)), make([]stage2.Amount, len(claims))
			for i, c := range claims {
				if c.from <= slot && slot < c.to {
					asks[i], extras[i] = c.ask, c.extra
				}
			}
			first, left := fillByRounds(capacity, asks)
			second, _ := fillByRounds(left, extras)
			for i, c := range claims {
				if c.from <= slot && slot < c.to {
					want[i] = min(want[i], first[i]+second[i])
				}
			}
		}
		for i, c := range claims {
			if *c.got != want[i] {
				t.Fatalf("of %d, claim %d of %v gets %d, want %d", capacity, i, claims, *c.got, want[i])
			}
		}
	}
}
