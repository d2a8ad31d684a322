package citydb

import (
	"database/sql/driver"
	"fmt"
	"slices"
	"strings"
	"time"

	"tourkit/internal/citydb/batch"
)

// provenance is the columns that every row of a statement shares.
var provenance = []string{"source", "load_id", "fetched_at"}

// upserter writes a load's rows and counts what became of them. A batch of new
// rows takes one statement. Of the others, only those that differ are read back.
type upserter struct {
	*staging
	load                   *Load
	insert, compare, renew *batch.Statement
	updates                *updater
	ties                   *ties

	bound batch.Values
	// pending holds the batch's rows as they were staged, each up to its place in ends.
	pending []byte
	ends    []int
	// before is the load's counts when the upserter was made.
	before  int
	scratch []driver.Value
}

// rowWriter takes the rows of a load in key order, each key once.
type rowWriter interface {
	upsert(staged []byte, row stagedRow) error
	finish() error
	close()
}

func (l *Load) newWriter(s *staging) rowWriter {
	if s.target == poiTarget {
		return &poiWriter{load: l}
	}
	return l.newUpserter(s)
}

func (l *Load) newUpserter(s *staging) *upserter {
	// Binding a value costs about as much as storing it, so columns that no row has are left out.
	columns := slices.Concat(provenance, s.keys, s.given.of(s.values))
	if s.ordered {
		columns = append(columns, s.order)
	}
	names := strings.Join(columns, ", ")
	insert := fmt.Sprintf("INSERT OR FAIL INTO %s (%s) VALUES", s.table, names)
	row := "(?1,?2,?3" + strings.Repeat(",?", len(columns)-len(provenance)) + ")"
	u := &upserter{
		staging: s, load: l, updates: l.tx.newUpdater(s.table, s.keys...), ties: newTies(l), before: l.counts.Added,
		insert:  l.tx.newStatement(insert, row, "ON CONFLICT DO NOTHING"),
		compare: l.tx.newStatement(fmt.Sprintf("WITH v (%s) AS (VALUES", names), row, ") "+s.differing()),
		renew:   l.tx.newStatement(insert, row, "ON CONFLICT DO UPDATE SET fetched_at = excluded.fetched_at WHERE source = excluded.source"),
	}
	u.bound.Add(l.info.Source, l.ID, time.Now().Unix())
	return u
}

// differing selects the stored rows that may differ from those of a batch, v.
func (s *staging) differing() string {
	list := func(table string, columns []string) string { return table + strings.Join(columns, ", "+table) }
	given := s.given.of(s.values)
	return fmt.Sprintf("SELECT %s, t.source FROM v CROSS JOIN %s t USING (%s) WHERE (%s) IS NOT (%s)",
		list("t.", slices.Concat(s.keys, s.values)), s.table, list("", s.keys), list("t.", given), list("v.", given))
}

func (u *upserter) upsert(staged []byte, row stagedRow) error {
	u.scratch = row.record.appendValues(u.scratch[:0])
	for i, value := range u.scratch {
		if column := i - len(u.keys); column < 0 || u.given.has(column) {
			u.bound.Add(value)
		}
	}
	if u.ordered {
		u.bound.Add(OrNull(row.order))
	}
	u.pending = append(u.pending, staged...)
	if u.ends = append(u.ends, len(u.pending)); len(u.ends) < batch.Rows {
		return nil
	}
	return u.flush()
}

func (u *upserter) flush() error {
	rows, values := len(u.ends), u.bound
	defer func() { u.bound, u.pending, u.ends = values[:len(provenance)], u.pending[:0], u.ends[:0] }()
	if rows == 0 {
		return nil
	}
	counts := &u.load.counts
	added, err := u.insert.Run(rows, values)
	if counts.Added += added; err != nil || added == rows {
		return err
	}
	stored, err := u.compare.Query(rows, values)
	if err != nil {
		return err
	}
	updated, err := u.correctAll(stored)
	counts.Updated += updated
	counts.Unchanged += rows - added - updated
	if err == nil && u.load.info.Crawled {
		_, err = u.renew.Run(rows, values)
	}
	return err
}

// correctAll pairs the batch's rows with the stored ones that may differ.
func (u *upserter) correctAll(stored [][]driver.Value) (updated int, err error) {
	if len(stored) == 0 && !u.ordered {
		return 0, nil
	}
	keyOf := func(row []driver.Value) (key [3]driver.Value) {
		copy(key[:], row[:len(u.keys)])
		return key
	}
	byKey := make(map[[3]driver.Value][]driver.Value, len(stored))
	for _, row := range stored {
		byKey[keyOf(row)] = row
	}
	start := 0
	for _, end := range u.ends {
		row := u.decode(u.pending[start:end])
		given := row.record.appendValues(nil)
		if err := u.ties.note(given[0], row.order); err != nil {
			return updated, err
		}
		if before := byKey[keyOf(given)]; before != nil {
			if changed, err := u.correct(u.newCorrection(row, before, given)); err != nil {
				return updated, err
			} else if changed {
				updated++
			}
		}
		start = end
	}
	return updated, nil
}

func (u *upserter) finish() error {
	if err := u.flush(); err != nil {
		return err
	}
	if err := u.ties.reorderGrown(); err != nil || u.target != photoTarget || u.load.counts.Added == u.before {
		return err
	}
	return u.load.tx.Exec(`UPDATE city SET stale = 1 WHERE NOT stale`)
}

func (u *upserter) close() {
	u.insert.Close()
	u.compare.Close()
	u.renew.Close()
	u.updates.close()
	u.ties.close()
}
