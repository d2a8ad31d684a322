package citydb

import (
	"database/sql/driver"
	"fmt"
	"slices"
	"strings"
	"time"
)

// provenance is the columns that every row of a statement shares.
var provenance = []string{"source", "load_id", "fetched_at"}

// upserter writes a load's rows and counts what became of them. A batch takes
// one statement for each outcome, and stops once all its rows are accounted for.
type upserter struct {
	load                   *Load
	insert, correct, renew statement
	batch
	pending int
	// addedBefore is the load's count when the upserter was made.
	addedBefore int
	photos      bool
}

func (l *Load) newUpserter(t *target) *upserter {
	values := slices.Clone(t.values)
	if t.order != "" {
		values = append(values, t.order)
	}
	base := statement{
		tx:     l.tx,
		before: fmt.Sprintf("INSERT OR FAIL INTO %s (%s) VALUES", t.table, strings.Join(slices.Concat(provenance, t.keys, values), ", ")),
		row:    "(?1,?2,?3" + strings.Repeat(",?", len(t.keys)+len(values)) + ")",
	}
	u := &upserter{load: l, insert: base, correct: base, renew: base, addedBefore: l.counts.Added, photos: t == photoTarget}
	u.insert.after = "ON CONFLICT DO NOTHING"
	u.correct.after = fmt.Sprintf("ON CONFLICT DO UPDATE SET %s WHERE (%s) IS NOT (%s) %s",
		assignments(slices.Concat(provenance, values)), strings.Join(values, ", "), "excluded."+strings.Join(values, ", excluded."), t.replaces)
	u.renew.after = "ON CONFLICT DO UPDATE SET fetched_at = excluded.fetched_at WHERE source = excluded.source"
	u.add(l.info.Source, l.ID, time.Now().Unix())
	return u
}

func assignments(columns []string) string {
	parts := make([]string, len(columns))
	for i, column := range columns {
		parts[i] = column + " = excluded." + column
	}
	return strings.Join(parts, ", ")
}

func (u *upserter) upsert(values []driver.Value) error {
	u.add(values...)
	if u.pending++; u.pending < batchRows {
		return nil
	}
	return u.flush()
}

func (u *upserter) flush() error {
	rows, values := u.pending, u.values
	u.pending, u.values = 0, u.values[:len(provenance)]
	if rows == 0 {
		return nil
	}
	counts := &u.load.counts
	added, err := u.insert.run(rows, values)
	if counts.Added += added; err != nil || added == rows {
		return err
	}
	updated, err := u.correct.run(rows, values)
	counts.Updated += updated
	counts.Unchanged += rows - added - updated
	if err == nil && u.load.info.Crawled {
		_, err = u.renew.run(rows, values)
	}
	return err
}

func (u *upserter) finish() error {
	if err := u.flush(); err != nil || !u.photos || u.load.counts.Added == u.addedBefore {
		return err
	}
	return u.load.tx.Exec(`UPDATE city SET stale = 1 WHERE NOT stale`)
}

func (u *upserter) close() {
	u.insert.close()
	u.correct.close()
	u.renew.close()
}
