package citydb

import (
	"database/sql/driver"
	"encoding/binary"
	"math"

	"tourkit/internal/spill"
)

// record is a list of SQL values in a form that can wait in a file. Equal values
// have equal bytes.
type record []byte

const (
	tagNull byte = iota
	tagInt
	tagReal
	tagText
)

func (r record) null() record         { return append(r, tagNull) }
func (r record) int(n int64) record   { return spill.AppendInt(append(r, tagInt), n) }
func (r record) text(s string) record { return spill.AppendText(append(r, tagText), s) }

func (r record) real(x float64) record {
	return binary.LittleEndian.AppendUint64(append(r, tagReal), math.Float64bits(x))
}

func (r record) intIf(known bool, n int64) record {
	if !known {
		return r.null()
	}
	return r.int(n)
}

func (r record) optionalText(s string) record {
	if s == "" {
		return r.null()
	}
	return r.text(s)
}

func (r record) optionalInt(n *int) record {
	if n == nil {
		return r.null()
	}
	return r.int(int64(*n))
}

func (r record) optionalReal(x *float64) record {
	if x == nil {
		return r.null()
	}
	return r.real(*x)
}

// appendValues decodes the record. Text that is already in the spare capacity of
// values, as the last row's user often is, is not made again.
func (r record) appendValues(values []driver.Value) []driver.Value {
	for fields := spill.Fields(r); len(fields) > 0; {
		switch fields.Take(1)[0] {
		case tagInt:
			values = append(values, fields.Int())
		case tagReal:
			values = append(values, math.Float64frombits(binary.LittleEndian.Uint64(fields.Take(8))))
		case tagText:
			text := fields.Text()
			if spare := values[len(values):cap(values)]; len(spare) > 0 && holds(spare[0], text) {
				values = values[:len(values)+1]
			} else {
				values = append(values, string(text))
			}
		default:
			values = append(values, nil)
		}
	}
	return values
}

func holds(value driver.Value, text []byte) bool {
	held, isText := value.(string)
	return isText && held == string(text)
}
