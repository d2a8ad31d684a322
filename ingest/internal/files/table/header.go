package table

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// nextRow fills row with the next record of a grid, or returns io.EOF.
type nextRow func(row *Row) error

// readRows finds the header of a grid and visits the rows below it.
func (r reader) readRows(next nextRow, header Header) error {
	above := -1 // The last row that is read is the header, or the first of data.
	names, first, err := r.findHeader(func(row *Row) error {
		err := next(row)
		if row.Fault != "" || !isBlank(row.Cells) {
			above++
		}
		return err
	})
	if err != nil {
		return err
	}
	r.passOver(skipTitle, above)
	header.Names = names
	row := &Row{}
	if first != nil {
		row = first
	}
	for row.File, row.Header = r.name, &header; err == nil; err = next(row) {
		switch {
		case row.Fault == "" && isBlank(row.Cells):
		case row.Fault == "" && isComment(row.Cells):
			r.passOver(skipComment, 1)
		case repeats(row.Cells, names):
			r.passOver(skipHeader, 1)
		default:
			if err := r.visit(row); err != nil {
				return err
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// findHeader passes over titles and notes. Where the table has no header, it
// also returns the first row of data, which it has had to read.
func (r reader) findHeader(next nextRow) (names []string, first *Row, err error) {
	var closest *NoHeaderError
	row := &Row{}
	for titles := 0; titles <= maxTitle; {
		if err := next(row); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, nil, err
		}
		if isBlank(row.Cells) {
			continue
		}
		if titles++; titles == 1 && r.Headless != nil {
			if names := r.Headless(row.Cells); names != nil {
				return names, row, nil
			}
		}
		known, enough := r.Match(row.Cells)
		if enough {
			return cloneStrings(row.Cells), nil, nil
		}
		if closest == nil || known > closest.known || (known == closest.known && len(closest.Names) == 1 && len(row.Cells) > 1) {
			closest = &NoHeaderError{Place: place(r.name, row.Line), Names: cloneStrings(row.Cells), known: known}
		}
	}
	if closest == nil {
		return nil, nil, r.refuse(0, "it is empty", "check that it was saved or downloaded in full")
	}
	return nil, nil, closest
}

// isComment reports whether a row is a comment or a code fence.
func isComment(cells []string) bool {
	if len(cells) != 1 {
		return false
	}
	cell := strings.TrimSpace(cells[0])
	return strings.HasPrefix(cell, "#") || strings.HasPrefix(cell, "```")
}

func isBlank(cells []string) bool {
	if len(cells) == 1 {
		return strings.TrimSpace(strings.Trim(cells[0], " \t\x1a")) == "" // DOS ends a file with ^Z.
	}
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// repeats reports whether cells are the header again, as in files joined with cat.
func repeats(cells, names []string) bool {
	return len(cells) == len(names) && len(cells) > 1 && cells[1] == names[1] &&
		strings.Trim(cells[0], "\ufeff\"") == names[0] && slices.Equal(cells[1:], names[1:])
}
