package parquetfile

import (
	"encoding/binary"
	"math"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// Packing is how a cell holds its value. Writing a number as text, only to read it
// again, costs more than unpacking the file.
type Packing uint8

// All but Text are the eight bytes of a float64, or nothing for a null.
const (
	Text Packing = iota
	Number
	// Instant and WallClock are Unix seconds: in UTC, and on some unknown clock.
	Instant
	WallClock
)

// Pack has the doubles and timestamps among some cells packed, in the rows that
// are not yet decoded. It does nothing in a file with shapes or maps.
func (r *Rows) Pack(cells []int) {
	if r.Shape >= 0 || len(r.Maps) > 0 {
		return
	}
	r.packed = make([]Packing, len(r.columns))
	for _, i := range cells {
		if i >= len(r.columns) {
			continue
		}
		c := &r.columns[i]
		switch stamp, timed := logicalType(c.leaf.Type()).(*format.TimestampType); {
		case c.role != roleValue:
		case isDouble(c.leaf):
			r.packed[i], c.format = Number, func(text []byte, v *parquet.Value) []byte { return pack(text, v.Double()) }
		case timed && c.leaf.Type().Kind() == parquet.Int64:
			r.packed[i], c.format = WallClock, secondsPacker(int64(time.Second/stamp.Unit.Value.Duration()))
			if stamp.IsAdjustedToUTC {
				r.packed[i] = Instant
			}
		}
	}
}

func secondsPacker(perSecond int64) formatter {
	return func(text []byte, v *parquet.Value) []byte {
		seconds, _ := floorDivide(v.Int64(), perSecond)
		return pack(text, float64(seconds))
	}
}

func pack(text []byte, number float64) []byte {
	return binary.LittleEndian.AppendUint64(text, math.Float64bits(number))
}

// Unpack gives the number in a packed cell that is not empty.
func Unpack(cell string) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64([]byte(cell)))
}

// AsText gives a cell as it would be if it were not packed.
func (p Packing) AsText(cell string) string {
	switch {
	case p == Text || cell == "":
		return cell
	case p == Number:
		return string(appendDouble(nil, Unpack(cell)))
	default:
		return string(timestampFormatter(time.Second, p == Instant)(nil, new(parquet.Int64Value(int64(Unpack(cell))))))
	}
}
