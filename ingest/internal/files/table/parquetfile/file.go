// Package parquetfile streams the rows of a Parquet or GeoParquet file as text.
// It holds one page of each column at a time.
package parquetfile

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/parquet-go/parquet-go"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table/shape"
)

// Errors that are no sign of damage.
var (
	ErrTooLong    = errors.New("a row is too long")
	ErrLargePages = fmt.Errorf("a page of each column takes more than the limit of %d MiB", maxPages>>20)
)

// File is an open Parquet file.
type File struct {
	// Names are those of a row's cells. A nested value is parent.key, and the first
	// of a list of objects is parent[0].key. A list of values has semicolons between them.
	Names []string
	// Shape is the index of the latitude of the geometry's centroid, or -1. Its
	// longitude follows. Both names are empty.
	Shape  int
	System shape.System
	// Maps lists the cells that hold a map's keys. Its values follow, and both have
	// [MapSeparator] after each item. Both names are the map's.
	Maps []int

	file     *parquet.File
	input    io.ReaderAt
	columns  []column
	geometry geometry
	// durations has the unit of each column that Arrow or pandas stored as a bare count.
	durations map[string]time.Duration
}

// MapSeparator ends each key and each value of a map.
const MapSeparator = "\x00"

// Open reads a file's footer.
func Open(input io.ReaderAt, size int64) (f *File, err error) {
	f = &File{input: input, Shape: -1, System: shape.System{Degrees: true}}
	return f, guard(func() (err error) {
		f.file, err = parquet.OpenFile(input, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.FileCompressionCodecs(boundedCodecs()...))
		if err != nil {
			return err
		}
		if err := f.findGeometry(); err != nil {
			return err
		}
		f.findDurations()
		for _, top := range f.file.Root().Columns() {
			f.addTop(top)
		}
		return nil
	})
}

// guard turns a panic of the library, which trusts a file's indexes, into an error.
func guard(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return call()
}

// Row is one row. Its strings last, but not their slice.
type Row struct {
	// Number counts from 1.
	Number int
	Cells  []string
	// Fault is that of a geometry which cannot be read.
	Fault error
	// Packed says how each cell holds its value. It is nil where all are text.
	Packed []Packing
}

// Rows reads the row groups in order.
type Rows struct {
	// Outside counts the rows of the groups that were passed over.
	Outside int

	*File
	box     *geo.Box
	longest int
	groups  []parquet.RowGroup
	next    int
	left    int64
	cursors []cursor
	packed  []Packing
	block   block
	row     Row
}

// Rows starts at the first row. It passes over each group that lies wholly
// outside the box, if there is one, and fails at a row with more text than longest.
func (f *File) Rows(box *geo.Box, longest int) *Rows {
	return &Rows{File: f, box: box, longest: longest, groups: f.file.RowGroups(), row: Row{Cells: make([]string, len(f.Names))}}
}

// Next gives the next row, or io.EOF. With ErrTooLong it gives that row's number.
func (r *Rows) Next() (*Row, error) {
	if r.block.taken == len(r.block.faults) {
		if err := guard(r.fill); err != nil {
			return &Row{Number: r.row.Number + len(r.block.faults) + 1}, err
		}
	}
	r.row.Number++
	r.row.Fault, r.row.Packed = r.block.take(r.row.Cells), r.block.packed
	return &r.row, nil
}

// Close gives back the pages that are held.
func (r *Rows) Close() {
	for i := range r.cursors {
		r.cursors[i].close()
	}
	r.cursors = r.cursors[:0]
}

func (r *Rows) nextGroup() error {
	if r.Close(); r.next == len(r.groups) {
		return io.EOF
	}
	index := r.next
	group := r.groups[index]
	if r.next++; group.NumRows() < 0 || (len(r.columns) == 0 && group.NumRows() > 0) {
		return errors.New("a row group has no values")
	}
	if r.box != nil && r.isOutside(index, *r.box) {
		r.Outside += int(group.NumRows())
		r.row.Number += int(group.NumRows())
		return nil
	}
	if err := r.checkPages(index); err != nil {
		return err
	}
	chunks := group.ColumnChunks()
	for _, c := range r.columns {
		r.cursors = append(r.cursors, cursor{pages: chunks[c.leaf.Index()].Pages()})
	}
	r.left = group.NumRows()
	return nil
}
