package reader

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/units"
)

// timeCount is a way of writing a time as one number.
type timeCount int

const (
	countUnknown timeCount = iota
	countSerial
	countSeconds
	countMilliseconds
	countMicroseconds
	countNanoseconds
)

func (t timeCount) String() string {
	return [...]string{"", "spreadsheet days", "Unix seconds", "Unix milliseconds", "Unix microseconds", "Unix nanoseconds"}[t]
}

func (t timeCount) perSecond() float64 { return [...]float64{0, 0, 1, 1e3, 1e6, 1e9}[t] }

const (
	// unixSerial is the spreadsheet day on which Unix time begins.
	unixSerial = 25_569
	daysTo1904 = 1_462
)

var (
	// compactDate matches 20240131, 202401311405 and 20240131140500.
	compactDate = regexp.MustCompile(`^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d[0-5]\d(\d\d)?)?$`)
	roundedTime = regexp.MustCompile(`^\d([.,]\d{0,5})?[eE]\+?(0?[89]|1\d)$`)
)

// Instant reads a date and time in any spelling, as Unix seconds.
func (c *Cells) Instant(f field.Field, text string) int64 {
	number, isNumber := celltext.TimeNumber(text)
	if isNumber && (len(text) == 14 || (len(text) == 12 && c.dialect.count != countMilliseconds)) && compactDate.MatchString(text) {
		isNumber = false
	}
	if isNumber {
		return c.countedInstant(f, text, number)
	}
	h := &c.dialect
	seconds, proves, err := units.ParseTime(text, h.order)
	c.Zoned = units.NamesZone(text)
	switch {
	case errors.Is(err, units.ErrAmbiguous):
		c.Unsettled = fmt.Errorf("%s %w, and nothing in the file settles it; %s", c.Schema.NameOf(f), err,
			c.Spell.Either("date_order", "pass "+c.Spell.Set("date_order", "dmy")+" or "+c.Spell.Set("date_order", "mdy"), "write the year first"))
	case err != nil:
		c.FailIn(f, err)
	case proves == "" || proves == h.order:
	case h.order == "":
		h.order, h.orderLine = proves, c.Row.Line
		h.learned++
	case h.orderLine == 0:
		c.Fail("%s %q is not a date in %s order; correct it, or %s", c.Schema.NameOf(f), text, h.order, c.Spell.Name("date_order"))
	default:
		c.Refuse(fmt.Sprintf("%s %q is in %s order, but line %d is in %s order", c.Schema.NameOf(f), text, proves, h.orderLine, h.order),
			c.Spell.Either("date_order", "correct one of them, or choose with "+c.Spell.Name("date_order"), "write the year first"))
	}
	return seconds
}

// countedInstant reads a time that is one number. Near 1970 its size says
// nothing of its unit, so there it takes the unit of the rest of the file.
func (c *Cells) countedInstant(f field.Field, text string, number float64) int64 {
	if strings.ContainsAny(text, "eE") && roundedTime.MatchString(text) {
		c.Fail("%s %q has been rounded by a spreadsheet; export it again with the column formatted as a whole number", c.Schema.NameOf(f), text)
		return 0
	}
	h, count := &c.dialect, countShownBy(number)
	h.unlikeSerials = h.unlikeSerials || number < celltext.FirstSerial || number >= celltext.LastSerial
	switch {
	case count != countUnknown && h.count == countUnknown:
		h.count, h.countLine = count, c.Row.Line
		h.learned++
	case count != countUnknown && count < h.count:
		c.Fail("%s %s looks like %s, but line %d is in %s; write all times one way", c.Schema.NameOf(f), text, count, h.countLine, h.count)
	case count != countUnknown:
	case h.count != countUnknown:
		count = h.count
	case !h.final:
		c.Unsettled = errUnitUnknown
		return 0
	case compactDate.MatchString(text):
		return c.Instant(f, text[:4]+"-"+text[4:6]+"-"+text[6:8])
	default:
		count = c.likeliestCount(number)
	}
	c.Zoned = count != countSerial
	seconds := count.unix(number, c.Row.Header.Epoch1904)
	if seconds < celltext.FirstPhotograph || seconds >= celltext.LastUnix {
		c.Fail("%s %s, read as %s, is not between 1826 and 2100; write a date", c.Schema.NameOf(f), text, count)
		return 0
	}
	return int64(seconds)
}

func (t timeCount) unix(number float64, epoch1904 bool) float64 {
	if t != countSerial {
		return math.Floor(number / t.perSecond())
	}
	if epoch1904 {
		number += daysTo1904
	}
	// A serial is often rounded to a few decimals, a little below its second.
	return math.Round((number - unixSerial) * celltext.Day)
}

var errUnitUnknown = errors.New("the unit of the times is not known yet")

func countShownBy(number float64) timeCount {
	for count := countSeconds; count <= countNanoseconds; count++ {
		if seconds := number / count.perSecond(); seconds >= celltext.FirstUnix && seconds < celltext.LastUnix {
			return count
		}
	}
	if number >= celltext.FirstSerial && number < celltext.LastSerial && number != math.Floor(number) {
		return countSerial
	}
	return countUnknown
}

// likeliestCount is for a file in which no number has shown its unit.
func (c *Cells) likeliestCount(number float64) timeCount {
	workbook := c.Row.Header.Separator == 0 && !c.Row.Header.Keyed && !c.Row.Header.Typed
	switch {
	case number > 0 && number < celltext.LastSerial && (workbook || !c.dialect.unlikeSerials || number != math.Floor(number)):
		return countSerial
	case math.Abs(number) > 2*celltext.LastUnix:
		return countMilliseconds
	default:
		return countSeconds
	}
}
