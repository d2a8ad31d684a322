// Package units reads quantities as people type them, for flags and for the
// cells of files alike. Each error quotes the text and says what to write.
package units

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// DecimalMark is the sign between a number's whole part and its fraction.
type DecimalMark string

// The decimal marks. The zero DecimalMark is an unknown one.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// ErrAmbiguous marks text that has two readings, such as 1,234 or 01/02/2024.
var ErrAmbiguous = errors.New("can be read in two ways")

// ParseDecimal reads a number that is too small for a mark between thousands,
// such as a coordinate. A point and a comma both begin its fraction.
func ParseDecimal(text string) (float64, error) {
	value, ok := plainNumber(text)
	if !ok {
		value, ok = plainNumber(strings.Replace(signFirst(tidy(text)), ",", ".", 1))
	}
	if !ok {
		return 0, notANumber(text)
	}
	return value, nil
}

// ParseNumber reads a number that may have marks between its thousands, and
// returns the decimal mark that its spelling proves, if any. Only a number such
// as 1,234 needs the known mark; without one it is [ErrAmbiguous].
func ParseNumber(text string, known DecimalMark) (value float64, proves DecimalMark, err error) {
	digits := signFirst(tidy(text))
	for _, gap := range []string{" ", "'"} {
		if whole, _, _ := strings.Cut(strings.Replace(digits, ",", ".", 1), "."); inThousands(whole, gap) {
			digits = strings.ReplaceAll(digits, gap, "")
		}
	}
	asPoint, okPoint := numberWith(digits, ".", ",")
	asComma, okComma := numberWith(digits, ",", ".")
	switch {
	case !okPoint && !okComma:
		return 0, "", notANumber(text)
	case !okComma:
		return asPoint, DecimalPoint, nil
	case !okPoint:
		return asComma, DecimalComma, nil
	case asPoint == asComma || known == DecimalPoint:
		return asPoint, "", nil
	case known == DecimalComma:
		return asComma, "", nil
	default:
		return 0, "", fmt.Errorf("%q %w: as %v or as %v", text, ErrAmbiguous, asPoint, asComma)
	}
}

func notANumber(text string) error {
	return fmt.Errorf("%q is not a number", text)
}

func numberWith(text, decimal, thousands string) (float64, bool) {
	if strings.Contains(text, thousands) {
		whole, fraction, _ := strings.Cut(text, decimal)
		if !inThousands(whole, thousands) || strings.Contains(fraction, thousands) {
			return 0, false
		}
		text = strings.ReplaceAll(text, thousands, "")
	}
	return plainNumber(strings.Replace(text, decimal, ".", 1))
}

// inThousands reports whether whole has the shape of 12,345,678.
func inThousands(whole, mark string) bool {
	first, rest, found := strings.Cut(strings.TrimLeft(whole, "+-"), mark)
	if !found || first == "" || len(first) > 3 || first[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, mark) {
		if len(group) != 3 || !isDigits(group) {
			return false
		}
	}
	return true
}

// plainNumber is strconv.ParseFloat without NaN, infinities and Go's own spellings.
func plainNumber(text string) (float64, bool) {
	if value, ok := shortDecimal(text); ok {
		return value, true
	}
	for i := range len(text) {
		if c := text[i]; !isDigit(c) && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// shortDecimal reads the numbers that fill large files, such as -0.127512. Up to 15
// digits and their power of ten are both exact, so the quotient is rounded correctly.
func shortDecimal(text string) (float64, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if digits == "" || len(digits) > 15 || digits == "." {
		return 0, false
	}
	whole, decimals, pointed := int64(0), 0, false
	for i := range len(digits) {
		switch c := digits[i]; {
		case isDigit(c):
			whole = whole*10 + int64(c-'0')
		case c == '.' && !pointed:
			decimals, pointed = len(digits)-i-1, true
		default:
			return 0, false
		}
	}
	value := float64(whole) / math.Pow10(decimals)
	if negative {
		return -value, true
	}
	return value, true
}

// signFirst rewrites the accountant's (12) and 12- as -12.
func signFirst(text string) string {
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		return "-" + text[1:len(text)-1]
	}
	if digits, found := strings.CutSuffix(text, "-"); found {
		return "-" + digits
	}
	return text
}

var typography = strings.NewReplacer(
	"\u2212", "-", "\u2010", "-", "\u2011", "-", "\u2013", "-",
	"\u00a0", " ", "\u2009", " ", "\u202f", " ", "’", "'", "′", "'", "″", `"`, "”", `"`, "º", "°",
)

// tidy trims text and gives full-width and typographic signs their plain forms.
func tidy(text string) string {
	for i := range len(text) {
		if text[i] >= 0x80 {
			return strings.TrimSpace(typography.Replace(width.Fold.String(text)))
		}
	}
	return strings.TrimSpace(text)
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}
