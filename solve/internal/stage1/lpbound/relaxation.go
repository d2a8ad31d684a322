package lpbound

import (
	"cmp"

	"tourkit/solve/internal/simplex"
	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

// relaxation is the linear programme of the best route within some time, opening
// hours aside. With x(i,j) for each arc taken and x(j,j) for each node skipped:
//
//	minimise  Σ prize(j) · x(j,j)
//
//	Σᵢ x(i,j) = 1, Σⱼ x(i,j) = 1     each node, and the depot, is entered and left once
//	Σ step(i,j) · x(i,j) ≤ time
//	Σ leg(i,j) · x(i,j) ≤ MaxTravel  where there is such a limit
//	Σ (1 − x(j,j)) ≤ MaxStops        likewise, and over each kind's nodes for its quota
//	x(into C) + x(k,k) ≥ 1           a set C of nodes is entered, if its member k is visited
//
// Cuts of the last kind, and arcs between nodes far apart, are added as they are needed.
type relaxation struct {
	*graph.Graph
	lp simplex.LP
	// arcs lists the columns, and cuts the rows from firstCut on.
	arcs    []arc
	present [][]bool
	cuts    []cut
	// travelRow and stopRow are 0 where there is no such limit.
	travelRow, stopRow, firstCut int
	// The quotas' rows begin at quotaRows.
	quotaRows int
	// timeUnit and prizeUnit scale the programme's numbers to about 1.
	timeUnit, prizeUnit float64
	maxWork             int
}

type arc struct{ from, to int }

type cut struct {
	set    bitset.Set
	member int
}

func (c cut) covers(a arc) bool {
	if a.from == a.to {
		return a.to == c.member
	}
	return c.set.Has(a.to) && !c.set.Has(a.from)
}

// nearArcs is how many of its nearest neighbours each node starts with.
const nearArcs = 4

// tieBreak is a cost per unit of time. It keeps the programme from wandering among routes of equal
// prize, and the price of time above zero.
const tieBreak = 1e-4

func (r *relaxation) intoRow(node int) int { return node }
func (r *relaxation) outRow(node int) int  { return r.N + 1 + node }
func (r *relaxation) timeRow() int         { return 2 * (r.N + 1) }

func newRelaxation(g *graph.Graph, known *search.Archive, parts int) *relaxation {
	r := &relaxation{Graph: g, present: graph.Square[bool](g.N + 1), timeUnit: 1 + float64(g.Budget)/20}
	r.maxWork = relaxationWork / max(g.N, graph.Large) * graph.Large / parts
	if len(known.Durations) > 0 {
		r.timeUnit = 1 + float64(known.Durations[len(known.Durations)-1])/20
	}
	r.prizeUnit = cmp.Or(g.ProfitOf(g.POI)/float64(g.N), 1)
	for range r.timeRow() {
		r.lp.AddRow(nil, 1, true)
	}
	r.firstCut = r.lp.AddRow(nil, 0, false) + 1
	if g.MaxTravel != nil {
		r.travelRow, r.firstCut = r.lp.AddRow(nil, float64(*g.MaxTravel)/r.timeUnit, false), r.firstCut+1
	}
	if g.MaxStops > 0 {
		r.stopRow, r.firstCut = r.lp.AddRow(nil, float64(g.MaxStops), false), r.firstCut+1
	}
	r.quotaRows = r.firstCut
	for _, most := range g.Most {
		r.firstCut = r.lp.AddRow(nil, float64(most), false) + 1
	}
	for node := range g.N {
		r.addArc(arc{node, node})
		r.addArc(arc{node, g.N})
		r.addArc(arc{g.N, node})
		for _, other := range graph.Nearest(g.StepInto[node][:g.N], nearArcs) {
			r.addArc(arc{other, node})
			r.addArc(arc{node, other})
		}
	}
	for _, route := range known.Routes {
		for i := 1; i < len(route.Nodes); i++ {
			r.addArc(arc{route.Nodes[i-1], route.Nodes[i]})
		}
	}
	return r
}

func (r *relaxation) addArc(a arc) (added bool) {
	if r.present[a.from][a.to] || a.from != a.to && !r.Usable(a.from, a.to) {
		return false
	}
	cost := r.Prize[a.to] / r.prizeUnit
	entries := []simplex.Entry{{Index: r.intoRow(a.to), Factor: 1}, {Index: r.outRow(a.from), Factor: 1}}
	if a.from != a.to {
		time := float64(r.Step[a.from][a.to]) / r.timeUnit
		cost, entries = tieBreak*time, append(entries, simplex.Entry{Index: r.timeRow(), Factor: time})
		if r.travelRow > 0 {
			entries = append(entries, simplex.Entry{Index: r.travelRow, Factor: float64(r.Leg(a.from, a.to)) / r.timeUnit})
		}
		if r.stopRow > 0 && a.to < r.N {
			entries = append(entries, simplex.Entry{Index: r.stopRow, Factor: 1})
		}
		if kind := r.NodeKind(a.to); kind != problem.NoKind {
			entries = append(entries, simplex.Entry{Index: r.quotaRows + kind, Factor: 1})
		}
	}
	for i, c := range r.cuts {
		if c.covers(a) {
			entries = append(entries, simplex.Entry{Index: r.firstCut + i, Factor: -1})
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
	kept := r.lp.DropSlackRows(r.firstCut)[r.firstCut:]
	for i, row := range kept {
		r.cuts[i] = r.cuts[row-r.firstCut]
	}
	r.cuts = r.cuts[:len(kept)]
}
