package stage1

import (
	"cmp"

	"tourkit/solve/internal/simplex"
)

// relaxation is the linear programme of the best route within some time, opening
// hours aside. With x(i,j) for each arc taken and x(j,j) for each node skipped:
//
//	minimise  Σ prize(j) · x(j,j)
//
//	Σᵢ x(i,j) = 1, Σⱼ x(i,j) = 1     each node, and the depot, is entered and left once
//	Σ step(i,j) · x(i,j) ≤ time
//	x(into C) + x(k,k) ≥ 1           a set C of nodes is entered, if its member k is visited
//
// Cuts of the last kind, and arcs between nodes far apart, are added as they are needed.
type relaxation struct {
	*graph
	lp simplex.LP
	// arcs lists the columns, and cuts the rows after the time row.
	arcs    []arc
	present [][]bool
	cuts    []cut
	// timeUnit and prizeUnit scale the programme's numbers to about 1.
	timeUnit, prizeUnit float64
}

type arc struct{ from, to int }

type cut struct {
	set    bitset
	member int
}

func (c cut) covers(a arc) bool {
	if a.from == a.to {
		return a.to == c.member
	}
	return c.set.has(a.to) && !c.set.has(a.from)
}

// nearArcs is how many of its nearest neighbours each node starts with.
const nearArcs = 6

// tieBreak is a cost per unit of time. It keeps the programme from wandering among routes of equal
// prize, and the price of time above zero.
const tieBreak = 1e-4

func (r *relaxation) intoRow(node int) int { return node }
func (r *relaxation) outRow(node int) int  { return r.n + 1 + node }
func (r *relaxation) timeRow() int         { return 2 * (r.n + 1) }

func newRelaxation(g *graph, known *archive) *relaxation {
	r := &relaxation{graph: g, present: square[bool](g.n + 1), timeUnit: 1 + float64(g.Budget)/20}
	if len(known.durations) > 0 {
		r.timeUnit = 1 + float64(known.durations[len(known.durations)-1])/20
	}
	r.prizeUnit = cmp.Or(g.ProfitOf(g.poi)/float64(g.n), 1)
	for range r.timeRow() {
		r.lp.AddRow(nil, 1, true)
	}
	r.lp.AddRow(nil, 0, false)
	for node := range g.n {
		r.addArc(arc{node, node})
		r.addArc(arc{node, g.n})
		r.addArc(arc{g.n, node})
		for _, other := range nearest(g.stepInto[node][:g.n], nearArcs) {
			r.addArc(arc{other, node})
			r.addArc(arc{node, other})
		}
	}
	for _, route := range known.routes {
		for i := 1; i < len(route.nodes); i++ {
			r.addArc(arc{route.nodes[i-1], route.nodes[i]})
		}
	}
	return r
}

func (r *relaxation) addArc(a arc) (added bool) {
	if r.present[a.from][a.to] || a.from != a.to && !r.usable(a.from, a.to) {
		return false
	}
	cost := r.prize[a.to] / r.prizeUnit
	entries := []simplex.Entry{{Index: r.intoRow(a.to), Factor: 1}, {Index: r.outRow(a.from), Factor: 1}}
	if a.from != a.to {
		time := float64(r.step[a.from][a.to]) / r.timeUnit
		cost, entries = tieBreak*time, append(entries, simplex.Entry{Index: r.timeRow(), Factor: time})
	}
	for i, c := range r.cuts {
		if c.covers(a) {
			entries = append(entries, simplex.Entry{Index: r.timeRow() + 1 + i, Factor: -1})
		}
	}
	r.lp.AddColumn(cost, entries)
	r.arcs, r.present[a.from][a.to] = append(r.arcs, a), true
	return true
}

func (r *relaxation) addCut(c cut) {
	var entries []simplex.Entry
	for column, a := range r.arcs {
		if c.covers(a) {
			entries = append(entries, simplex.Entry{Index: column, Factor: -1})
		}
	}
	r.lp.AddRow(entries, -1, false)
	r.cuts = append(r.cuts, c)
}

func (r *relaxation) dropSlackCuts() {
	first := r.timeRow() + 1
	kept := r.lp.DropSlackRows(first)[first:]
	for i, row := range kept {
		r.cuts[i] = r.cuts[row-first]
	}
	r.cuts = r.cuts[:len(kept)]
}

// maxWork takes about half a second, and is for all of one tourist's windows. A large basis
// outgrows the cache, which makes each pivot dearer.
func (r *relaxation) maxWork() int { return 500_000_000 / max(r.n, largeGraph) * largeGraph }

func (r *relaxation) exhausted() bool { return r.lp.Work > r.maxWork() }

// dualsAt solves the programme for a time, as far as the work left allows. The duals are feasible
// however far that is.
func (r *relaxation) dualsAt(time int, stop func() bool) *duals {
	r.lp.SetLimit(r.timeRow(), float64(r.busyBy(time))/r.timeUnit)
	for round := 0; ; round++ {
		solved := r.lp.Solve(r.maxWork()) && !stop()
		if solved && round < maxCutRounds {
			if cuts := r.violatedCuts(); len(cuts) > 0 {
				if round%4 == 0 {
					r.dropSlackCuts()
				}
				for _, c := range cuts {
					r.addCut(c)
				}
				continue
			}
		}
		d := r.readDuals()
		if !solved || !r.priceArcs(d) {
			d.makeFeasible()
			return d
		}
	}
}

const maxCutRounds = 100

func (r *relaxation) readDuals() *duals {
	dual := func(row int) float64 { return r.lp.Dual(row) * r.prizeUnit }
	timePrice := (tieBreak*r.prizeUnit + max(0, -dual(r.timeRow()))) / r.timeUnit
	inDual, outDual := make([]float64, r.n+1), make([]float64, r.n+1)
	for node := range inDual {
		inDual[node], outDual[node] = dual(r.intoRow(node)), dual(r.outRow(node))
	}
	var cutDuals []cutDual
	for i, c := range r.cuts {
		if price := -dual(r.timeRow() + 1 + i); price > 0 {
			cutDuals = append(cutDuals, cutDual{cut: c, price: price})
		}
	}
	r.lp.Work += r.n * r.n * (4 + len(cutDuals)/8)
	return newDuals(r.graph, timePrice, inDual, outDual, cutDuals)
}

// priceArcs adds, for each node, the missing arc into it whose reduced cost is most negative.
func (r *relaxation) priceArcs(d *duals) (added bool) {
	for to := range r.n {
		best, lowest := -1, -1e-6*r.prizeUnit
		for from := range r.n {
			if d.reducedCost[from][to] < lowest && !r.present[from][to] {
				best, lowest = from, d.reducedCost[from][to]
			}
		}
		added = best >= 0 && r.addArc(arc{best, to}) || added
	}
	return added
}
