package citydb

import (
	"bytes"
	"database/sql/driver"
	"fmt"
	"strings"

	"tourkit/internal/spill"
)

// target describes a table that loads fill.
type target struct {
	table, noun string
	// A row's record holds its keys and then its values.
	keys, values []string
	// order, if set, is a last column that is no part of the row's meaning.
	order string
	// replaces, if set, is a further condition on correcting a stored row.
	replaces string
}

// staging holds rows until they can be stored in key order. That brings the
// meanings of one id together, and fills the table's pages one after another
// however large it is.
type staging struct {
	*target
	rows   *spill.Sorter
	places []string
	// Scratch space for one row.
	key, value []byte
	record     record
}

// stage gives the staging area, with empty scratch space.
func (l *Load) stage(t *target) *staging {
	if l.staged == nil {
		l.staged = &staging{target: t, rows: spill.NewSorter(l.tx.TempDir())}
	}
	if l.staged.target != t {
		panic("a load takes rows of one kind")
	}
	l.staged.key, l.staged.record = l.staged.key[:0], l.staged.record[:0]
	return l.staged
}

// add sets aside the row in the scratch space.
func (s *staging) add(from Place, order int64) error {
	if len(s.places) == 0 || s.places[len(s.places)-1] != from.Name {
		s.places = append(s.places, from.Name)
	}
	s.value = spill.AppendInt(spill.AppendInt(spill.AppendInt(s.value[:0], len(s.places)-1), from.Line), order)
	s.value = append(s.value, s.record...)
	return s.rows.Add(s.key, s.value)
}

type stagedRow struct {
	from   Place
	order  int64
	record record
}

func (s *staging) decode(value spill.Fields) stagedRow {
	from := Place{Name: s.places[value.Int()], Line: int(value.Int())}
	order := value.Int()
	return stagedRow{from, order, record(value)}
}

// store writes the first meaning of each key, and rejects the others.
func (l *Load) store(s *staging) error {
	writer := l.newUpserter(s.target)
	defer writer.close()
	var firstKey, firstValue []byte
	var values []driver.Value
	err := s.rows.Each(func(key, value []byte) error {
		row := s.decode(value)
		if firstValue != nil && bytes.Equal(key, firstKey) {
			return l.repeated(s.target, s.decode(firstValue), row)
		}
		firstKey, firstValue = append(firstKey[:0], key...), append(firstValue[:0], value...)
		values = row.record.appendValues(values[:0])
		if s.order != "" {
			values = append(values, OrNull(row.order))
		}
		return writer.upsert(values)
	})
	if err != nil {
		return err
	}
	return writer.finish()
}

func (l *Load) repeated(t *target, first, again stagedRow) error {
	if bytes.Equal(first.record, again.record) {
		l.counts.Unchanged++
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
		if i >= len(t.keys) && value != before[i] {
			differing = append(differing, strings.TrimPrefix(t.values[i-len(t.keys)], "given_"))
		}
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
