package flow

import (
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// State is what an allocation's resource flows share: the running total, scratch space, and an
// undo log, by which a move that was only tried is taken back.
type State struct {
	// RateUnit is the value, per Amount, of a rate of 1. Whole-number rates keep shortest paths exact.
	RateUnit float64
	// ServedValue is the value of all requests' amounts.
	ServedValue float64
	// Work counts elementary steps. It stands in for time, which would not be repeatable.
	Work  int
	paths paths

	// The undo log has a list for each kind of change.
	edited   []edit
	shifted  []shift
	relinked []relink
}

// RateUnitFor is a RateUnit fine enough for all of a problem's demands.
func RateUnitFor(p *problem.Problem) float64 {
	smallest := problem.Amount(problem.Unit)
	for _, t := range p.Tourists {
		for _, most := range []problem.Amount{t.Demand[problem.Bandwidth].Max, t.Demand[problem.Cores].Max} {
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
	cells []problem.Amount
	by    problem.Amount
}

type relink struct {
	flow    *Network
	request *Request
	added   bool
}

// Savepoint is a place in the undo log, with the total at that moment.
type Savepoint struct {
	servedValue               float64
	edited, shifted, relinked int
}

// set logs the difference, not the old value, so that it commutes with shift.
func (fs *State) set(cell *int64, value int64) {
	fs.edited = append(fs.edited, edit{cell, value - *cell})
	*cell = value
}

func (fs *State) shift(cells []problem.Amount, by problem.Amount) {
	if by == 0 {
		return
	}
	fs.shifted = append(fs.shifted, shift{cells, by})
	fs.Work += 1 + len(cells)/4
	for i := range cells {
		cells[i] += by
	}
}

func (fs *State) setAmount(req *Request, amount problem.Amount) {
	fs.ServedValue += float64(amount-req.Amount) * float64(req.Rate) * fs.RateUnit
	fs.set(&req.Amount, amount)
}

// Savepoint marks the present state.
func (fs *State) Savepoint() Savepoint {
	return Savepoint{fs.ServedValue, len(fs.edited), len(fs.shifted), len(fs.relinked)}
}

// UndoTo takes back every change since a savepoint.
func (fs *State) UndoTo(to Savepoint) {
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
			r.flow.unlink(r.request)
		} else {
			r.flow.link(r.request)
		}
	}
	fs.truncate(to)
}

// truncate forgets the undo log after a savepoint.
func (fs *State) truncate(to Savepoint) {
	fs.ServedValue = to.servedValue
	fs.edited, fs.shifted, fs.relinked = fs.edited[:to.edited], fs.shifted[:to.shifted], fs.relinked[:to.relinked]
}

// ClearLog makes every change so far final.
func (fs *State) ClearLog() { fs.truncate(Savepoint{servedValue: fs.ServedValue}) }
