package parquetfile

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// formatterFor adds to a column's type what the file's writer says of it.
func (f *File) formatterFor(leaf *parquet.Column) formatter {
	kind, unit := leaf.Type().Kind(), f.durations[strings.Join(leaf.Path(), ".")]
	_, isClock := logicalType(leaf.Type()).(*format.TimeType)
	switch {
	case kind == parquet.Int96 && slices.ContainsFunc(f.file.Metadata().KeyValueMetadata, showsUTCWriter):
		return func(text []byte, v *parquet.Value) []byte { return append(appendInt96(text, v), 'Z') }
	case kind == parquet.Int64 && unit != 0 && !isClock:
		return func(text []byte, v *parquet.Value) []byte {
			return append(appendDouble(text, float64(v.Int64())/float64(time.Second/unit)), 's')
		}
	default:
		return formatterOf(leaf.Type())
	}
}

// showsUTCWriter knows Spark and Hive, whose INT96 is an instant. Impala's is a local clock's reading.
func showsUTCWriter(entry format.KeyValue) bool {
	return strings.HasPrefix(entry.Key, "org.apache.spark.") || entry.Key == "writer.time.zone"
}

// findDurations trusts Arrow's schema over pandas's, which has the unit before writing.
// Either is passed over where it is damaged, since the file can do without.
func (f *File) findDurations() {
	f.durations = map[string]time.Duration{}
	var pandas struct {
		Columns []struct {
			Name string
			Type string `json:"numpy_type"`
		}
	}
	described, _ := f.file.Lookup("pandas")
	_ = json.Unmarshal([]byte(described), &pandas)
	for _, c := range pandas.Columns {
		if unit, found := strings.CutPrefix(c.Type, "timedelta64["); found {
			if length, _ := time.ParseDuration("1" + strings.TrimSuffix(unit, "]")); length <= time.Second {
				f.durations[c.Name] = length
			}
		}
	}
	encoded, _ := f.file.Lookup("ARROW:schema")
	if message, _ := base64.StdEncoding.DecodeString(encoded); len(message) > 0 {
		_ = guard(func() error { f.findArrowDurations(message); return nil })
	}
}

// findArrowDurations reads an Arrow message that holds a schema, and panics at an offset beyond it.
func (f *File) findArrowDurations(message flatBuffer) {
	const messageHeader, schemaFields, fieldName, fieldKind, fieldType, durationUnit, kindDuration = 2, 1, 0, 2, 3, 0, 18
	root := 4 // after the length, which a marker may precede
	if message.number(0) == -1 {
		root = 8
	}
	schema := message.follow(message.slot(message.follow(root), messageHeader))
	fields := message.follow(message.slot(schema, schemaFields))
	for i := range message.number(fields) {
		field := message.follow(fields + 4 + 4*i)
		if kind := message.slot(field, fieldKind); kind < 0 || message[kind] != kindDuration {
			continue
		}
		unit := time.Millisecond
		if at := message.slot(message.follow(message.slot(field, fieldType)), durationUnit); at >= 0 {
			unit = []time.Duration{time.Second, time.Millisecond, time.Microsecond, time.Nanosecond}[message[at]]
		}
		name := message.follow(message.slot(field, fieldName))
		f.durations[string(message[name+4:][:message.number(name)])] = unit
	}
}

// flatBuffer is in the FlatBuffers encoding. Its methods take and give offsets.
type flatBuffer []byte

func (b flatBuffer) number(at int) int { return int(int32(binary.LittleEndian.Uint32(b[at:]))) }
func (b flatBuffer) follow(at int) int { return at + b.number(at) }

// slot finds a table's nth value, and is -1 for one that has its default.
func (b flatBuffer) slot(table, n int) int {
	index := b[table-b.number(table):]
	if entry := 4 + 2*n; entry < int(binary.LittleEndian.Uint16(index)) {
		if offset := int(binary.LittleEndian.Uint16(index[entry:])); offset != 0 {
			return table + offset
		}
	}
	return -1
}
