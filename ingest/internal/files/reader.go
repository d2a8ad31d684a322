package files

import (
	"context"
	"errors"

	"tourkit"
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
	skips := false
	options := table.Options{
		Match: r.binder.match, Encoding: encoding, Clocks: r.layout != photoLayout,
		Layer: r.options.Layer, Box: r.options.Box,
		Warn: func(message string) { r.notes.warnings.add("%s", message) },
		Skip: func(reason string, records int) {
			r.notes.skipped[reason], skips = r.notes.skipped[reason]+records, true
		},
	}
	visit := r.visit
	if r.layout == photoLayout {
		options.Headless = yfccHeader
	}
	if r.reshape != nil {
		options.Match, visit = r.reshape.wrap(r.binder.match, r.visit)
	}
	err = source.read(ctx, options, visit)
	if missed := new(table.NoHeaderError); errors.As(err, &missed) {
		return r.binder.explain(missed.Place, r.binder.bind(missed.Names))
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

func (r *reader[Value]) visit(row *table.Row) error {
	if row.Header != r.header {
		if isUnits, err := r.useHeader(row); isUnits || err != nil {
			return err
		}
	}
	learned := r.cells.dialect.learned
	result := r.judge(row, r.cells.binding)
	if r.cells.fatal != nil {
		return r.cells.fatal
	}
	if len(r.held) == 0 && r.cells.unsettled == nil {
		return r.deliver(result)
	}
	r.held = append(r.held, heldRow{row.Clone(), r.cells.binding})
	if r.heldBytes += rowBytes(row); r.heldBytes > maxHeld {
		r.cells.dialect.final = true
	} else if r.cells.dialect.learned == learned {
		return nil
	}
	return r.release()
}

// release delivers the held rows, up to the first that is still unsettled.
func (r *reader[Value]) release() error {
	current := r.cells.binding
	defer func() { r.cells.binding = current }()
	for ; len(r.held) > 0; r.held = r.held[1:] {
		row := &r.held[0].row
		result := r.judge(row, r.held[0].binding)
		switch c := &r.cells; {
		case c.fatal != nil:
			return c.fatal
		case c.unsettled != nil && c.dialect.final:
			return &tourkit.InputError{Place: row.Place(), Cause: c.unsettled.Error()}
		case c.unsettled != nil:
			return nil
		}
		r.heldBytes -= rowBytes(row)
		if err := r.deliver(result); err != nil {
			return err
		}
	}
	r.held = nil
	return nil
}

func rowBytes(row *table.Row) int {
	size := 128
	for _, cell := range row.Cells {
		size += 16 + len(cell)
	}
	return size
}

// judge reads a row, and leaves the verdict in r.cells.
func (r *reader[Value]) judge(row *table.Row, bound *binding) outcome[Value] {
	c := &r.cells
	c.row, c.binding, c.verdict = row, bound, verdict{}
	result := outcome[Value]{from: c.place()}
	if len(bound.lacks) > 0 && row.Fault == "" {
		c.fault = r.binder.explain("", bound)
	} else if c.checkShape(); c.fault == nil {
		result.value = r.parse(c)
	}
	result.traits = c.traits
	if c.fault != nil || c.skipped != "" {
		c.unsettled = nil
	}
	if c.fault != nil && c.skipped == "" {
		result.reject = &citydb.Reject{Place: result.from, Reason: shorten(c.fault.Error(), 600), Row: rowText(row)}
	}
	return result
}

func (r *reader[Value]) deliver(result outcome[Value]) error {
	if r.cells.skipped != "" {
		r.notes.skipped[string(r.cells.skipped)]++
		return nil
	}
	return r.emit(result)
}
