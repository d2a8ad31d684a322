package table

import (
	"cmp"
	"errors"
	"io"
	"strings"
)

// maxHeldItems is the memory, in bytes, for items that wait to learn whether
// their list is one of records.
const maxHeldItems = 16 << 20

// list is what is known of the arrays at one path, which recurs on each page.
// It holds records if any item is one.
type list struct {
	wanted bool
	// held are the items that came before the first record, as far as they fit.
	held             []heldItem
	waiting, objects int
}

type heldItem struct {
	line int
	// record is nil for an item that is not an object.
	record *record
}

const notAnObject = "the item is not an object; remove it"

// readTopArray reads an array of records or of pages, or a grid.
func (j *jsonFile) readTopArray() error {
	grid := false
	if _, err := j.try(func(s *scanner) error {
		s.at++
		if grid = s.peek() == '['; grid {
			s.at++
		}
		if s.peek() == 0 {
			return errCutShort
		}
		grid = grid && s.peek() != '{'
		return nil
	}); err != nil {
		return err
	}
	if grid {
		return j.readGrid()
	}
	return j.readItems(&list{wanted: true})
}

func (j *jsonFile) readList(path string) error {
	if j.lists[path] == nil {
		if len(j.lists) >= maxColumns || len(path) > maxPath {
			path = "" // Too many to tell apart.
		}
		j.lists[strings.Clone(path)] = cmp.Or(j.lists[path], &list{})
	}
	return j.readItems(j.lists[path])
}

const maxPath = 1 << 10

func (j *jsonFile) readItems(l *list) error {
	return j.items(func(string) error {
		switch line := j.line; j.rest[0] {
		case '{':
			return j.readItem(l)
		case '[':
			if strings.HasPrefix(strings.TrimSpace(j.rest[1:]), "{") {
				return j.readItems(l)
			}
			fallthrough
		default:
			if err := j.skipValue(); err != nil {
				return err
			}
			return j.offer(l, heldItem{line: line})
		}
	})
}

func (j *jsonFile) readItem(l *list) error {
	n, err := j.try(j.readRecord)
	if err != nil && !l.wanted && (j.full() || errors.Is(err, errTooWide)) {
		return j.readEnvelope("")
	} else if err != nil {
		return err
	}
	if page, err := j.isPage(); err != nil {
		return err
	} else if page {
		return j.readEnvelope("")
	}
	if !l.wanted && j.noteClosest().fits {
		if err := j.want(l); err != nil {
			return err
		}
	}
	line := j.line
	j.skip(n)
	return j.offer(l, heldItem{line, &j.record})
}

// offer visits an item of a list of records, and holds that of any other list.
func (j *jsonFile) offer(l *list, item heldItem) error {
	switch {
	case l.wanted && item.record == nil:
		return j.out.reject(item.line, notAnObject)
	case l.wanted:
		return j.emit(item.line, item.record)
	}
	if l.waiting++; item.record != nil {
		l.objects++
	}
	if j.heldBytes < maxHeldItems {
		if r := item.record; r != nil {
			item.record = &record{names: cloneStrings(r.names), cells: cloneStrings(r.cells)}
		}
		l.held, j.heldBytes = append(l.held, item), j.heldBytes+item.size()
	}
	return nil
}

func (item heldItem) size() int {
	size := 64
	if item.record != nil {
		for i, name := range item.record.names {
			size += 32 + len(name) + len(item.record.cells[i])
		}
	}
	return size
}

// want marks a list as one of records, and visits the items that were waiting.
func (j *jsonFile) want(l *list) error {
	held := l.held
	j.passOver(skipUnheld, l.waiting-len(held))
	*l, j.listed = list{wanted: true}, true
	for _, item := range held {
		j.heldBytes -= item.size()
		if err := j.offer(l, item); err != nil {
			return err
		}
	}
	return nil
}

// countUnwanted counts the objects of the lists that never showed a record.
func (j *jsonFile) countUnwanted() {
	for _, l := range j.lists {
		j.passOver(skipOtherJSON, l.objects)
	}
}

// readGrid reads an array of arrays, of which the first is the header.
func (j *jsonFile) readGrid() error {
	j.skip(1)
	first := true
	return j.readRows(func(row *Row) error {
		_, more, err := j.nextItem(']', first)
		if first = false; err != nil {
			return err
		} else if !more {
			return io.EOF
		}
		row.Line = j.line
		err = j.take(func(s *scanner) error {
			if s.peek() != '[' {
				return s.unexpected("an array")
			}
			return j.record.read(s)
		})
		if row.Cells, row.Fault = j.record.cells, ""; j.record.list && isBlank(row.Cells) {
			row.Fault = "the row holds objects or arrays in place of values; remove it"
		}
		return err
	}, Header{})
}
