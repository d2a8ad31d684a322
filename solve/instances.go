package solve

import (
	"math/big"

	"tourkit/solve/internal/stage1"
)

// An instance has four arrays as long as the city. Past mostKeptCells, as tourists × POIs, each is
// dropped after use and made again when it is needed.
var mostKeptCells = 1 << 22

// dropped is what must be known to make a search's instance again.
type dropped struct {
	// A day of a trip has its own must-visits, and a bit for each POI that it may not visit.
	must   []int
	barred big.Int
}

// drop frees a search's instance, if the cohort is too large to keep them.
func (f *Fronts) drop(s *search) {
	if f.keepsInstances || s.instance == nil {
		return
	}
	s.dropped = &dropped{must: s.instance.Must}
	for poi, stay := range s.instance.Stay {
		if s.trip != nil && stay == stage1.Never {
			s.dropped.barred.SetBit(&s.dropped.barred, poi, 1)
		}
	}
	s.instance = nil
}

// instanceOf is nil for a tourist whose constraints conflict.
func (f *Fronts) instanceOf(s *search) *stage1.Instance {
	if s.instance != nil || s.dropped == nil {
		return s.instance
	}
	in := f.model.Instance(s.tourist, f.options.scoring())
	in.Must = s.dropped.must
	for poi := range s.dropped.barred.BitLen() {
		if s.dropped.barred.Bit(poi) == 1 {
			in.Stay[poi] = stage1.Never
		}
	}
	return in
}
