package stage1

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTimetablesAgreeWithTryingEveryBreak(t *testing.T) {
	breaks := 0
	for seed := range uint64(30_000) {
		r := rand.New(rand.NewPCG(seed, 6))
		in := withRandomRules(r, randomInstance(r, 6))
		pois := r.Perm(6)[:1+r.IntN(5)]
		got, ok := in.Timetable(pois)
		if want := shortestDay(in, pois); got.Duration != want || ok != (want < Never) {
			t.Fatalf("seed %d: %v takes %d, want %d", seed, pois, got.Duration, want)
		}
		if !ok {
			continue
		}
		now := in.FromStart[pois[0]]
		for i, poi := range pois {
			if now = visit(in, poi, now); got.Begins[i] != now-in.Stay[poi] {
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
		if walkThrough(in, pois, got.BreakAfter) != got.Duration {
			t.Fatalf("seed %d: %+v has its break in the wrong place", seed, got)
		}
	}
	if breaks < 500 {
		t.Errorf("only %d days had a break", breaks)
	}
}

func TestAnInsertionIsAdmittedExactlyWhereItFits(t *testing.T) {
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 7))
		in := withRandomRules(r, randomInstance(r, 8))
		in.MinStops, in.MaxStops = 0, 0
		g := newGraph(in)
		route := &timedRoute{graph: g, limit: in.Budget}
		route.set(nil)
		for _, node := range r.Perm(g.n) {
			at := r.IntN(route.size() + 1)
			want := shortestDay(in, g.poisOf(slices.Insert(route.nodes(), at, node)))
			via := g.step[route.stops[at].node][node] + g.step[node][route.stops[at+1].node]
			if got := via <= route.stops[at].span && route.admits(node, at); got != (want < Never) {
				t.Fatalf("seed %d: admitting %d at %d of %v is %v", seed, node, at, route.nodes(), got)
			}
			if want < Never {
				if route.insert(node, at); route.duration() != want {
					t.Fatalf("seed %d: %v takes %d, want %d", seed, route.nodes(), route.duration(), want)
				}
			}
		}
	}
}
