package citydb

import (
	"bytes"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/internal/spill"
)

// target describes a table that loads fill.
type target struct {
	table, noun string
	// A row's record holds its keys and then its values.
	keys, values []string
	// order, if set, is a last column that is no part of the row's meaning. A
	// stored row keeps it unless one of reorders changes.
	order    string
	reorders Columns
	// annotations are the columns that no service gives. A row in which only they
	// change is still its source's, to be refreshed, credited and purged as such.
	annotations Columns
	// reconcile, if set, has the last word on what a stored row becomes.
	reconcile func(*Load, *correction)
}

// staging holds rows until they can be stored in key order. That brings the
// meanings of one id together, and fills the table's pages one after another
// however large it is.
type staging struct {
	*target
	rows   *spill.Sorter
	places []string
	// given is the columns that some row has, and ordered is true if some row has an order.
	given   Columns
	ordered bool
	// unread is as [Load.MarkUnread] left it.
	unread uint32
	first  *firstKeys
	// Scratch space for one row.
	key, value []byte
	record     record
}

// stage gives the staging area, with empty scratch space.
func (l *Load) stage(t *target) *staging {
	if l.staged == nil {
		l.staged = &staging{target: t, rows: spill.NewSorter(l.tx.TempDir()), first: &l.changes.first}
	}
	if l.staged.target != t {
		panic("a load takes rows of one kind")
	}
	l.staged.key, l.staged.record = l.staged.key[:0], l.staged.record[:0]
	return l.staged
}

// MarkUnread gives a digest of the cells that are not stored, for the rows that are added
// next. A repeated row counts as unchanged only if it has the digest of the first.
func (l *Load) MarkUnread(digest uint32) {
	if l.staged == nil {
		l.stage(map[tourkit.Kind]*target{tourkit.KindPOIs: poiTarget, tourkit.KindPhotos: photoTarget, tourkit.KindTravel: travelTarget}[l.info.Kind])
	}
	l.staged.unread = digest
}

// add sets aside the row in the scratch space.
func (s *staging) add(from Place, order int64, lacks Columns) error {
	s.first.note(s.target, s.record)
	s.given, s.ordered = s.given|^lacks, s.ordered || order != 0
	if len(s.places) == 0 || s.places[len(s.places)-1] != from.Name {
		s.places = append(s.places, from.Name)
	}
	s.value = spill.AppendInt(spill.AppendInt(spill.AppendInt(s.value[:0], len(s.places)-1), from.Line), order)
	s.value = append(spill.AppendInt(spill.AppendInt(s.value, int(lacks)), int64(s.unread)), s.record...)
	return s.rows.Add(s.key, s.value)
}

type stagedRow struct {
	from   Place
	order  int64
	lacks  Columns
	unread uint32
	record record
}

func (s *staging) decode(value spill.Fields) stagedRow {
	from := Place{Name: s.places[value.Int()], Line: int(value.Int())}
	order, lacks := value.Int(), Columns(value.Int())
	unread := uint32(value.Int())
	return stagedRow{from, order, lacks, unread, record(value)}
}

// store writes the first meaning of each key, and rejects the others.
func (l *Load) store(s *staging) error {
	writer := l.newWriter(s)
	defer writer.close()
	var firstKey, firstValue []byte
	err := s.rows.Each(func(key, value []byte) error {
		row := s.decode(value)
		if firstValue != nil && bytes.Equal(key, firstKey) {
			return l.repeated(s.target, s.decode(firstValue), row)
		}
		firstKey, firstValue = append(firstKey[:0], key...), append(firstValue[:0], value...)
		return writer.upsert(value, row)
	})
	if err != nil {
		return err
	}
	return writer.finish()
}

// countRepeat counts a row that adds nothing to the first of its key.
func (l *Load) countRepeat(first, again stagedRow) {
	if first.unread == again.unread {
		l.counts.Unchanged++
	} else if l.changes.Lookalikes.Rows++; l.changes.Lookalikes.Rows == 1 {
		l.changes.Lookalikes.Place = again.from
	}
}

func (l *Load) repeated(t *target, first, again stagedRow) error {
	if bytes.Equal(first.record, again.record) {
		l.countRepeat(first, again)
		return nil
	}
	before, after := first.record.appendValues(nil), again.record.appendValues(nil)
	var cells, differing []string
	for i, value := range after {
		cell := ""
		if value != nil {
			cell = fmt.Sprint(value)
		}
		cells = append(cells, cell)
		if column := i - len(t.keys); column >= 0 && value != before[i] && !again.lacks.has(column) {
			differing = append(differing, strings.TrimPrefix(t.values[column], "given_"))
		}
	}
	if len(differing) == 0 {
		l.countRepeat(first, again)
		return nil
	}
	where := "an earlier row"
	if first.from.Line > 0 {
		where = fmt.Sprintf("line %d", first.from.Line)
	}
	if first.from.Name != again.from.Name {
		where += " of " + first.from.Name
	}
	reason := fmt.Sprintf("%s %s has two meanings: %s gives another %s; keep one of the rows, or give each its own id",
		t.noun, strings.Join(cells[:min(len(t.keys), 2)], " to "), where, strings.Join(differing, ", "))
	return l.Reject(Reject{Place: again.from, Reason: reason, Row: strings.Join(cells, ",")})
}
