package osmfile

import (
	"encoding/binary"
	"errors"
)

var errMalformed = damaged(errors.New("a block is malformed"))

// wire reads a protocol buffer's fields, or a packed list of numbers. At a fault
// it sets *failed and gives zeros, so that a block needs one check.
type wire struct {
	rest   []byte
	failed *bool
}

// The wire types.
const (
	wireVarint  = 0
	wireFixed64 = 1
	wireBytes   = 2
	wireFixed32 = 5
)

func (w *wire) more() bool { return len(w.rest) > 0 }

func (w *wire) fail() { w.rest, *w.failed = nil, true }

func (w *wire) uint() uint64 {
	value, size := binary.Uvarint(w.rest)
	if size <= 0 {
		w.fail()
		return 0
	}
	w.rest = w.rest[size:]
	return value
}

func (w *wire) sint() int64 { return zigzag(w.uint()) }

func zigzag(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }

func (w *wire) take(size uint64) (part []byte) {
	if size > uint64(len(w.rest)) {
		w.fail()
		return nil
	}
	part, w.rest = w.rest[:size], w.rest[size:]
	return part
}

// field has a value or a body, by its wire type.
type field struct {
	number, value uint64
	body          wire
}

func (w *wire) field() field {
	tag := w.uint()
	f := field{number: tag >> 3, body: wire{failed: w.failed}}
	switch tag & 7 {
	case wireVarint:
		// A list of one number need not be packed.
		before := w.rest
		f.value = w.uint()
		f.body.rest = before[:len(before)-len(w.rest)]
	case wireBytes:
		f.body.rest = w.take(w.uint())
	case wireFixed64:
		w.take(8)
	case wireFixed32:
		w.take(4)
	default:
		w.fail()
	}
	return f
}

// message holds the fields, by number, of one in which none repeats.
type message [11]field

func (w wire) message() (m message) {
	for i := range m {
		m[i].body.failed = w.failed
	}
	for w.more() {
		if f := w.field(); f.number < uint64(len(m)) {
			m[f.number] = f
		}
	}
	return m
}
