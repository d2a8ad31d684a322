package spill

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"tourkit/internal/parallel"
)

// runSize is how many bytes are sorted in memory at a time.
const runSize = 4 << 20

// Sorter orders records by key, with an external merge sort. Equal keys keep
// the order in which they were added.
type Sorter struct {
	// One run fills while the one before it is sorted and spooled.
	filling, spare *run
	spooling       chan error

	spool *Spool
	ends  []int64 // where each run ends in the spool
}

// NewSorter makes a sorter whose file, if it needs one, goes in dir.
func NewSorter(dir string) *Sorter {
	return &Sorter{filling: new(run), spare: new(run), spool: NewSpool(dir)}
}

// Add takes a copy of a record.
func (s *Sorter) Add(key, value []byte) error {
	r := s.filling
	start := len(r.data)
	r.data = append(AppendText(r.data, key), value...)
	r.entries = append(r.entries, entry{prefixOf(key), uint32(start), uint32(len(r.data))})
	if len(r.data) < runSize {
		return nil
	}
	if err := s.wait(); err != nil {
		return err
	}
	s.filling, s.spare = s.spare, r
	done := make(chan error, 1)
	s.spooling = done
	go func() { done <- parallel.Catch(func() error { return s.spoolRun(r) }) }()
	return nil
}

// Each visits the records in order. Key and value are valid only during their visit.
func (s *Sorter) Each(visit func(key, value []byte) error) error {
	if err := s.wait(); err != nil {
		return err
	}
	if err := s.spoolRun(s.filling); err != nil {
		return err
	}
	return readAhead(func(emit func(key, value []byte) error) error { return merge(s.spool, s.ends, emit) }, visit)
}

// Close frees the file.
func (s *Sorter) Close() {
	_ = s.wait()
	s.spool.Close()
}

func (s *Sorter) wait() error {
	done := s.spooling
	if done == nil {
		return nil
	}
	s.spooling = nil
	return <-done
}

func (s *Sorter) spoolRun(r *run) error {
	slices.SortFunc(r.entries, r.compare)
	for _, e := range r.entries {
		if err := s.spool.Add(r.data[e.start:e.end]); err != nil {
			return err
		}
	}
	s.ends = append(s.ends, s.spool.size())
	r.data, r.entries = r.data[:0], r.entries[:0]
	return nil
}

type run struct {
	data    []byte
	entries []entry
}

type entry struct {
	// prefix settles most comparisons without a look at the record.
	prefix     uint64
	start, end uint32
}

func (r *run) compare(a, b entry) int {
	if a.prefix != b.prefix {
		return cmp.Compare(a.prefix, b.prefix)
	}
	x, y := Fields(r.data[a.start:]), Fields(r.data[b.start:])
	return cmp.Or(bytes.Compare(x.Text(), y.Text()), cmp.Compare(a.start, b.start))
}

func prefixOf(key []byte) uint64 {
	var prefix [8]byte
	copy(prefix[:], key)
	return binary.BigEndian.Uint64(prefix[:])
}
