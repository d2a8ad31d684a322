package files

import (
	"context"
	"errors"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
)

// maxHeld is the memory, in bytes, for rows that wait for their file to settle
// how it writes dates or numbers.
const maxHeld = 64 << 20

// kind is how to read one kind of row.
type kind[Value any] struct {
	layout *layout
	// parse may be called twice for one row, so it changes nothing but c.
	parse func(c *cells) Value
	// reshape, if set, recognises a second shape of table.
	reshape *matrix
	// adjust, if set, changes a new binding in the light of the file's first rows.
	adjust func(*binding, *sample, *warnings)
}

// reader turns the rows of files into values and rejects, in the files' order.
type reader[Value any] struct {
	kind[Value]
	options Options
	binder  *binder
	emit    func(outcome[Value]) error
	notes   *notes

	cells  cells
	header *table.Header
	// bindings saves binding again each set of JSON keys that recurs.
	bindings map[string]*binding
	seen     [fieldCount]bool

	// sample gathers the file's first rows. None is read until it is full.
	sample   *sample
	sampling bool

	held      []heldRow
	heldBytes int
}

// outcome is a row's value, or else why it is bad.
type outcome[Value any] struct {
	value  Value
	from   citydb.Place
	reject *citydb.Reject
	traits
}

type heldRow struct {
	row     table.Row
	binding *binding
}

// notes is what a read found besides its rows.
type notes struct {
	warnings warnings
	skipped  map[string]int
	// renamed lists field=header for the headers that are not plain spellings.
	renamed, ignored []string
}

func (r *reader[Value]) readFile(ctx context.Context, source Source) error {
	encoding, err := r.options.encoding()
	if err != nil {
		return err
	}
	r.cells = cells{layout: r.layout, dialect: newDialect(r.options), warnings: &r.notes.warnings, spell: r.options.Spell}
	r.header, r.bindings, r.seen = nil, map[string]*binding{}, [fieldCount]bool{}
	r.sample, r.sampling = &sample{}, true
	skips := false
	options := table.Options{
		Match: r.binder.match, Headless: r.binder.headless, Encoding: encoding, Clocks: r.layout != photoLayout,
		Layer: r.options.Layer, Box: r.boxHint(),
		Warn: func(message string) { r.notes.warnings.add("%s", message) },
		Skip: func(reason string, records int) {
			r.notes.skipped[reason], skips = r.notes.skipped[reason]+records, true
		},
	}
	visit := r.take
	if r.reshape != nil {
		options.Match, visit = r.reshape.wrap(r.binder.match, r.take)
		options.Document = r.reshape.document(&r.notes.warnings, r.take)
	}
	if err = source.read(ctx, options, visit); err == nil && r.sampling {
		err = r.readSample()
	}
	if missed := new(table.NoHeaderError); errors.As(err, &missed) {
		return r.binder.explain(missed.Place, r.binder.bind(missed.Names, nil))
	} else if layers, several := errors.AsType[*table.LayerError](err); several {
		return explainLayers(layers, r.options.Spell)
	} else if err != nil || (r.header == nil && skips) {
		return err
	}
	if r.header == nil {
		return &tourkit.InputError{Place: source.Path, Cause: "it holds no " + r.layout.noun + "s", Remedy: "check that it was saved or downloaded in full"}
	}
	if err := r.binder.unfound(source.Path, func(f field) bool { return r.seen[f] }, r.header.Names); err != nil {
		return err
	}
	r.cells.dialect.final = true
	return r.release()
}

// boxHint is the box for a format that can skip by it, which goes by the usual columns.
func (r *reader[Value]) boxHint() *geo.Box {
	for _, f := range []field{fieldLat, fieldLon, fieldPoint} {
		if _, named := r.binder.chosen[f]; named {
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
	case r.sample.add(row):
		return r.readSample()
	default:
		return nil
	}
}

func (r *reader[Value]) readSample() error {
	r.sampling = false
	r.sample.index()
	for i := range r.sample.rows {
		if err := r.visit(&r.sample.rows[i]); err != nil {
			return err
		}
	}
	return nil
}
