package table

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// jsonFile streams the records of a JSON document or of JSON Lines. They may be
// at the top, in an array, or in an array anywhere inside an envelope such as a
// GeoJSON FeatureCollection.
type jsonFile struct {
	*text
	record record
	row    Row
	// closest is the likeliest record among those that were passed over.
	closest *NoHeaderError
	rows    int
	depth   int
	// lines is true once a record has been read at the top of the file.
	lines bool
}

func looksLikeJSON(start string) bool {
	s := &scanner{s: start}
	if !s.atContainer() {
		return false
	}
	s.at++
	return s.peek() == 0 || strings.IndexByte(`{["]}'`, s.peek()) >= 0 // A title such as [Draft] is not JSON.
}

func (t *text) readJSON() error {
	j := &jsonFile{text: t, row: Row{File: t.name, Account: t.account}}
	for {
		c, err := j.peek()
		switch {
		case err != nil:
		case c == 0 && j.rows == 0 && j.closest != nil:
			return j.closest
		case c == 0:
			return nil
		case c == ',':
			j.skip(1)
		case c == '[' && !j.lines:
			err = j.readArray(true)
		default:
			err = j.readTop()
		}
		if err != nil {
			return j.explain(err)
		}
	}
}

// syntaxError is a fault in the JSON itself.
type syntaxError struct {
	error
	line int
}

func (j *jsonFile) explain(err error) error {
	var syntax syntaxError
	if errors.As(err, &syntax) {
		return j.refuse(syntax.line, syntax.Error(), "mend it there, or export the file again")
	}
	return err
}

// try runs step on the window, with more text each time that it runs out, and
// returns how much it used. It uses nothing up.
func (j *jsonFile) try(step func(*scanner) error) (int, error) {
	for {
		s := scanner{s: j.rest, depth: j.depth}
		err := step(&s)
		switch {
		case err == nil:
			return s.at, nil
		case !errors.Is(err, errCutShort) || j.ended:
			return 0, syntaxError{err, j.line + countLines(j.rest[:s.at])}
		}
		if err := j.extend(); err != nil {
			return 0, err
		}
	}
}

// take is try for a step whose text is then used up.
func (j *jsonFile) take(step func(*scanner) error) error {
	n, err := j.try(step)
	j.skip(n)
	return err
}

// peek moves to the next token and gives its first byte, or 0 at the end.
func (j *jsonFile) peek() (c byte, err error) {
	err = j.take(func(s *scanner) error {
		if c = s.peek(); len(s.s)-s.at < len("\ufeff") && !j.ended {
			return errCutShort
		}
		return nil
	})
	return c, err
}

// readTop reads a value at the top of the file: a record, or an envelope.
func (j *jsonFile) readTop() error {
	n, err := j.try(j.readRecord)
	var syntax syntaxError
	broken := errors.As(err, &syntax)
	switch {
	case err == nil && (j.lines || !j.record.list || j.isRecord()):
		j.lines = true
		return j.emit(n)
	case broken && j.isJSONLines():
		return j.rejectLine(syntax)
	case j.rest[0] == '{' && !j.lines && (err == nil || broken || j.full()):
		return j.readEnvelope()
	default:
		return err
	}
}

func (j *jsonFile) readRecord(s *scanner) error {
	if s.peek() != '{' {
		return s.unexpected("an object")
	}
	return j.record.read(s)
}

// isRecord tells a record that holds a list from an envelope around the records.
func (j *jsonFile) isRecord() bool {
	_, own := j.Match(j.record.names)
	lists := map[string][]string{}
	for _, name := range j.record.names {
		if list, key, found := strings.Cut(name, "[0]."); found {
			lists[list] = append(lists[list], key)
		}
	}
	for _, names := range lists {
		if _, inner := j.Match(names); inner {
			return own && j.isJSONLines()
		}
	}
	return own || j.isJSONLines()
}

// isJSONLines reports whether records come one to a line. Only then can reading
// go on after a broken one.
func (j *jsonFile) isJSONLines() bool {
	end, next := lineEnd(j.rest, true)
	line := strings.TrimSpace(j.rest[:end])
	if j.lines {
		return line != "{"
	}
	return strings.HasPrefix(j.rest[next:], "{") && !strings.Contains(line, "[")
}

func (j *jsonFile) rejectLine(fault error) error {
	end, next := lineEnd(j.rest, j.ended)
	for ; end < 0; end, next = lineEnd(j.rest, j.ended) {
		if err := j.extend(); err != nil {
			return err
		}
	}
	row := Row{File: j.name, Line: j.line, Header: &Header{Keyed: true}, Fault: fault.Error() + "; mend the line"}
	j.skip(next)
	j.rows++
	return j.visit(&row)
}

// emit visits the record that was just read from the next n bytes.
func (j *jsonFile) emit(n int) error {
	if j.row.Header == nil || !slices.Equal(j.row.Header.Names, j.record.names) {
		j.row.Header = &Header{Names: cloneStrings(j.record.names), Keyed: true}
	}
	j.row.Line, j.row.Cells = j.line, j.record.cells
	j.skip(n)
	j.rows++
	return j.visit(&j.row)
}

// items is scanner.each for an array or object that need not fit in the window.
func (j *jsonFile) items(item func() error) error {
	if j.depth++; j.depth > maxDepth {
		return syntaxError{errTooDeep, j.line}
	}
	defer func() { j.depth-- }()
	closer := closerOf(j.rest[0])
	j.skip(1)
	for first := true; ; first = false {
		more, err := j.nextItem(closer, first)
		if !more || err != nil {
			return err
		}
		if err := item(); err != nil {
			return err
		}
	}
}

func (j *jsonFile) nextItem(closer byte, first bool) (more bool, err error) {
	err = j.take(func(s *scanner) (err error) {
		if more, err = s.another(closer, first); more && closer == '}' {
			if _, err = s.key(); err == nil && s.peek() == 0 {
				return errCutShort
			}
		}
		return err
	})
	return more, err
}

// readEnvelope looks for the records among an object's values.
func (j *jsonFile) readEnvelope() error {
	return j.items(func() error {
		switch j.rest[0] {
		case '{':
			return j.readEnvelope()
		case '[':
			return j.readArray(false)
		default:
			return j.skipValue()
		}
	})
}

// skipValue passes over a value of any size.
func (j *jsonFile) skipValue() error {
	if j.rest[0] == '{' || j.rest[0] == '[' {
		return j.items(j.skipValue)
	}
	return j.take(func(s *scanner) error {
		_, err := s.value()
		return err
	})
}

// readArray reads an array of records. Inside an envelope it passes over one
// whose first item is of another kind.
func (j *jsonFile) readArray(top bool) error {
	var first byte
	if _, err := j.try(func(s *scanner) error {
		s.at++
		if first = s.peek(); s.atContainer() {
			return j.record.read(s)
		} else if first == 0 {
			return errCutShort
		}
		return nil
	}); err != nil {
		return err
	}
	switch {
	case first == '[' && top:
		return j.readGrid()
	case !top && (first != '{' || !j.wanted()):
		return j.skipValue()
	}
	return j.items(j.readItem)
}

// wanted reports whether the record just read is of the kind that is sought.
func (j *jsonFile) wanted() bool {
	known, enough := j.Match(j.record.names)
	if j.closest == nil || known > j.closest.known {
		j.closest = &NoHeaderError{Place: place(j.name, j.line), Names: cloneStrings(j.record.names), known: known}
	}
	return enough || slices.Contains(j.record.cells, "Feature")
}

func (j *jsonFile) readItem() error {
	if j.rest[0] == '{' {
		n, err := j.try(j.readRecord)
		if err != nil {
			return err
		}
		return j.emit(n)
	}
	row := Row{File: j.name, Line: j.line, Header: &Header{Keyed: true}, Fault: "the item is not an object; remove it"}
	if err := j.skipValue(); err != nil {
		return err
	}
	j.rows++
	return j.visit(&row)
}

// readGrid reads an array of arrays, of which the first is the header.
func (j *jsonFile) readGrid() error {
	j.skip(1)
	first := true
	return j.readRows(func(row *Row) error {
		more, err := j.nextItem(']', first)
		if first = false; err != nil {
			return err
		} else if !more {
			return io.EOF
		}
		row.Line = j.line
		err = j.take(func(s *scanner) error {
			if s.peek() != '[' {
				return s.unexpected("an array")
			}
			return j.record.read(s)
		})
		row.Cells = j.record.cells
		return err
	}, Header{})
}
