package stage2

import "slices"

// flowState is what an allocation's resource flows share: the running total, scratch space, and an
// undo log, by which a move that was only tried is taken back.
type flowState struct {
	// rateUnit is the value, per Amount, of a rate of 1. Whole-number rates keep shortest paths exact.
	rateUnit float64
	// servedValue is the value of all claims' amounts.
	servedValue float64
	// work counts elementary steps. It stands in for time, which would not be repeatable.
	work  int
	paths paths

	// The undo log has a list for each kind of change.
	edited   []edit
	shifted  []shift
	relinked []relink
}

func rateUnitFor(p *Problem) float64 {
	smallest := Amount(unit)
	for _, t := range p.Tourists {
		for _, most := range []Amount{t.Demand[Bandwidth].Max, t.Demand[Cores].Max} {
			if most > 0 {
				smallest = min(smallest, most)
			}
		}
	}
	return 0x1p-46 / float64(smallest)
}

type edit struct {
	cell *int64
	by   int64
}

type shift struct {
	cells []Amount
	by    Amount
}

type relink struct {
	flow  *resourceFlow
	claim *claim
	added bool
}

// savepoint is a place in the undo log, with the total at that moment.
type savepoint struct {
	servedValue               float64
	edited, shifted, relinked int
}

// set logs the difference, not the old value, so that it commutes with shift.
func (fs *flowState) set(cell *int64, value int64) {
	fs.edited = append(fs.edited, edit{cell, value - *cell})
	*cell = value
}

func (fs *flowState) shift(cells []Amount, by Amount) {
	if by == 0 {
		return
	}
	fs.shifted = append(fs.shifted, shift{cells, by})
	fs.work += 1 + len(cells)/4
	for i := range cells {
		cells[i] += by
	}
}

func (fs *flowState) setAmount(c *claim, amount Amount) {
	fs.servedValue += float64(amount-c.amount) * float64(c.rate) * fs.rateUnit
	fs.set(&c.amount, amount)
}

func (fs *flowState) savepoint() savepoint {
	return savepoint{fs.servedValue, len(fs.edited), len(fs.shifted), len(fs.relinked)}
}

func (fs *flowState) undoTo(to savepoint) {
	for _, e := range fs.edited[to.edited:] {
		*e.cell -= e.by
	}
	for _, s := range fs.shifted[to.shifted:] {
		for i := range s.cells {
			s.cells[i] -= s.by
		}
	}
	for _, r := range slices.Backward(fs.relinked[to.relinked:]) {
		if r.added {
			r.flow.unlink(r.claim)
		} else {
			r.flow.link(r.claim)
		}
	}
	fs.truncate(to)
}

// truncate forgets the undo log after a savepoint.
func (fs *flowState) truncate(to savepoint) {
	fs.servedValue = to.servedValue
	fs.edited, fs.shifted, fs.relinked = fs.edited[:to.edited], fs.shifted[:to.shifted], fs.relinked[:to.relinked]
}
