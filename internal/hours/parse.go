package hours

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Parse reads rules such as "Mo-Fr 10:00-18:00; Sa,Su 10:00-13:00,14:00-20:00".
// A rule after a semicolon replaces earlier ones on the days that it names, and
// one after a comma adds to them. Days that no rule names are closed, unless all
// rules only close ("Mo off"). Holidays (PH, SH) are read but never apply,
// because no calendar of them is at hand. Empty text is always open.
func Parse(text string) (Schedule, error) {
	p := parser{rest: strings.TrimSpace(dashes.Replace(strings.ToLower(text)))}
	var rules []rule
	for adds := false; p.rest != ""; {
		r, ok := p.rule()
		r.adds = adds
		adds = p.take(comma) != nil
		if !ok || !adds && p.take(semicolon) == nil && p.rest != "" {
			return Schedule{}, fmt.Errorf("opening hours %q are not understood", text)
		}
		rules = append(rules, r)
	}
	if !slices.ContainsFunc(rules, rule.opens) {
		rules = slices.Insert(rules, 0, rule{days: everyDay, periods: allDay})
	}
	var s Schedule
	for _, r := range rules {
		for weekday, named := range r.days {
			switch {
			case named && r.adds && r.periods != nil:
				s.week[weekday] = slices.Concat(s.week[weekday], r.periods)
			case named:
				s.week[weekday] = r.periods
			}
		}
	}
	return s, nil
}

type rule struct {
	days    [7]bool
	periods []Period
	adds    bool
}

func (r rule) opens() bool { return r.periods != nil && r.days != [7]bool{} }

const weekdayPattern = `(su(?:n(?:day)?)?|mo(?:n(?:day)?)?|tu(?:e(?:s(?:day)?)?)?|we(?:d(?:nesday)?)?|th(?:u(?:rsday)?)?|fr(?:i(?:day)?)?|sa(?:t(?:urday)?)?)\b`

var (
	everyDay = [7]bool{true, true, true, true, true, true, true}
	allDay   = []Period{{0, day}}
	weekdays = []string{"su", "mo", "tu", "we", "th", "fr", "sa"}
	dashes   = strings.NewReplacer("–", "-", "—", "-", "\u00a0", " ")

	comma     = token(`,`)
	semicolon = token(`;[;\s]*`)
	colon     = token(`:`)
	always    = token(`24/7`)
	closed    = token(`(?:off|closed)\b`)
	open      = token(`open\b`)
	dayRange  = token(`(?:` + weekdayPattern + `(?:\s*-\s*` + weekdayPattern + `)?|[ps]h\b)`)
	timeRange = token(`(\d\d?):([0-5]\d)\s*-\s*(\d\d?):([0-5]\d)`)
	// With no comma between them, holidays narrow the weekdays that follow: "SH Mo-Fr".
	withinHolidays = regexp.MustCompile(`^[ps]h(?:\s*,\s*[ps]h)*\s+` + weekdayPattern)
)

func token(pattern string) *regexp.Regexp { return regexp.MustCompile(`^` + pattern + `\s*`) }

type parser struct{ rest string }

// take consumes a token and returns its groups, or nil where it is not next.
func (p *parser) take(token *regexp.Regexp) []string {
	groups := token.FindStringSubmatch(p.rest)
	if groups != nil {
		p.rest = p.rest[len(groups[0]):]
	}
	return groups
}

// list consumes tokens of one kind and the commas between them.
func (p *parser) list(token *regexp.Regexp) [][]string {
	var items [][]string
	for item := p.take(token); item != nil; item = p.take(token) {
		items = append(items, item)
		if ahead := *p; ahead.take(comma) != nil && token.MatchString(ahead.rest) {
			*p = ahead
		}
	}
	return items
}

func (p *parser) rule() (r rule, ok bool) {
	r.days = everyDay
	holidaysOnly := withinHolidays.MatchString(p.rest)
	ranges := p.list(dayRange)
	if ranges != nil {
		r.days = namedDays(ranges)
		p.take(colon)
	}
	if holidaysOnly {
		r.days = [7]bool{}
	}
	if p.take(closed) != nil {
		return r, true
	}
	if p.take(always) != nil {
		r.periods = allDay
		return r, true
	}
	for _, groups := range p.list(timeRange) {
		period := Period{clock(groups[1], groups[2]), clock(groups[3], groups[4])}
		if period.Close <= period.Open {
			period.Close += day
		}
		if period.Open > day || period.Close > 2*day {
			return r, false
		}
		r.periods = append(r.periods, period)
	}
	saidOpen := p.take(open) != nil
	if r.periods == nil && (ranges != nil || saidOpen) {
		r.periods = allDay
	}
	return r, r.periods != nil
}

func namedDays(ranges [][]string) (days [7]bool) {
	for _, groups := range ranges {
		if groups[1] == "" {
			continue // a holiday
		}
		weekday := slices.Index(weekdays, groups[1][:2])
		days[weekday] = true
		for groups[2] != "" && weekdays[weekday] != groups[2][:2] {
			weekday = (weekday + 1) % 7
			days[weekday] = true
		}
	}
	return days
}

// clock takes digits that a token has already matched.
func clock(hour, minute string) int {
	h, _ := strconv.Atoi(hour)
	m, _ := strconv.Atoi(minute)
	return h*3600 + m*60
}
