package stage2

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"time"
)

// Solution is a plan, with what is proven of it.
type Solution struct {
	*Plan
	// Bound is at least the objective of every plan that degrades no more stops.
	Bound  float64
	Prices []Price
}

type budget struct{ ctx context.Context }

func (b *budget) stopped() bool { return b.ctx.Err() != nil }

func envFloat(name string, d float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return d
}
func envInt(name string, d int) int { return int(envFloat(name, float64(d))) }

var t0 = time.Now()
var debug = os.Getenv("DEBUG2") != ""

func debugf(f string, a ...any) {
	if debug {
		fmt.Fprintf(os.Stderr, "%.3f "+f+"\n", append([]any{time.Since(t0).Seconds()}, a...)...)
	}
}

var (
	rootSchedule   = schedule{envInt("RR", 60), envFloat("R0", 0.1), envFloat("R1", 0.001)}
	settleSchedule = schedule{envInt("SR", 15), envFloat("S0", 0.02), envFloat("S1", 0.003)}
	shortMargin    = envFloat("SM", 0.06)
	shortMost      = envInt("SN", 10)
	annealWork     = envInt("AW", 80_000)
	hot, cold      = envFloat("T0", 0.004), envFloat("T1", 0.0005)
)

const branchWork = 100_000_000

// Solve stops once the plan is within gap of its bound, or its work runs out. If
// ctx ends first, it returns the best plan so far.
func Solve(ctx context.Context, p *Problem, gap float64) Solution {
	budget := &budget{ctx}
	debugf("start")
	m := newMarket(p)
	debugf("rows %d", len(m.price))
	return solveFrom(p, m, nil, gap, budget)
}

func solveFrom(p *Problem, m *market, known *Plan, gap float64, budget *budget) Solution {
	bound := m.tune(rootSchedule, math.Inf(-1), budget)
	debugf("bound %.4f", bound)
	solution := Solution{Plan: search(p, m, bound*(1-gap), budget), Bound: bound, Prices: m.quotes()}
	if known != nil && (!solution.Beats(known) || solution.Objective < known.Objective) {
		solution.Plan = known
	}
	solution.prove(p, m, gap, budget)
	debugf("proved %.4f %.4f", solution.Objective, solution.Bound)
	return solution
}

// search finds a good plan from a tuned market's prices.
func search(p *Problem, m *market, enough float64, budget *budget) *Plan {
	short := m.shortlist(p, shortMargin, shortMost)
	diver := newMarket(short)
	diver.adoptQuotes(m.quotes())
	b := diver.tune(settleSchedule, math.Inf(-1), budget)
	debugf("short rows %d bound %.4f", len(diver.price), b)
	c := newCrowd(short.pooled())
	chosen := diver.dive(budget)
	debugf("dived")
	c.seatAll(chosen)
	debugf("seated %.4f deg %d", c.plan().Objective, c.degraded)
	run := cooling{annealWork * max(len(p.Tourists), 25), hot, cold}
	pooled := anneal(c, run, 1, enough, budget)
	debugf("annealed %.4f deg %d", pooled.Objective, pooled.Degraded)
	if pooled.Degraded > 0 {
		pooled = resume(p.pooled(), pooled, run, enough, budget)
	}
	plan := splitPool(p, pooled, budget)
	debugf("split %.4f deg %d", plan.Objective, plan.Degraded)
	if plan.Degraded > pooled.Degraded {
		plan = resume(p, plan, run, enough, budget)
	}
	return plan
}

// resume anneals a plan further, with all of p's candidates.
func resume(p *Problem, plan *Plan, run cooling, enough float64, budget *budget) *Plan {
	c := newCrowd(p)
	c.adopt(plan)
	return anneal(c, run, 2, enough, budget)
}

// prove tightens the bound by branching, which may find a better plan too.
func (s *Solution) prove(p *Problem, m *market, gap float64, budget *budget) {
	if choosers := len(slices.DeleteFunc(slices.Clone(p.Tourists), func(t Tourist) bool { return t.Bandwidth.Max+t.Cores.Max == 0 })); choosers <= 60 {
		b := &brancher{problem: p, market: m, best: s.Plan, gap: gap, budget: budget, limit: m.work + branchWork}
		s.Bound, s.Plan = b.explore(s.Bound), b.best
	}
	if s.Degraded > 0 {
		s.Bound = m.relaxedBound(s.Degraded, budget)
		s.Prices = m.quotes()
	}
	s.Bound = max(s.Bound, s.Objective)
}

// relaxedBound bounds the plans with at most some degraded stops. That limit is
// one more constraint to put a price on, and any price gives a bound.
func (m *market) relaxedBound(degraded int, budget *budget) float64 {
	best, bestPrices := math.Inf(1), m.price
	m.setPrices(make([]float64, len(m.price)))
	for _, m.lift = range []float64{0, 0.01, 0.03, 0.1, 0.3, 1} {
		bound := m.tune(rootSchedule, math.Inf(-1), budget) + m.lift*float64(degraded)
		if bound >= best {
			break
		}
		best, bestPrices = bound, slices.Clone(m.price)
	}
	m.setPrices(bestPrices)
	return best
}
