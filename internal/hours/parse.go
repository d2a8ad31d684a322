package hours

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"
)

// Parse reads rules such as "Apr-Oct Tu-Su 10:00-18:00; PH off", and leaves out
// any that it cannot read, which [Summary] reports. Days that no rule names are
// closed, unless all rules only close ("Mo off"). Those that only an unread rule
// may name are open. Empty text is always open, and so is text with no readable
// rule, which alone is an error.
func Parse(text string) (Schedule, error) {
	plain := norm.NFKC.String(text) // full-width digits and signs become ASCII
	p := parser{text: plain, tokens: tokenize(plain)}
	s, standIns := p.schedule()
	var err error
	if s.rules == nil && s.unread != nil {
		err = fmt.Errorf("opening hours %q are not understood", text)
	}
	if !slices.ContainsFunc(s.rules, func(r rule) bool { return !r.closed && !r.days.schoolOnly() }) {
		s.rules = slices.Insert(s.rules, 0, rule{})
	} else {
		s.rules = append(s.rules, standIns...)
	}
	return s, err
}

// clause is a rule as it was written.
type clause struct {
	rule
	// after is the separator before it, or end where there is none.
	after kind
	// stated is true with "open", "off" or "24/7", and hedged with "unknown" or a comment.
	stated, hedged bool
}

// hasHours reports whether the clause does more than name days.
func (c *clause) hasHours() bool { return c.times != nil || c.stated }

func (p *parser) schedule() (s Schedule, standIns []rule) {
	opened := true // by the rule before
	for after := semicolon; !p.sees(end); {
		if p.seesAny(semicolon, fallback, comma) {
			after = p.peek(0).kind
			p.at++
			continue
		}
		first := p.at
		clauses := p.clauses(after)
		if clauses != nil && after == comma && !opened && !clauses[0].hasHours() {
			clauses = nil // "closed Mo, Dec 25" does not open at Christmas
		}
		if clauses == nil {
			p.at = first
			p.skipRule()
			if after != fallback || s.rules == nil || p.tokens[first].kind != comment {
				s.unread = append(s.unread, p.since(first))
			}
			skipped := parser{text: p.text, tokens: p.tokens[first:p.at]}
			if days, named := skipped.daysMeant(after == end); named && (opened || after != comma || skipped.hasPeriod()) {
				standIns = append(standIns, rule{days: days, adds: true, unread: true})
			}
		}
		for _, c := range clauses {
			s.add(c)
		}
		after, opened = end, clauses != nil && !clauses[0].closed
	}
	return s, standIns
}

// daysMeant gives the days that an unread rule may open. Times after a word that is not known may
// be any day's. A rule that closes opens none, and nor does a remark at the tail of another.
func (p *parser) daysMeant(tail bool) (days selector, named bool) {
	timed := p.hasPeriod()
	if tail && (!timed || p.sees(paren)) || !timed && slices.ContainsFunc(p.tokens, func(t token) bool { return t.kind == closed }) || p.sees(closed) {
		return days, false
	}
	look := p.ahead(0)
	look.days(&days)
	if look.seesAny(dash, comma, slash) && look.peek(1).kind == other {
		return selector{}, true // "Di-Zo"
	}
	return days, timed || !days.empty()
}

func (p *parser) hasPeriod() bool {
	for look := p.ahead(0); !look.sees(end); look.at++ {
		if look.seesTimes() {
			return true
		}
	}
	return false
}

func (s *Schedule) add(c clause) {
	// A fallback speaks only of times that are still closed, so it can open them but close nothing.
	if c.after == fallback && c.closed {
		return
	}
	followsDays := len(s.rules) > 0 && !s.rules[len(s.rules)-1].days.empty()
	c.adds = c.after == comma || c.after == fallback || c.days.empty() && followsDays
	s.rules = append(s.rules, c.rule)
}

// clauses reads one rule, or several that share their hours, as in "Mo, Dec 25 off". It gives nil for a fault.
func (p *parser) clauses(after kind) []clause {
	var bare []clause
	c := p.clause(after)
	for !c.hasHours() && !c.hedged && !c.days.empty() && p.sees(comma) && p.ahead(1).seesDays() {
		p.at++
		bare, c = append(bare, c), p.clause(after)
	}
	if !p.sound(c) {
		return nil
	}
	for i := range bare {
		days := bare[i].days
		bare[i] = c
		bare[i].days = days
	}
	return append(bare, c)
}

// sound reports whether a clause that ends here can be trusted, whatever follows.
func (p *parser) sound(c clause) bool {
	whole := p.seesAny(end, semicolon, fallback, comma)
	switch {
	case c.after == end && c.days.empty():
		return false // the tail of another rule
	case c.times != nil:
		return true
	case c.stated:
		return whole || p.seesDays() || !c.days.empty() && c.closed
	default:
		return whole && !c.days.empty() && !c.hedged && c.after != end
	}
}

func (p *parser) clause(after kind) clause {
	c := clause{after: after}
	if p.sees(open) && (p.ahead(1).seesDays() || p.ahead(1).seesTimes() || p.sees(open, always)) {
		p.at++
	}
	p.days(&c.days)
	if !c.days.empty() && p.seesAny(comma, dash) && p.ahead(1).seesTimes() {
		p.at++
	}
	p.state(&c)
	if c.stated = p.take(always) || c.stated; !c.closed {
		p.times(&c.rule)
	}
	// In "10:00-18:00 closed Mo", the word belongs to the next rule.
	if !c.hasHours() || !p.sees(closed) || !p.ahead(1).seesDays() {
		p.state(&c)
	}
	if c.hasHours() {
		p.trailingDays(&c)
	}
	for p.take(comment) {
		c.hedged = true
	}
	return c
}

func (p *parser) state(c *clause) {
	switch {
	case p.take(open):
		c.stated = true
	case p.take(closed):
		c.stated, c.closed = true, true
	case p.take(unknown):
		c.hedged = true
	}
}

// trailingDays reads the days of "10:00-18:00 Mo-Fr", but not those that begin a rule with no separator.
func (p *parser) trailingDays(c *clause) {
	days := c.days
	if p.attempt(func() bool { p.days(&days); return p.seesAny(end, semicolon, fallback, comma, comment) }) {
		c.days = days
	}
}

// skipRule moves to the next separator. A comma is one only where days follow it and none precede it.
func (p *parser) skipRule() {
	for p.at++; !p.seesAny(end, semicolon, fallback); p.at++ {
		if p.sees(comma) && p.ahead(1).seesDays() && !p.ahead(-1).seesAny(weekday, month, number, easter, publicHoliday, schoolHoliday, unbracket) {
			return
		}
	}
}
