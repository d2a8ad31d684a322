package files

import (
	"tourkit"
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
	c.row, c.binding, c.verdict = row, bound, verdict{traits: traits{absent: bound.unfilled}}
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
