package hours

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"tourkit/internal/suggest"
)

type kind int

const (
	end   kind = iota
	other      // a word or sign with no known meaning
	filler
	number
	clock // its value, as a sun's, is in seconds after midnight
	sun
	meridiem
	always
	weekday
	month
	easter
	week
	dayUnit
	publicHoliday
	schoolHoliday
	open
	closed
	unknown
	comment
	dash
	comma
	semicolon
	fallback
	colon
	plus
	slash
	bracket
	unbracket
	paren
	unparen
)

// token is a meaning with its place in the text.
type token struct {
	meaning
	from, to int
}

var (
	commentPattern  = regexp.MustCompile(`^(?:["“„][^"“”]*["“”]|«[^»]*»)`)
	alwaysPattern   = regexp.MustCompile(`^(?i:24\s*(?:h(?:ours|rs)?)?\s*[/x]\s*(?:7|24)|24\s*(?:hours|hrs|horas|h))\b`)
	meridiemPattern = regexp.MustCompile(`^(?i:([ap])\.\s?m\b)`)
	// A dot or a space is taken for part of a time only before round minutes, so that "24.12" is none.
	clockPattern = regexp.MustCompile(`^(\d\d?)(?::(\d\d?)(:\d\d)?|[hH](\d\d)|(?:\.|\s*:\s*)([0-5][05]|59))`)
	goesOn       = regexp.MustCompile(`^(?:\d|[:.]\d)`)
	// An ordinal's ending is dropped with its number, or "24th" would hold a Thursday.
	numberPattern = regexp.MustCompile(`^(\d+)(?:(?:st|nd|rd|th)\b)?`)
	wordPattern   = regexp.MustCompile(`^(?s:\pL+|\|\||.)`)
)

func tokenize(text string) []token {
	var tokens []token
	previous := end
	for at := 0; at < len(text); {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		from := len(text) - len(rest)
		if strings.Contains(text[at:from], "\n") && previous != comma && previous != colon && previous != weekday {
			tokens = append(tokens, token{meaning{kind: semicolon}, at, from})
		}
		if rest == "" {
			break
		}
		meanings, length := scan(rest, previous)
		at = from + length
		for _, m := range meanings {
			if m.kind != filler {
				tokens, previous = append(tokens, token{m, from, at}), m.kind
			}
		}
	}
	return tokens
}

// scan reads what the text begins with, and gives its length in bytes.
func scan(text string, previous kind) ([]meaning, int) {
	if text[0] >= '0' && text[0] <= '9' {
		m, length := scanDigits(text, previous)
		return []meaning{m}, length
	}
	if quoted := commentPattern.FindString(text); quoted != "" {
		return []meaning{{kind: comment}}, len(quoted)
	}
	if dotted := meridiemPattern.FindStringSubmatch(text); dotted != nil {
		return vocabulary[strings.ToLower(dotted[1])+"m"], len(dotted[0])
	}
	word := wordPattern.FindString(text)
	if word == "m" && (previous == number || previous == clock) && !strings.HasPrefix(text, "m-") {
		return []meaning{{kind: other}}, 1 // "12 m" is noon in Spanish
	}
	if meanings, known := vocabulary[strings.ToLower(word)]; known {
		return meanings, len(word)
	}
	if meanings, known := vocabulary[suggest.Key(word)]; known {
		return meanings, len(word)
	}
	return []meaning{{kind: other}}, len(word)
}

func scanDigits(text string, previous kind) (meaning, int) {
	if allHours := alwaysPattern.FindString(text); allHours != "" && previous != dash {
		return meaning{kind: always}, len(allHours)
	}
	if groups := clockPattern.FindStringSubmatch(text); groups != nil && !goesOn.MatchString(text[len(groups[0]):]) {
		hours, minutes := digits(groups[1]), digits(groups[2]+groups[4]+groups[5])
		// In "Dec 24:10:00" and "Dec 24: 10-14", the colon ends a date.
		endsDate := previous == month && (groups[3] != "" || strings.Contains(groups[0], " "))
		if !endsDate && minutes < 60 && (groups[5] == "" || hours <= 24) {
			return meaning{clock, hours*hour + minutes*minute}, len(groups[0])
		}
	}
	groups := numberPattern.FindStringSubmatch(text)
	if len(groups[1]) > 4 {
		return meaning{kind: other}, len(groups[0])
	}
	return meaning{number, digits(groups[1])}, len(groups[0])
}

// digits takes a few that a pattern has already matched.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}
