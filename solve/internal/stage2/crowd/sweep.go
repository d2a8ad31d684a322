package crowd

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

// sweeper holds a column for each tourist, and lets them change it for the best at the rows' costs.
type sweeper struct {
	softRows
	selections []selection
	shortlists [][]*lagrangian.Column
	// order lists the tourists who compete, and proposals is by tourist.
	order     []int
	proposals []*lagrangian.Column
	// copies are the workers' own rows.
	copies  [][]softRow
	scratch selection
	random  *rand.Rand
}

const (
	// A tourist tries the few columns that are best in the relaxation, or all of them once their own is
	// worth farBehind less than the best was.
	triedColumns, triedMargin, farBehind = 8, 0.08, 0.15
	batches                              = 8
)

// newSweeper loads empty rows with each tourist's best column in the relaxation.
func newSweeper(lr *lagrangian.Relaxation, rows []softRow) *sweeper {
	n := len(lr.Tourists)
	s := &sweeper{
		softRows: softRows{lr, rows, lr.TurnAwayPrice()}, selections: make([]selection, n), shortlists: make([][]*lagrangian.Column, n),
		proposals: make([]*lagrangian.Column, n), random: rand.New(rand.NewPCG(1, 3)),
	}
	for range min(cmp.Or(lr.Workers, runtime.GOMAXPROCS(0)), 1+n/(16*batches)) {
		s.copies = append(s.copies, make([]softRow, len(rows)))
	}
	lr.Evaluate(triedMargin)
	for t := range n {
		lr.Poll.Check()
		s.shortlists[t] = lr.BestColumns(t, triedColumns)
		s.selections[t] = newSelection(lr, t, s.shortlists[t][0])
		s.load(t, &s.selections[t], 1)
		if lr.Tourists[t].Competes() {
			s.order = append(s.order, t)
		}
	}
	return s
}

// newSelection gives a column its best amounts at the relaxation's prices.
func newSelection(lr *lagrangian.Relaxation, t int, col *lagrangian.Column) selection {
	h := selection{col, make([]selectedStop, len(col.Stops))}
	for i, stop := range col.Stops {
		for r := range problem.Resources {
			h.stops[i].amounts[r] = lr.BestAmount(t, r, stop, col)
		}
		h.stops[i].amounts[problem.Places] = lr.Demand(t, problem.Places).Max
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
			own, scratch := s.softRows, selection{}
			own.rows = s.copies[worker]
			copy(own.rows, s.rows)
			for some := range slices.Chunk(batch[worker*len(batch)/len(s.copies):(worker+1)*len(batch)/len(s.copies)], prefetched) {
				s.prefetch(some)
				for _, t := range some {
					s.proposals[t] = s.propose(t, own, &scratch)
				}
			}
		})
		for _, t := range batch {
			if s.proposals[t] != nil {
				s.move(t, s.proposals[t:t+1])
			}
		}
	}
}

const prefetched = 16

// prefetch reads what some tourists' proposals will. Reads that do not wait for one another overlap, which a crowd in random order needs.
func (s *sweeper) prefetch(tourists []int) {
	var sum int32
	for _, t := range tourists {
		held := &s.selections[t]
		if sum += int32(s.lr.Tourists[t].Demand[problem.Cores].Max) + int32(s.lr.Demand(t, problem.Cores).Max); len(held.stops) > 0 {
			sum += held.Stops[0].To + int32(held.stops[0].amounts[0]+held.stops[len(held.stops)-1].amounts[0])
		}
	}
	for _, t := range tourists {
		for _, col := range s.shortlists[t] {
			if len(col.Stops) > 0 {
				sum += col.Stops[len(col.Stops)-1].To
			}
		}
	}
	runtime.KeepAlive(sum)
}

// propose finds a tourist's best column, or nil if they would keep their column and its amounts.
func (s *sweeper) propose(t int, own softRows, scratch *selection) (best *lagrangian.Column) {
	s.lr.Poll.Check()
	held := &s.selections[t]
	own.load(t, held, -1)
	defer own.restore(t, held, s.softRows)
	value := own.fill(t, held.Column, math.Inf(-1), scratch)
	if !slices.Equal(scratch.stops, held.stops) {
		best = held.Column
	}
	columns := s.shortlists[t]
	if value < columns[0].Value-farBehind || held.Candidate == problem.Nowhere {
		columns = s.lr.Columns(t)
	}
	for _, col := range columns {
		if col != held.Column {
			if v := own.fill(t, col, value, scratch); v > value+problem.Tolerance {
				best, value = col, v
			}
		}
	}
	return best
}

// move gives a tourist the best of their own column and some others, with its best amounts.
func (s *sweeper) move(t int, others []*lagrangian.Column) {
	s.lr.Poll.Check()
	held := &s.selections[t]
	s.load(t, held, -1)
	value := s.fill(t, held.Column, math.Inf(-1), held)
	for _, col := range others {
		if col != held.Column {
			if v := s.fill(t, col, value, &s.scratch); v > value+problem.Tolerance {
				*held, s.scratch, value = s.scratch, *held, v
			}
		}
	}
	s.load(t, held, 1)
}

// makeFeasible moves, in turn, each tourist who is on an overloaded row, and then each who is turned away.
func (s *sweeper) makeFeasible() {
	for _, t := range s.order {
		if s.lr.Poll.Check(); s.overloads(t, &s.selections[t]) {
			s.move(t, s.lr.Columns(t))
		}
	}
	for _, t := range s.order {
		if s.selections[t].Candidate == problem.Nowhere {
			s.move(t, s.lr.Columns(t))
		}
	}
}
