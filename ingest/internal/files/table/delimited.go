package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

const unclosedQuote = "a quote is opened and not closed; close it, and write a quote inside a cell twice"

// delimited splits CSV and its relatives. Unlike encoding/csv it takes any line
// ends, bounds a record, and after a stray quote loses only that line.
type delimited struct {
	*text
	separator byte
	// unquoted is true for a layout whose quotes are plain text.
	unquoted bool
}

func (t *text) readDelimited() error {
	d := &delimited{text: t, separator: t.chooseSeparator()}
	if end, _ := lineEnd(t.rest, true); t.Headless != nil && d.separator == '\t' {
		d.unquoted = t.Headless(strings.Split(t.rest[:end], string(d.separator))) != nil
	}
	return t.readRows(d.next, Header{Separator: d.separator})
}

// chooseSeparator takes the one that best turns an early line into a header.
func (t *text) chooseSeparator() byte {
	best, bestScore := byte(','), 0
	for _, separator := range []byte(",;\t|") {
		trial := &delimited{text: &text{reader: t.reader, rest: t.rest, line: 1, ended: true}, separator: separator}
		header, _, err := t.findHeader(trial.next)
		var closest *NoHeaderError
		score := 0
		if err == nil {
			score = maxColumns*maxColumns + len(header)
		} else if errors.As(err, &closest) {
			score = closest.known*maxColumns + len(closest.Names)
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// next reads a record into row, or returns io.EOF.
func (d *delimited) next(row *Row) error {
	row.Line = d.line
	for !d.split(row) {
		if err := d.extend(); err != nil {
			return err
		}
	}
	switch {
	case row.Line == d.line:
		return io.EOF
	case len(row.Cells) > maxColumns:
		return d.refuse(row.Line, fmt.Sprintf("the row has more than the limit of %d columns", maxColumns), "check that this is the right file")
	case d.line > row.Line+1 && d.swallowsRows(row.Cells):
		row.Fault = "a quoted cell runs on over other rows; remove the stray quote"
	}
	return nil
}

// swallowsRows knows the cell between two stray quotes in one column: without
// them, each line would be a whole row, with numbers where the first has them.
func (d *delimited) swallowsRows(cells []string) bool {
	separator := string(d.separator)
	lines := strings.FieldsFunc(strings.Join(cells, separator), func(c rune) bool { return c == '\n' || c == '\r' })
	if len(lines) < 2 || len(cells) < 3 {
		return false
	}
	numbers := func(line string) (are []bool) {
		for cell := range strings.SplitSeq(line, separator) {
			_, err := strconv.ParseFloat(cell, 64)
			are = append(are, err == nil)
		}
		return are
	}
	first := numbers(lines[0])
	return len(first) == len(cells) && slices.Contains(first, true) &&
		!slices.ContainsFunc(lines[1:], func(line string) bool { return !slices.Equal(numbers(line), first) })
}

// split takes the first record off the window, unless more must be read first.
func (d *delimited) split(row *Row) bool {
	row.Cells, row.Fault = row.Cells[:0], ""
	if d.rest == "" {
		return d.ended
	}
	end, next := lineEnd(d.rest, d.ended)
	if end < 0 {
		return false
	}
	firstNext, lines := next, 1
	for at := 0; at <= end && len(row.Cells) <= maxColumns; at++ {
		cell, after, state := d.quotedCell(at, end)
		switch state {
		case incomplete:
			return false
		case unclosed:
			row.Fault = unclosedQuote
			d.rest, d.line = d.rest[firstNext:], d.line+1
			return true
		case bare:
			if after = end; at < end {
				if n := strings.IndexByte(d.rest[at:end], d.separator); n >= 0 {
					after = at + n
				}
			}
			cell = d.rest[at:after]
		case quoted:
			if after > end {
				if end, next = lineEnd(d.rest[after:], d.ended); end < 0 {
					return false
				}
				end, next, lines = after+end, after+next, lines+countLines(cell)
			}
		}
		row.Cells, at = append(row.Cells, cell), after
	}
	d.rest, d.line, row.Unended = d.rest[next:], d.line+lines, end == next
	return true
}

type cellState int

const (
	bare cellState = iota
	quoted
	unclosed
	incomplete
)

// quotedCell reads the cell that starts at start, if it is in quotes, and says
// where it ends. The line on which it starts runs to end.
func (d *delimited) quotedCell(start, end int) (cell string, after int, state cellState) {
	s := d.rest
	open := skipSpaces(s, start)
	if open >= end || s[open] != '"' || d.unquoted {
		return "", 0, bare
	}
	closing := closingQuote(s, open+1)
	after = skipSpaces(s, closing+1)
	switch {
	case after >= len(s) && !d.ended && !d.full():
		return "", 0, incomplete
	case closing < len(s) && (after == len(s) || s[after] == d.separator || s[after] == '\n' || s[after] == '\r'):
		return strings.ReplaceAll(s[open+1:closing], `""`, `"`), after, quoted
	case closing < end || d.separator == '\t':
		return "", 0, bare // As in: "Big" Ben. Many TSV files never quote.
	default:
		return "", 0, unclosed
	}
}

// closingQuote finds the first quote from at that is not doubled, or else the end.
func closingQuote(s string, at int) int {
	for {
		n := strings.IndexByte(s[at:], '"')
		if n < 0 {
			return len(s)
		}
		if at += n; at+1 == len(s) || s[at+1] != '"' {
			return at
		}
		at += 2
	}
}

func skipSpaces(s string, at int) int {
	for at < len(s) && s[at] == ' ' {
		at++
	}
	return at
}
