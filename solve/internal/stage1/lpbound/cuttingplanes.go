package lpbound

// relaxationWork takes about half a second, and is for all of one tourist's windows. A large basis
// outgrows the cache, which makes each pivot dearer.
const relaxationWork = 500_000_000

func (r *relaxation) exhausted() bool { return r.lp.Work > r.maxWork }

// dualsAt solves the programme for a time, as far as the work left allows. The duals are feasible
// however far that is.
func (r *relaxation) dualsAt(time int, stop func() bool) *duals {
	r.lp.SetLimit(r.timeRow(), float64(r.BusyBy(time))/r.timeUnit)
	for round := 0; ; round++ {
		solved := r.lp.Solve(r.maxWork) && !stop()
		var cuts []cut
		if solved && round < maxCutRounds {
			cuts = r.violatedCuts()
		}
		d := r.readDuals()
		// Arcs come in with the cuts, since each that is missing at the end loosens the bound.
		if !solved || !r.priceArcs(d) && len(cuts) == 0 {
			d.makeFeasible()
			return d
		}
		if len(cuts) > 0 && round%4 == 0 {
			r.dropSlackCuts()
		}
		for _, c := range cuts {
			r.addCut(c)
		}
	}
}

const maxCutRounds = 100

func (r *relaxation) readDuals() *duals {
	dual := func(row int) float64 { return r.lp.Dual(row) * r.prizeUnit }
	p := prices{timePrice: (tieBreak*r.prizeUnit + max(0, -dual(r.timeRow()))) / r.timeUnit}
	if r.travelRow > 0 {
		p.travelPrice = max(0, -dual(r.travelRow)) / r.timeUnit
		p.allowance += p.travelPrice * float64(*r.MaxTravel)
	}
	if r.stopRow > 0 {
		p.stopPrice = max(0, -dual(r.stopRow))
		p.allowance += p.stopPrice * float64(r.MaxStops)
	}
	for kind := range r.Most {
		p.quotaPrices = append(p.quotaPrices, max(0, -dual(r.quotaRows+kind)))
	}
	p.allowance += p.quotaPrices.Worth(r.Most)
	inDual, outDual := make([]float64, r.N+1), make([]float64, r.N+1)
	for node := range inDual {
		inDual[node], outDual[node] = dual(r.intoRow(node)), dual(r.outRow(node))
	}
	var cutDuals []cutDual
	for i, c := range r.cuts {
		if price := -dual(r.firstCut + i); price > 0 {
			cutDuals = append(cutDuals, cutDual{cut: c, price: price})
		}
	}
	r.lp.Work += r.N * r.N * (4 + len(cutDuals)/8)
	return newDuals(r.Graph, p, inDual, outDual, cutDuals)
}

// priceArcs adds, for each node, the missing arc into it whose reduced cost is most negative.
func (r *relaxation) priceArcs(d *duals) (added bool) {
	for to := range r.N {
		best, lowest := -1, -1e-6*r.prizeUnit
		for from := range r.N {
			if d.reducedCost[from][to] < lowest && !r.present[from][to] {
				best, lowest = from, d.reducedCost[from][to]
			}
		}
		added = best >= 0 && r.addArc(arc{best, to}) || added
	}
	return added
}
