package parquetfile

import (
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
)

const day = 86400

// timestampFormatter writes ISO 8601 to the second, with a Z where the time is an
// instant and not a reading of some clock.
func timestampFormatter(unit time.Duration, utc bool) formatter {
	perSecond := int64(time.Second / unit)
	var date []byte // Neighbours are mostly on one day.
	var dated int64
	return func(text []byte, v *parquet.Value) []byte {
		seconds, _ := floorDivide(v.Int64(), perSecond)
		days, clock := floorDivide(seconds, day)
		if date == nil || days != dated {
			date, dated = append(appendDate(date[:0], days), 'T'), days
		}
		if text = appendClock(append(text, date...), clock); utc {
			text = append(text, 'Z')
		}
		return text
	}
}

func floorDivide(a, b int64) (quotient, remainder int64) {
	if quotient, remainder = a/b, a%b; remainder < 0 {
		return quotient - 1, remainder + b
	}
	return quotient, remainder
}

func appendDate(text []byte, days int64) []byte {
	year, month, dayOfMonth := time.Unix(days*day, 0).UTC().Date()
	text = strconv.AppendInt(text, int64(year), 10)
	return appendPair(append(appendPair(append(text, '-'), int64(month)), '-'), int64(dayOfMonth))
}

func appendClock(text []byte, seconds int64) []byte {
	text = append(appendPair(text, seconds/3600), ':')
	return appendPair(append(appendPair(text, seconds/60%60), ':'), seconds%60)
}

// appendInt96 writes Spark's and Impala's timestamp: nanoseconds into a Julian day.
func appendInt96(text []byte, v *parquet.Value) []byte {
	const julian1970 = 2_440_588
	parts := v.Int96()
	nanoseconds := int64(parts[1])<<32 | int64(parts[0])
	return time.Unix((int64(parts[2])-julian1970)*day, nanoseconds).UTC().AppendFormat(text, "2006-01-02T15:04:05")
}
