package reader

import (
	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
)

// visit reads a row, or holds it and those after it until the file settles how to.
func (r *reader[Value]) visit(row *table.Row) error {
	if row.Header != r.header {
		if isUnits, err := r.useHeader(row); isUnits || err != nil {
			return err
		}
	}
	if len(r.blank) > 0 {
		r.seeValues(row)
	}
	learned := r.cells.dialect.learned
	result := r.judge(row, r.cells.Binding)
	if r.cells.fatal != nil {
		return r.cells.fatal
	}
	if len(r.held) == 0 && r.cells.Unsettled == nil {
		return r.deliver(result)
	}
	r.held = append(r.held, heldRow{row.Clone(), r.cells.Binding})
	if r.heldBytes += celltext.RowBytes(row); r.heldBytes > MaxHeld {
		r.cells.dialect.final = true
	} else if r.cells.dialect.learned == learned {
		return nil
	}
	return r.release()
}

// release delivers the held rows, up to the first that is still unsettled.
func (r *reader[Value]) release() error {
	current := r.cells.Binding
	defer func() { r.cells.Binding = current }()
	for ; len(r.held) > 0; r.held = r.held[1:] {
		row := &r.held[0].row
		result := r.judge(row, r.held[0].binding)
		switch c := &r.cells; {
		case c.fatal != nil:
			return c.fatal
		case c.Unsettled != nil && c.dialect.final:
			return &tourkit.InputError{Place: row.Place(), Cause: c.Unsettled.Error()}
		case c.Unsettled != nil:
			return nil
		}
		r.heldBytes -= celltext.RowBytes(row)
		if err := r.deliver(result); err != nil {
			return err
		}
	}
	r.held = nil
	return nil
}

// judge reads a row, and leaves the verdict in r.cells.
func (r *reader[Value]) judge(row *table.Row, bound *columns.Binding) Outcome[Value] {
	c := &r.cells
	c.Row, c.Binding, c.verdict = row, bound, verdict{Traits: Traits{Absent: bound.Unfilled}}
	result := Outcome[Value]{From: c.place()}
	if !bound.IsComplete() && row.Fault == "" && r.Schema != columns.Trip { // A day may have nothing of its own.
		c.Fault = r.binder.Explain("", bound)
	} else if c.checkShape(); c.Fault == nil {
		result.Value = r.Parse(c)
	}
	if result.Traits = c.Traits; c.Skipped == "" {
		result.Digest = c.digestUnread()
	}
	if c.Fault != nil || c.Skipped != "" {
		c.Unsettled = nil
	}
	if c.Fault != nil && c.Skipped == "" {
		result.Reject = &citydb.Reject{Place: result.From, Reason: celltext.Shorten(c.Fault.Error(), 600), Row: rowText(row)}
	}
	return result
}

func (r *reader[Value]) deliver(result Outcome[Value]) error {
	if r.cells.Skipped != "" {
		r.notes.Skipped[string(r.cells.Skipped)]++
		return nil
	}
	return r.emit(result)
}
