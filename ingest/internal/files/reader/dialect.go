package reader

import "tourkit/internal/units"

// dialect is what a file has shown so far of how it writes dates and numbers.
type dialect struct {
	order units.DateOrder
	// orderLine is the line that proved the order, or 0 where the user gave it.
	orderLine int

	mark units.DecimalMark

	// count is the unit of the times that are numbers, and countLine proved it.
	count     timeCount
	countLine int
	// unlikeSerials is true once a time has been a number that no spreadsheet would write.
	unlikeSerials bool

	// windows1252 and ragged are true once the user has been told of each.
	windows1252, ragged bool
	// learned grows with each habit, and final is true once no more can be learned.
	learned int
	final   bool
	// positionKey is that of positionName, the last header of a position in one cell.
	positionName, positionKey string
	// mode is that of the file's trips, first seen on modeLine.
	mode     string
	modeLine int
}

func newDialect(options Options) dialect {
	return dialect{order: options.DateOrder, mark: options.DecimalMark}
}

func (h *dialect) noteMark(proves units.DecimalMark) {
	if h.mark == "" && proves != "" {
		h.mark = proves
		h.learned++
	}
}

// NoteMark records the decimal mark that a cell has proved, if it is the file's first.
func (c *Cells) NoteMark(proves units.DecimalMark) { c.dialect.noteMark(proves) }

// FirstMode gives the mode of the file's first trip, and its line. That may be this row, which is by mode.
func (c *Cells) FirstMode(mode string) (first string, line int) {
	if c.dialect.mode == "" {
		c.dialect.mode, c.dialect.modeLine = mode, c.Row.Line
	}
	return c.dialect.mode, c.dialect.modeLine
}
