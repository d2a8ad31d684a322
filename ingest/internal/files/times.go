package files

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"tourkit/internal/units"
)

const (
	day = 86400
	// firstPhotograph is the start of 1826.
	firstPhotograph = -4_544_208_000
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

// A number shows its unit if that puts it between 1990 and 2100.
const (
	firstUnix, lastUnix     = 631_152_000, 4_102_444_800
	firstSerial, lastSerial = 32_874, 73_051
	// unixSerial is the spreadsheet day on which Unix time begins.
	unixSerial = 25_569
	daysTo1904 = 1_462
)

var (
	// compactDate matches 20240131, 202401311405 and 20240131140500.
	compactDate = regexp.MustCompile(`^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d[0-5]\d(\d\d)?)?$`)
	roundedTime = regexp.MustCompile(`^\d([.,]\d{0,5})?[eE]\+?(0?[89]|1\d)$`)
)

// instant reads a date and time in any spelling, as Unix seconds.
func (c *cells) instant(f field, text string) int64 {
	number, isNumber := timeNumber(text)
	if isNumber && (len(text) == 14 || (len(text) == 12 && c.dialect.count != countMilliseconds)) && compactDate.MatchString(text) {
		isNumber = false
	}
	if isNumber {
		return c.countedInstant(f, text, number)
	}
	h := &c.dialect
	seconds, proves, err := units.ParseTime(text, h.order)
	c.zoned = units.NamesZone(text)
	switch {
	case errors.Is(err, units.ErrAmbiguous):
		c.unsettled = fmt.Errorf("%s %w, and nothing in the file settles it; %s", c.layout.nameOf(f), err,
			c.spell.Either("date_order", "pass "+c.spell.Set("date_order", "dmy")+" or "+c.spell.Set("date_order", "mdy"), "write the year first"))
	case err != nil:
		c.failIn(f, err)
	case proves == "" || proves == h.order:
	case h.order == "":
		h.order, h.orderLine = proves, c.row.Line
		h.learned++
	case h.orderLine == 0:
		c.fail("%s %q is not a date in %s order; correct it, or %s", c.layout.nameOf(f), text, h.order, c.spell.Name("date_order"))
	default:
		c.refuse(fmt.Sprintf("%s %q is in %s order, but line %d is in %s order", c.layout.nameOf(f), text, proves, h.orderLine, h.order),
			c.spell.Either("date_order", "correct one of them, or choose with "+c.spell.Name("date_order"), "write the year first"))
	}
	return seconds
}

func timeNumber(text string) (float64, bool) {
	digits := true
	for i := range len(text) {
		if c := text[i]; c == ':' || c == '/' || (c == '-' && i > 0) {
			return 0, false
		} else if !isDigit(c) {
			digits = false
		}
	}
	if digits {
		whole, err := strconv.ParseInt(text, 10, 64)
		return float64(whole), err == nil
	}
	number, err := units.ParseDecimal(text)
	if err != nil {
		number, _, err = units.ParseNumber(text, "")
	}
	return number, err == nil
}

// countedInstant reads a time that is one number. Near 1970 its size says
// nothing of its unit, so there it takes the unit of the rest of the file.
func (c *cells) countedInstant(f field, text string, number float64) int64 {
	if strings.ContainsAny(text, "eE") && roundedTime.MatchString(text) {
		c.fail("%s %q has been rounded by a spreadsheet; export it again with the column formatted as a whole number", c.layout.nameOf(f), text)
		return 0
	}
	h, count := &c.dialect, countShownBy(number)
	h.unlikeSerials = h.unlikeSerials || number < firstSerial || number >= lastSerial
	switch {
	case count != countUnknown && h.count == countUnknown:
		h.count, h.countLine = count, c.row.Line
		h.learned++
	case count != countUnknown && count < h.count:
		c.fail("%s %s looks like %s, but line %d is in %s; write all times one way", c.layout.nameOf(f), text, count, h.countLine, h.count)
	case count != countUnknown:
	case h.count != countUnknown:
		count = h.count
	case !h.final:
		c.unsettled = errUnitUnknown
		return 0
	case compactDate.MatchString(text):
		return c.instant(f, text[:4]+"-"+text[4:6]+"-"+text[6:8])
	default:
		count = c.likeliestCount(number)
	}
	c.zoned = count != countSerial
	seconds := count.unix(number, c.row.Header.Epoch1904)
	if seconds < firstPhotograph || seconds >= lastUnix {
		c.fail("%s %s, read as %s, is not between 1826 and 2100; write a date", c.layout.nameOf(f), text, count)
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
	return math.Round((number - unixSerial) * day)
}

var errUnitUnknown = errors.New("the unit of the times is not known yet")

func countShownBy(number float64) timeCount {
	for count := countSeconds; count <= countNanoseconds; count++ {
		if seconds := number / count.perSecond(); seconds >= firstUnix && seconds < lastUnix {
			return count
		}
	}
	if number >= firstSerial && number < lastSerial && number != math.Floor(number) {
		return countSerial
	}
	return countUnknown
}

// likeliestCount is for a file in which no number has shown its unit.
func (c *cells) likeliestCount(number float64) timeCount {
	workbook := c.row.Header.Separator == 0 && !c.row.Header.Keyed && !c.row.Header.Typed
	switch {
	case number > 0 && number < lastSerial && (workbook || !c.dialect.unlikeSerials || number != math.Floor(number)):
		return countSerial
	case math.Abs(number) > 2*lastUnix:
		return countMilliseconds
	default:
		return countSeconds
	}
}

// clock reads a time of day, which a spreadsheet stores as a fraction of one.
func clock(text string) (int, error) {
	if fraction, err := units.ParseDecimal(text); err == nil && fraction >= 0 && fraction < 1 {
		return min(int(math.Round(fraction*day)), day-1), nil
	}
	return units.ParseClock(text)
}
