package citydb

import (
	"context"
	"slices"
	"strings"
	"time"

	"tourkit/internal/citydb/dbfile"
)

// shownRows is how many rows a dry run shows.
const shownRows = 5

// OpenCopy opens a temporary copy of the database at path, as [dbfile.OpenCopy] does.
func OpenCopy(ctx context.Context, path string, config dbfile.Config) (*DB, error) {
	opened := time.Now()
	file, err := dbfile.OpenCopy(ctx, path, config)
	if err != nil {
		return nil, err
	}
	return &DB{file: file, opened: opened}, nil
}

// IsDryRun reports whether what is written will be thrown away.
func (tx *Tx) IsDryRun() bool { return tx.db.file.IsCopy() }

// Excerpt is a few rows of a table, as text. NULL is empty.
type Excerpt struct {
	Header []string
	Rows   [][]string
}

// firstKeys names the first few rows that were given for a table.
type firstKeys struct {
	of   *target
	keys [][]string
}

func (f *firstKeys) note(t *target, row record) {
	if len(f.keys) == shownRows {
		return
	}
	key := make([]string, len(t.keys))
	for i, value := range row.appendValues(nil)[:len(key)] {
		key[i], _ = value.(string)
	}
	if f.of = t; !slices.ContainsFunc(f.keys, func(other []string) bool { return slices.Equal(key, other) }) {
		f.keys = append(f.keys, key)
	}
}

// FirstRows reads back the first few rows of a finished load, in the order in which they came.
func (l *Load) FirstRows() (Excerpt, error) { return l.tx.excerpt(l.changes.first) }

// FirstPOIs reads the first few of some POIs.
func (tx *Tx) FirstPOIs(ids []string) (Excerpt, error) {
	var first firstKeys
	for _, id := range ids {
		first.note(poiTarget, record{}.text(id))
	}
	return tx.excerpt(first)
}

func (tx *Tx) excerpt(first firstKeys) (Excerpt, error) {
	found := Excerpt{Header: []string{}, Rows: [][]string{}}
	if first.of == nil {
		return found, nil
	}
	found.Header = slices.Concat(first.of.keys, first.of.values)
	var cells []string
	for _, column := range found.Header {
		if column == "taken_at" {
			column = `strftime('%Y-%m-%dT%H:%M:%SZ', taken_at, 'unixepoch')`
		}
		cells = append(cells, "ifnull("+column+", '') || ''")
	}
	query := "SELECT " + strings.Join(cells, ", ") + " FROM " + first.of.table + " WHERE " + strings.Join(first.of.keys, " = ? AND ") + " = ?"
	for _, key := range first.keys {
		var args []any
		for _, part := range key {
			args = append(args, part)
		}
		rows, err := Collect(tx, query, func(row *[]string) (into []any) {
			*row = make([]string, len(cells))
			for i := range *row {
				into = append(into, &(*row)[i])
			}
			return into
		}, args...)
		if err != nil {
			return found, err
		}
		found.Rows = append(found.Rows, rows...)
	}
	return found, nil
}
