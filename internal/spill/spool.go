// Package spill keeps and sorts more records than fit in memory.
package spill

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

const (
	spoolBuffer = 1 << 20
	readBuffer  = 64 << 10
)

// Spool is a list of records that moves to a temporary file once it is large.
type Spool struct {
	dir  string
	file *os.File
	// written is the file's size; tail is what comes after it.
	written int64
	tail    []byte
}

// NewSpool makes a spool whose file, if it needs one, goes in dir.
func NewSpool(dir string) *Spool { return &Spool{dir: dir} }

// Add appends a copy of record.
func (s *Spool) Add(record []byte) error {
	s.tail = AppendText(s.tail, record)
	if len(s.tail) < spoolBuffer {
		return nil
	}
	if s.file == nil {
		file, err := os.CreateTemp(s.dir, ".tourkit-*.tmp")
		if err != nil {
			return s.failure(err)
		}
		// Unlinked at once, where the system allows, so that a kill leaves nothing behind.
		_ = os.Remove(file.Name())
		s.file = file
	}
	n, err := s.file.Write(s.tail)
	s.written, s.tail = s.written+int64(n), s.tail[:0]
	return s.failure(err)
}

// Each visits the records in the order they were added. A record is valid only
// during its visit.
func (s *Spool) Each(visit func(record []byte) error) error {
	for records := s.between(0, s.size()); ; {
		if more, err := records.next(); !more {
			return s.failure(err)
		}
		if err := visit(records.record); err != nil {
			return err
		}
	}
}

// Close frees the file.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
	*s = Spool{dir: s.dir}
}

func (s *Spool) size() int64 { return s.written + int64(len(s.tail)) }

func (s *Spool) failure(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot keep temporary data in %s: %w; check the folder and its free space, and try again", s.dir, err)
}

// cursor reads a stretch of a spool.
type cursor struct {
	source *bufio.Reader
	record []byte
}

func (s *Spool) between(start, end int64) *cursor {
	var source io.Reader = bytes.NewReader(s.tail[max(start-s.written, 0):max(end-s.written, 0)])
	if start < s.written {
		source = io.MultiReader(io.NewSectionReader(s.file, start, min(end, s.written)-start), source)
	}
	return &cursor{source: bufio.NewReaderSize(source, readBuffer)}
}

func (c *cursor) next() (more bool, err error) {
	size, err := binary.ReadUvarint(c.source)
	if errors.Is(err, io.EOF) {
		return false, nil
	}
	if err == nil {
		c.record = slices.Grow(c.record[:0], int(size))[:size]
		_, err = io.ReadFull(c.source, c.record)
	}
	return err == nil, err
}
