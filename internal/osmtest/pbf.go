// Package osmtest writes synthetic OpenStreetMap extracts, and compares walks with
// reference ones, for tests and benchmarks.
package osmtest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"math"
	"strings"

	"tourkit/geo"
)

const elementsPerBlock = 8000

// Writer writes a PBF file in the order that it is given. Each tag is "key=value".
type Writer struct {
	out io.Writer
	err error
	// What follows is the block under way.
	strings               map[string]uint64
	table, group          message
	ids, lats, lons, tags []byte
	last                  [3]int64
	elements              int
}

// NewWriter writes the file's header.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: out}
	w.block("OSMHeader", message{}.bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")))
	w.flush()
	return w
}

// Node adds one.
func (w *Writer) Node(id int64, p geo.Point, tags ...string) {
	if len(w.group) > 0 {
		w.flush()
	}
	now := [3]int64{id, int64(math.Round(p.Lat * 1e7)), int64(math.Round(p.Lon * 1e7))}
	for i, list := range []*[]byte{&w.ids, &w.lats, &w.lons} {
		*list = binary.AppendVarint(*list, now[i]-w.last[i])
	}
	for _, tag := range tags {
		key, value, _ := strings.Cut(tag, "=")
		w.tags = w.appendString(w.appendString(w.tags, key), value)
	}
	w.tags, w.last = append(w.tags, 0), now
	w.count()
}

// Way adds one.
func (w *Writer) Way(id int64, nodes []int64, tags ...string) {
	m := w.begin(id, tags).bytes(8, deltas(nodes))
	w.group = w.group.bytes(3, m)
	w.count()
}

// Relation adds one whose members are ways.
func (w *Writer) Relation(id int64, ways []int64, tags ...string) {
	m := w.begin(id, tags).bytes(8, make([]byte, len(ways))).bytes(9, deltas(ways)).bytes(10, bytes.Repeat([]byte{1}, len(ways)))
	w.group = w.group.bytes(4, m)
	w.count()
}

// Close writes the last block, and reports the first failure.
func (w *Writer) Close() error {
	w.flush()
	return w.err
}

func (w *Writer) begin(id int64, tags []string) message {
	if len(w.ids) > 0 {
		w.flush()
	}
	var keys, values []byte
	for _, tag := range tags {
		key, value, _ := strings.Cut(tag, "=")
		keys, values = w.appendString(keys, key), w.appendString(values, value)
	}
	return message{}.number(1, uint64(id)).bytes(2, keys).bytes(3, values)
}

func (w *Writer) appendString(list []byte, text string) []byte {
	if _, known := w.strings[text]; !known {
		w.strings[text], w.table = uint64(len(w.strings)), w.table.bytes(1, []byte(text))
	}
	return binary.AppendUvarint(list, w.strings[text])
}

func (w *Writer) count() {
	if w.elements++; w.elements == elementsPerBlock {
		w.flush()
	}
}

func (w *Writer) flush() {
	if len(w.ids) > 0 {
		w.group = w.group.bytes(2, message{}.bytes(1, w.ids).bytes(8, w.lats).bytes(9, w.lons).bytes(10, w.tags))
	}
	if w.elements > 0 {
		w.block("OSMData", message{}.bytes(1, w.table).bytes(2, w.group))
	}
	*w = Writer{out: w.out, err: w.err, strings: map[string]uint64{}}
	w.appendString(nil, "")
}

func (w *Writer) block(kind string, data []byte) {
	var packed bytes.Buffer
	packer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = packer.Write(data)
	_ = packer.Close()
	blob := message{}.number(2, uint64(len(data))).bytes(3, packed.Bytes())
	header := message{}.bytes(1, []byte(kind)).number(3, uint64(len(blob)))
	if w.err == nil {
		_, w.err = w.out.Write(append(append(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header...), blob...))
	}
}

func deltas(ids []int64) (list []byte) {
	last := int64(0)
	for _, id := range ids {
		list, last = binary.AppendVarint(list, id-last), id
	}
	return list
}

// message is a protocol buffer.
type message []byte

func (m message) number(field, value uint64) message {
	return binary.AppendUvarint(binary.AppendUvarint(m, field<<3), value)
}

func (m message) bytes(field uint64, body []byte) message {
	return append(binary.AppendUvarint(binary.AppendUvarint(m, field<<3|2), uint64(len(body))), body...)
}
