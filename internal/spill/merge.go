package spill

import (
	"bytes"
	"container/heap"
)

// head is the least unread record of one sorted run.
type head struct {
	*cursor
	run        int
	prefix     uint64
	key, value []byte
}

func (h *head) advance() (more bool, err error) {
	if more, err = h.next(); more {
		fields := Fields(h.record)
		h.key = fields.Text()
		h.prefix, h.value = prefixOf(h.key), fields
	}
	return more, err
}

// heads is a heap with the least record on top.
type heads []*head

func (h heads) Len() int      { return len(h) }
func (h heads) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *heads) Push(x any)   { *h = append(*h, x.(*head)) }

func (h *heads) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (h heads) Less(i, j int) bool {
	a, b := h[i], h[j]
	if a.prefix != b.prefix {
		return a.prefix < b.prefix
	}
	order := bytes.Compare(a.key, b.key)
	return order < 0 || order == 0 && a.run < b.run
}

func merge(spool *Spool, ends []int64, visit func(key, value []byte) error) error {
	var open heads
	start := int64(0)
	for run, end := range ends {
		first := &head{cursor: spool.between(start, end), run: run}
		if more, err := first.advance(); err != nil {
			return spool.failure(err)
		} else if more {
			heap.Push(&open, first)
		}
		start = end
	}
	for len(open) > 0 {
		if err := visit(open[0].key, open[0].value); err != nil {
			return err
		}
		switch more, err := open[0].advance(); {
		case err != nil:
			return spool.failure(err)
		case more:
			heap.Fix(&open, 0)
		default:
			heap.Pop(&open)
		}
	}
	return nil
}
