package parquetfile

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// formatter appends a value that is not null.
type formatter func(text []byte, v *parquet.Value) []byte

func logicalType(t parquet.Type) format.LogicalTypeValue {
	if logical := t.LogicalType(); logical != nil {
		return logical.Value
	}
	return nil
}

func formatterOf(t parquet.Type) formatter {
	switch logical := logicalType(t).(type) {
	case *format.StringType, *format.EnumType, *format.JsonType:
		return func(text []byte, v *parquet.Value) []byte { return append(text, v.ByteArray()...) }
	case *format.TimestampType:
		if t.Kind() == parquet.Int64 {
			return timestampFormatter(logical.Unit.Value.Duration(), logical.IsAdjustedToUTC)
		}
	case *format.DateType:
		return func(text []byte, v *parquet.Value) []byte { return appendDate(text, whole(v)) }
	case *format.TimeType:
		perSecond := int64(time.Second / logical.Unit.Value.Duration())
		return func(text []byte, v *parquet.Value) []byte { return appendClock(text, max(whole(v), 0)/perSecond%day) }
	case *format.DecimalType:
		return func(text []byte, v *parquet.Value) []byte { return appendDecimal(text, v, int(logical.Scale)) }
	case *format.UUIDType:
		return func(text []byte, v *parquet.Value) []byte {
			b := v.ByteArray()
			return fmt.Appendf(text, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *format.IntType:
		if !logical.IsSigned {
			return appendUnsigned
		}
	}
	return appendPlain
}

func whole(v *parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func appendUnsigned(text []byte, v *parquet.Value) []byte {
	if v.Kind() == parquet.Int32 {
		return strconv.AppendUint(text, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(text, v.Uint64(), 10)
}

func appendPlain(text []byte, v *parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Double:
		return appendDouble(text, v.Double())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(text, whole(v), 10)
	case parquet.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'f', -1, 32)
	case parquet.Boolean:
		return strconv.AppendBool(text, v.Boolean())
	case parquet.Int96:
		return appendInt96(text, v)
	default:
		return appendBinary(text, v.ByteArray())
	}
}

// appendBinary takes bytes for text, as old writers meant them, or else for a
// hash. It leaves out anything longer, such as an image.
func appendBinary(text, value []byte) []byte {
	const longestHash = 32
	switch {
	case utf8.Valid(value):
		return append(text, value...)
	case len(value) <= longestHash:
		return hex.AppendEncode(text, value)
	default:
		return text
	}
}

// appendDouble writes the shortest text that reads back as the number. It is
// quick for one with up to seven decimals, as coordinates mostly have.
func appendDouble(text []byte, number float64) []byte {
	const scale = 1e7
	size := math.Abs(number)
	if scaled := int64(size*scale + 0.5); size < scale && float64(scaled)/scale == size {
		if number < 0 {
			text = append(text, '-')
		}
		text = strconv.AppendInt(text, scaled/scale, 10)
		rest := scaled % scale
		if rest == 0 {
			return text
		}
		text = append(text, '.', byte('0'+rest/1e6))
		text = appendPair(appendPair(appendPair(text, rest/1e4%100), rest/100%100), rest%100)
		for text[len(text)-1] == '0' {
			text = text[:len(text)-1]
		}
		return text
	}
	return strconv.AppendFloat(text, number, 'f', -1, 64)
}

func appendPair(text []byte, n int64) []byte { return append(text, byte('0'+n/10), byte('0'+n%10)) }

func appendDecimal(text []byte, v *parquet.Value, scale int) []byte {
	const mostDigits = 80
	unscaled := new(big.Int)
	if kind := v.Kind(); kind == parquet.Int32 || kind == parquet.Int64 {
		unscaled.SetInt64(whole(v))
	} else if b := v.ByteArray(); len(b) > mostDigits {
		return append(text, "NaN"...)
	} else if unscaled.SetBytes(b); len(b) > 0 && b[0] >= 0x80 { // It is in two's complement.
		unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	if unscaled.Sign() < 0 {
		text = append(text, '-')
	}
	scale = min(max(scale, 0), mostDigits)
	digits := fmt.Sprintf("%0*d", scale+1, unscaled.Abs(unscaled))
	text = append(text, digits[:len(digits)-scale]...)
	if decimals := strings.TrimRight(digits[len(digits)-scale:], "0"); decimals != "" {
		text = append(append(text, '.'), decimals...)
	}
	return text
}
