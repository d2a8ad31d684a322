package stage2

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"tourkit/internal/parallel"
)

// sweeper holds a column for each tourist, and lets them change it for the best at the rows' costs.
type sweeper struct {
	softRows
	holdings   []holding
	shortlists [][]*column
	// order lists the tourists who compete, and proposals is by tourist.
	order     []int
	proposals []*column
	// copies are the workers' own rows.
	copies  [][]softRow
	scratch holding
	random  *rand.Rand
}

const (
	// A tourist tries the few columns that are best in the relaxation, or all of them once their own is
	// worth farBehind less than the best was.
	triedColumns, triedMargin, farBehind = 8, 0.08, 0.15
	batches                              = 8
)

// newSweeper loads empty rows with each tourist's best column in the relaxation.
func newSweeper(lr *lagrangian, rows []softRow) *sweeper {
	n := len(lr.Tourists)
	s := &sweeper{
		softRows: softRows{lr, rows, lr.turnAways.price}, holdings: make([]holding, n), shortlists: make([][]*column, n),
		proposals: make([]*column, n), random: rand.New(rand.NewPCG(1, 3)),
	}
	for range min(cmp.Or(lr.workers, runtime.GOMAXPROCS(0)), 1+n/(16*batches)) {
		s.copies = append(s.copies, make([]softRow, len(rows)))
	}
	lr.evaluate(triedMargin)
	for t := range lr.subproblems {
		s.shortlists[t] = lr.subproblems[t].bestActive(triedColumns)
		s.holdings[t] = lr.holding(t, s.shortlists[t][0])
		s.load(t, &s.holdings[t], 1)
		if lr.Tourists[t].Competes() {
			s.order = append(s.order, t)
		}
	}
	return s
}

// holding gives a column its best amounts at the relaxation's prices.
func (lr *lagrangian) holding(t int, col *column) holding {
	h := holding{col, make([]heldStop, len(col.Stops))}
	for i, stop := range col.Stops {
		for r := range Resources {
			h.stops[i].amounts[r], _ = lr.subproblems[t].demand[r].best(lr.priceOf(lr.span(r, stop)), col.weight)
		}
		h.stops[i].amounts[Places] = lr.subproblems[t].demand[Places].max
	}
	return h
}

// sweep takes the tourists in random batches. The workers look for each one's best column on the rows
// as the batch found them. Those who would change then do so in turn, if it still pays.
func (s *sweeper) sweep() {
	s.random.Shuffle(len(s.order), func(i, j int) { s.order[i], s.order[j] = s.order[j], s.order[i] })
	for i := range batches {
		batch := s.order[i*len(s.order)/batches : (i+1)*len(s.order)/batches]
		parallel.Each(len(s.copies), len(s.copies), func(worker int) {
			own, scratch := s.softRows, holding{}
			own.rows = s.copies[worker]
			copy(own.rows, s.rows)
			for i := worker; i < len(batch); i += len(s.copies) {
				s.proposals[batch[i]] = s.propose(batch[i], own, &scratch)
			}
		})
		for _, t := range batch {
			if s.proposals[t] != nil {
				s.move(t, s.proposals[t:t+1])
			}
		}
	}
}

// propose finds a tourist's best column, or nil if they would keep their column and its amounts.
func (s *sweeper) propose(t int, own softRows, scratch *holding) (best *column) {
	held := &s.holdings[t]
	own.load(t, held, -1)
	defer own.restore(t, held, s.softRows)
	value := own.fill(t, held.column, math.Inf(-1), scratch)
	if !slices.Equal(scratch.stops, held.stops) {
		best = held.column
	}
	columns := s.shortlists[t]
	if value < columns[0].value-farBehind || held.Candidate == Nowhere {
		columns = s.lr.subproblems[t].allowed
	}
	for _, col := range columns {
		if col != held.column {
			if v := own.fill(t, col, value, scratch); v > value+tolerance {
				best, value = col, v
			}
		}
	}
	return best
}

// move gives a tourist the best of their own column and some others, with its best amounts.
func (s *sweeper) move(t int, others []*column) {
	held := &s.holdings[t]
	s.load(t, held, -1)
	value := s.fill(t, held.column, math.Inf(-1), held)
	for _, col := range others {
		if col != held.column {
			if v := s.fill(t, col, value, &s.scratch); v > value+tolerance {
				*held, s.scratch, value = s.scratch, *held, v
			}
		}
	}
	s.load(t, held, 1)
}

// settle moves, in turn, each tourist who is on an overloaded row, and then each who is turned away.
func (s *sweeper) settle() {
	for _, t := range s.order {
		if s.overloads(t, &s.holdings[t]) {
			s.move(t, s.lr.subproblems[t].allowed)
		}
	}
	for _, t := range s.order {
		if s.holdings[t].Candidate == Nowhere {
			s.move(t, s.lr.subproblems[t].allowed)
		}
	}
}
