// Package reader turns the rows of files into values and rejects, in the files' order.
// A row that has two readings waits until the rest of its file settles which is meant.
package reader

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
)

// MaxHeld is the memory, in bytes, for rows that wait for their file to settle
// how it writes dates or numbers.
const MaxHeld = 64 << 20

// Kind is how to read one kind of row.
type Kind[Value any] struct {
	Schema *columns.Schema
	// Parse may be called twice for one row, so it changes nothing but c.
	Parse func(c *Cells) Value
	// Reshape, if set, recognises a second shape of table. It may change the
	// options, and gives the visitor that stands in front of visit.
	Reshape func(options *table.Options, warn *report.Warnings, visit func(*table.Row) error) func(*table.Row) error
	// Adjust, if set, changes a new binding in the light of the file's first rows.
	Adjust func(*columns.Binding, *columns.Sample, *report.Warnings)
}

// reader turns the rows of files into values and rejects, in the files' order.
type reader[Value any] struct {
	Kind[Value]
	options Options
	binder  *columns.Binder
	emit    func(Outcome[Value]) error
	notes   *report.Notes
	parts   *table.Parts

	cells  Cells
	header *table.Header
	// bindings saves binding again each set of JSON keys that recurs.
	bindings map[string]*columns.Binding
	seen     [field.Count]bool
	// blank is the fields that have a column, and no value so far.
	blank []blankField

	// sample gathers the file's first rows. None is read until it is full.
	sample   *columns.Sample
	sampling bool

	held      []heldRow
	heldBytes int
}

// Outcome is a row's value, or else why it is bad.
type Outcome[Value any] struct {
	Value  Value
	From   citydb.Place
	Reject *citydb.Reject
	Traits
}

type heldRow struct {
	row     table.Row
	binding *columns.Binding
}

func (r *reader[Value]) readFile(ctx context.Context, source Source) error {
	encoding, err := r.options.encoding()
	if err != nil {
		return err
	}
	r.cells = Cells{Schema: r.Schema, dialect: newDialect(r.options), Warnings: &r.notes.Warnings, Spell: r.options.Spell}
	r.header, r.bindings, r.seen = nil, map[string]*columns.Binding{}, [field.Count]bool{}
	r.sample, r.sampling, r.blank = &columns.Sample{}, true, nil
	skips := false
	options := table.Options{
		Match: r.binder.Match, Headless: r.binder.Headerless, Encoding: encoding, Clocks: r.Schema != columns.Photos,
		Layer: r.options.Layer, Box: r.boxHint(), Parts: r.parts,
		Warn: func(message string) { r.notes.Warnings.Add("%s", message) },
		Skip: func(reason string, records int) {
			r.notes.Skipped[reason], skips = r.notes.Skipped[reason]+records, true
		},
	}
	visit := r.take
	if r.Reshape != nil {
		visit = r.Reshape(&options, &r.notes.Warnings, r.take)
	}
	if err = source.read(ctx, options, visit); err == nil && r.sampling {
		err = r.readSample()
	}
	if missed := new(table.NoHeaderError); errors.As(err, &missed) {
		return r.binder.Explain(missed.Place, r.binder.Bind(missed.Names, nil))
	} else if layers, several := errors.AsType[*table.LayerError](err); several {
		return columns.ExplainLayers(layers, r.options.Spell)
	} else if err != nil || (r.header == nil && skips) {
		return err
	}
	if r.header == nil {
		return &tourkit.InputError{Place: source.Path, Cause: "it holds no " + r.Schema.Noun + "s", Remedy: "check that it was saved or downloaded in full"}
	}
	if err := r.binder.CheckNamed(source.Path, func(f field.Field) bool { return r.seen[f] }, r.header.Names); err != nil {
		return err
	}
	r.noteBlank(source.Path)
	r.cells.dialect.final = true
	return r.release()
}

// boxHint is the box for a format that can skip by it, which goes by the usual columns.
func (r *reader[Value]) boxHint() *geo.Box {
	for _, f := range []field.Field{field.Lat, field.Lon, field.Point} {
		if r.binder.IsNamed(f) {
			return nil
		}
	}
	return r.options.Box
}

// take holds rows back until the sample is full.
func (r *reader[Value]) take(row *table.Row) error {
	switch {
	case !r.sampling:
		return r.visit(row)
	case r.sample.Add(row):
		return r.readSample()
	default:
		return nil
	}
}

func (r *reader[Value]) readSample() error {
	r.sampling = false
	r.sample.Index()
	for i := range r.sample.Rows {
		if err := r.visit(&r.sample.Rows[i]); err != nil {
			return err
		}
	}
	return nil
}
