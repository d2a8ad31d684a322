package extract

import (
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/ingest/internal/osmfile"
)

const pageSize = 1 << 12

// nodeStore numbers nodes in the order of a sorted file, and finds them by id.
// It grows by pages, so that nothing is ever copied.
type nodeStore struct {
	positions [][]osmfile.Position
	// starts has the rank of each run's first node.
	starts []uint64
	runs   []run
	// recent is the run of the last node found. The next is often in it too.
	recent int
}

// run is nodes of consecutive numbers, with their ranks above that of the first.
type run struct {
	first   int32
	offsets []uint32
}

func (s *nodeStore) count() int {
	if len(s.runs) == 0 {
		return 0
	}
	last := s.runs[len(s.runs)-1]
	return int(last.first) + len(last.offsets)
}

func (s *nodeStore) add(id int64, position osmfile.Position) int32 {
	number, rank, last := s.count(), osmfile.Rank(id), len(s.runs)-1
	if number%pageSize == 0 {
		s.positions = append(s.positions, make([]osmfile.Position, pageSize))
	}
	s.positions[number/pageSize][number%pageSize] = position
	if number%pageSize == 0 || rank-s.starts[last] > math.MaxUint32 {
		if last >= 0 {
			s.runs[last].offsets = slices.Clone(s.runs[last].offsets)
		}
		s.starts, s.runs, last = append(s.starts, rank), append(s.runs, run{first: int32(number)}), last+1
	}
	s.runs[last].offsets = append(s.runs[last].offsets, uint32(rank-s.starts[last]))
	return int32(number)
}

func (s *nodeStore) find(id int64) (number int32, found bool) {
	rank := osmfile.Rank(id)
	if len(s.starts) == 0 || rank < s.starts[0] {
		return 0, false
	}
	if next := s.recent + 1; rank < s.starts[s.recent] || next < len(s.starts) && rank >= s.starts[next] {
		if s.recent, found = slices.BinarySearch(s.starts, rank); !found {
			s.recent--
		}
	}
	offset, run := rank-s.starts[s.recent], s.runs[s.recent]
	i, found := slices.BinarySearch(run.offsets, uint32(offset))
	return run.first + int32(i), found && offset <= math.MaxUint32
}

func (s *nodeStore) has(id int64) bool {
	_, found := s.find(id)
	return found
}

func (s *nodeStore) point(number int32) geo.Point {
	return s.positions[number/pageSize][number%pageSize].Point()
}
