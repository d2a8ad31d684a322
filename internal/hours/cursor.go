package hours

import "slices"

// parser is a place among a text's tokens. A method that reports false leaves it where it was.
type parser struct {
	text   string
	tokens []token
	at     int
}

func (p *parser) peek(ahead int) token {
	if p.at+ahead >= len(p.tokens) {
		return token{from: len(p.text), to: len(p.text)}
	}
	return p.tokens[p.at+ahead]
}

// sees reports whether the next tokens are of these kinds, in this order.
func (p *parser) sees(kinds ...kind) bool {
	for i, k := range kinds {
		if p.peek(i).kind != k {
			return false
		}
	}
	return true
}

func (p *parser) seesAny(kinds ...kind) bool { return slices.Contains(kinds, p.peek(0).kind) }

// take consumes what it [parser.sees].
func (p *parser) take(kinds ...kind) bool {
	if !p.sees(kinds...) {
		return false
	}
	p.at += len(kinds)
	return true
}

// value consumes a token of some kind, if its value is within bounds.
func (p *parser) value(k kind, least, most int) (int, bool) {
	if t := p.peek(0); least <= t.value && t.value <= most && p.take(k) {
		return t.value, true
	}
	return 0, false
}

// attempt goes back to where it began if read fails.
func (p *parser) attempt(read func() bool) bool {
	began := p.at
	if read() {
		return true
	}
	p.at = began
	return false
}

// ahead is a copy, some tokens on, with which to look without moving.
func (p *parser) ahead(tokens int) *parser { return &parser{p.text, p.tokens, p.at + tokens} }

// list reads one item or more, with any of the separators, or none, between them.
func (p *parser) list(item func() bool, separators ...kind) bool {
	if !p.attempt(item) {
		return false
	}
	for more := true; more; {
		more = p.attempt(func() bool {
			if p.seesAny(separators...) {
				p.at++
			}
			return item()
		})
	}
	return true
}

// since is the text from some token up to the cursor.
func (p *parser) since(first int) string { return p.text[p.tokens[first].from:p.tokens[p.at-1].to] }
