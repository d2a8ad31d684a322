package problem_test

import (
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestTimetablesAgreeWithTryingEveryBreak(t *testing.T) {
	breaks := 0
	for seed := range uint64(30_000) {
		r := rand.New(rand.NewPCG(seed, 6))
		in := stage1test.WithRandomRules(r, stage1test.RandomInstance(r, 6))
		pois := r.Perm(6)[:1+r.IntN(5)]
		got, ok := in.Timetable(pois)
		if want := stage1test.ShortestDay(in, pois); got.Duration != want || ok != (want < problem.Never) {
			t.Fatalf("seed %d: %v takes %d, want %d", seed, pois, got.Duration, want)
		}
		if !ok {
			continue
		}
		now := in.FromStart[pois[0]]
		for i, poi := range pois {
			if now = stage1test.VisitEnd(in, poi, now); got.Begins[i] != now-in.Stay[poi] {
				t.Fatalf("seed %d: stop %d of %+v should end at %d", seed, i, got, now)
			}
			if i == got.BreakAfter {
				if breaks++; got.BreakBegin != max(now, in.Break.Open) {
					t.Fatalf("seed %d: the break of %+v follows a stop that ends at %d", seed, got, now)
				}
				now = got.BreakBegin + in.Break.Length
			}
			now += int(in.Legs[poi][pois[(i+1)%len(pois)]])
		}
		if stage1test.WalkThrough(in, pois, got.BreakAfter) != got.Duration {
			t.Fatalf("seed %d: %+v has its break in the wrong place", seed, got)
		}
	}
	if breaks < 500 {
		t.Errorf("only %d days had a break", breaks)
	}
}
