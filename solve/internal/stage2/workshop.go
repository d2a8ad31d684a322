package stage2

import "slices"

// workshop is what a crowd's lines share: the running total, scratch space, and a
// journal, by which a move that was only tried is taken back.
type workshop struct {
	// tick is the worth, per Amount, of one step of a claim's rate. Whole-number
	// rates keep shortest paths exact.
	tick float64
	// served is the worth of every claim's amount.
	served float64
	// work counts elementary steps. It stands in for time, which would not be repeatable.
	work  int
	paths paths

	edited   []edit
	shifted  []shift
	relinked []relink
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
	line  *line
	claim *claim
	added bool
}

// bookmark is a state that the workshop can return to.
type bookmark struct {
	served                    float64
	edited, shifted, relinked int
}

// set journals the difference, not the old value, so that it commutes with shift.
func (w *workshop) set(cell *int64, value int64) {
	w.edited = append(w.edited, edit{cell, value - *cell})
	*cell = value
}

func (w *workshop) shift(cells []Amount, by Amount) {
	if by == 0 {
		return
	}
	w.shifted = append(w.shifted, shift{cells, by})
	w.work += 1 + len(cells)/4
	for i := range cells {
		cells[i] += by
	}
}

func (w *workshop) setAmount(c *claim, amount Amount) {
	w.served += float64(amount-c.amount) * float64(c.rate) * w.tick
	w.set(&c.amount, amount)
}

func (w *workshop) bookmark() bookmark {
	return bookmark{w.served, len(w.edited), len(w.shifted), len(w.relinked)}
}

func (w *workshop) rewind(to bookmark) {
	for _, o := range w.edited[to.edited:] {
		*o.cell -= o.by
	}
	for _, s := range w.shifted[to.shifted:] {
		for i := range s.cells {
			s.cells[i] -= s.by
		}
	}
	for _, r := range slices.Backward(w.relinked[to.relinked:]) {
		if r.added {
			r.line.unlink(r.claim)
		} else {
			r.line.link(r.claim)
		}
	}
	w.truncate(to)
}

// truncate forgets the journal after a bookmark.
func (w *workshop) truncate(to bookmark) {
	w.served = to.served
	w.edited, w.shifted, w.relinked = w.edited[:to.edited], w.shifted[:to.shifted], w.relinked[:to.relinked]
}
