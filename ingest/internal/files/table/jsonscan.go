package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

var (
	errCutShort = errors.New("the JSON ends before it is closed")
	errTooDeep  = fmt.Errorf("the JSON is nested deeper than the limit of %d", maxDepth)
	errTooWide  = fmt.Errorf("the record has more than the limit of %d values", maxColumns)
)

// scanner reads JSON from a window. Unlike encoding/json it does not allocate,
// keeps the spelling of numbers, and takes what people and Python write:
// comments, a comma after the last item, and NaN.
type scanner struct {
	s     string
	at    int
	depth int
	// inComment is true where the window ends inside a /* comment.
	inComment bool
}

// peek gives the first byte of the next token, or 0 at the end of the window.
func (s *scanner) peek() byte {
	for s.at < len(s.s) {
		rest := s.s[s.at:]
		switch c := rest[0]; {
		case c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == 0x1e: // RFC 7464 puts 0x1e between records.
			s.at++
		case c == '`' || c == '#' || strings.HasPrefix(rest, "//") || rest == "/":
			end, _ := lineEnd(rest, true)
			s.at += end
		case strings.HasPrefix(rest, "/*"):
			_, after, closed := strings.Cut(rest[2:], "*/")
			s.at, s.inComment = len(s.s)-len(after), !closed
		case strings.HasPrefix(rest, "\ufeff"):
			s.at += len("\ufeff")
		default:
			return max(c, 1)
		}
	}
	return 0
}

func (s *scanner) unexpected(want string) error {
	if s.peek() == 0 || len(s.s)-s.at < len("\ufeff") && s.s[s.at] == 0xef {
		return errCutShort
	}
	found, _ := utf8.DecodeRuneInString(s.s[s.at:])
	return fmt.Errorf("the JSON has %q where %s should be", found, want)
}

// another moves to the next item of an array or object, or else past its closer.
func (s *scanner) another(closer byte, first bool) (bool, error) {
	if !first && s.peek() != closer {
		if s.peek() != ',' {
			return false, s.unexpected("a comma or " + string(closer))
		}
		s.at++
	}
	switch s.peek() {
	case 0:
		return false, errCutShort
	case closer:
		s.at++
		return false, nil
	default:
		return true, nil
	}
}

// key reads an object's key and its colon.
func (s *scanner) key() (string, error) {
	if s.peek() != '"' {
		return "", s.unexpected("a key in double quotes")
	}
	key, err := s.quoted()
	if err != nil {
		return "", err
	}
	if s.peek() != ':' {
		return "", s.unexpected("a colon")
	}
	s.at++
	return key, nil
}

// each calls item at each value of the array or object that comes next.
func (s *scanner) each(item func(key string) error) error {
	if s.depth++; s.depth > maxDepth {
		return errTooDeep
	}
	closer := closerOf(s.peek())
	s.at++
	for first := true; ; first = false {
		more, err := s.another(closer, first)
		key := ""
		if more && closer == '}' {
			key, err = s.key()
		}
		if !more || err != nil {
			s.depth--
			return err
		}
		if err := item(key); err != nil {
			return err
		}
	}
}

func closerOf(opener byte) byte {
	if opener == '[' {
		return ']'
	}
	return '}'
}

func (s *scanner) atContainer() bool {
	c := s.peek()
	return c == '{' || c == '['
}

// value reads a string, number or word as text, and passes over an array or
// object. Those and null give empty text.
func (s *scanner) value() (string, error) {
	if s.atContainer() {
		return "", s.each(func(string) error {
			_, err := s.value()
			return err
		})
	}
	if s.peek() == '"' {
		return s.quoted()
	}
	start := s.at
	for s.at < len(s.s) && isWordByte(s.s[s.at]) {
		s.at++
	}
	switch word := s.s[start:s.at]; {
	case s.at == len(s.s):
		return "", errCutShort
	case word == "null":
		return "", nil
	case word == "true" || word == "false" || word == "NaN" || word == "Infinity" || (word != "" && word[0] <= '9'):
		return word, nil
	default:
		s.at = start
		return "", s.unexpected("a value")
	}
}

func isWordByte(c byte) bool {
	return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+' || (c|0x20 >= 'a' && c|0x20 <= 'z')
}

func (s *scanner) quoted() (string, error) {
	start, escaped := s.at, false
	for s.at++; s.at < len(s.s); s.at++ {
		switch s.s[s.at] {
		case '\\':
			escaped = true
			s.at++
		case '\n', '\r':
			return "", errors.New("the JSON has a string that is not closed on its line")
		case '"':
			if s.at++; escaped {
				return unescape(s.s[start:s.at])
			}
			return s.s[start+1 : s.at-1], nil
		}
	}
	s.at = len(s.s)
	return "", errCutShort
}

func unescape(literal string) (string, error) {
	var text string
	if json.Unmarshal([]byte(AsUTF8(literal)), &text) != nil {
		return "", errors.New("the JSON has a string with a wrong backslash escape")
	}
	return text, nil
}
