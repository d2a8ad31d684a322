package stage2

import "slices"

// checkpoint is a state that the allocation can roll back to, until the next commit.
type checkpoint struct {
	savepoint
	shares                           float64
	degraded, turnedAway, reassigned int
}

func (a *allocation) checkpoint() checkpoint {
	return checkpoint{a.savepoint(), a.shares, a.degraded, a.turnedAway, len(a.reassigned)}
}

func (a *allocation) rollback(to checkpoint) {
	a.undoTo(to.savepoint)
	for _, r := range slices.Backward(a.reassigned[to.reassigned:]) {
		a.assignments[r.tourist] = r.old
	}
	a.shares, a.degraded, a.turnedAway, a.reassigned = to.shares, to.degraded, to.turnedAway, a.reassigned[:to.reassigned]
}

func (a *allocation) commit() {
	a.truncate(savepoint{servedValue: a.servedValue})
	a.reassigned = a.reassigned[:0]
}
