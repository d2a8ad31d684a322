package table

import (
	"errors"
	"strings"
)

// jsonFile streams the records of a JSON document or of JSON Lines. They may be
// at the top, or in an array or an object keyed by id, anywhere inside an
// envelope such as a GeoJSON FeatureCollection.
type jsonFile struct {
	*text
	record record
	out    keyedRows
	// lists holds what is known of each list in an envelope, by its path.
	lists map[string]*list
	// listed is true once a list is known to hold records.
	listed    bool
	heldBytes int
	verdicts  verdicts
	system    jsonSystem
	// closest is the likeliest record among those that were passed over.
	closest *NoHeaderError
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
	j := &jsonFile{text: t, out: keyedRows{reader: t.reader}, lists: map[string]*list{}, verdicts: verdicts{match: t.Match}}
	for {
		c, err := j.peek()
		switch {
		case err != nil:
		case c == 0 && j.out.rows == 0 && j.closest != nil:
			return j.closest
		case c == 0:
			j.countUnwanted()
			return nil
		case c == ',':
			j.skip(1)
		case c == '[' && !j.lines:
			err = j.readTopArray()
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

func (e syntaxError) Unwrap() error { return e.error }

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
		if s.inComment {
			return errors.New("the JSON has a comment that is not closed")
		}
		return nil
	})
	return c, err
}

func (j *jsonFile) readRecord(s *scanner) error {
	if s.peek() != '{' {
		return s.unexpected("an object")
	}
	return j.record.read(s)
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
	line := j.line
	j.skip(next)
	return j.out.reject(line, fault.Error()+"; mend the line")
}

// items is scanner.each for an array or object that need not fit in the window.
func (j *jsonFile) items(item func(key string) error) error {
	if j.depth++; j.depth > maxDepth {
		return syntaxError{errTooDeep, j.line}
	}
	defer func() { j.depth-- }()
	closer := closerOf(j.rest[0])
	j.skip(1)
	for first := true; ; first = false {
		key, more, err := j.nextItem(closer, first)
		if !more || err != nil {
			return err
		}
		if err := item(key); err != nil {
			return err
		}
	}
}

func (j *jsonFile) nextItem(closer byte, first bool) (key string, more bool, err error) {
	err = j.take(func(s *scanner) (err error) {
		if more, err = s.another(closer, first); more && closer == '}' {
			if key, err = s.key(); err == nil && s.peek() == 0 {
				return errCutShort
			}
		}
		return err
	})
	return key, more, err
}

// skipValue passes over a value of any size.
func (j *jsonFile) skipValue() error {
	if j.rest[0] == '{' || j.rest[0] == '[' {
		return j.items(func(string) error { return j.skipValue() })
	}
	return j.take(func(s *scanner) error {
		_, err := s.value()
		return err
	})
}
