// Package table turns a file of any supported format into rows of named cells.
// It goes by what a file holds, never by its name, and knows nothing of what
// the cells mean.
package table

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/table/parquetfile"
	"tourkit/ingest/internal/files/table/photo"
)

// Limits that keep memory bounded. Past one, the file is refused.
const (
	maxRecord  = 4 << 20 // bytes in a line, a quoted row or a JSON record
	maxColumns = 16_384
	maxDepth   = 64  // of JSON or XML nesting
	maxTitle   = 100 // rows above the header
	maxLayers  = 3   // of compression and archives, one inside another
)

// Header names the cells of the rows that share it.
type Header struct {
	Names []string
	// Keyed is true where each record names its own cells, as in JSON. A name
	// that one record lacks may then be present in the next.
	Keyed bool
	// Separator is the byte between the cells of a delimited file, or 0.
	Separator byte
	// Epoch1904 is true for a workbook that counts days from 1904.
	Epoch1904 bool
	// Numeric may be set by the visitor, once, to columns that it will read only
	// through [Row.Number], [Row.Time] and [Row.Text]. They need not be made into text.
	Numeric []int
	// Typed is true where the file stores numbers and times as such, so that their
	// text has a decimal point and is never a spreadsheet's count of days.
	Typed bool
}

// Row is one record. It is valid until the next is read, though its strings
// last. Those share memory with their neighbours: clone the few that are kept long.
type Row struct {
	// File and Line give the place. A workbook's, a layer's or a Parquet
	// file's line is its row.
	File string
	Line int
	// Account is the id in the profile of the Flickr export that holds File, if any.
	Account string

	Header *Header
	// Cells may be fewer or more than the header's names. Where Options has no
	// encoding, they are the file's own bytes, which may not be UTF-8.
	Cells []string
	// Fault says why the record could not be split into cells.
	Fault string
	// Unended is true for a last line with no line end, as a file that was cut short has.
	Unended bool

	packed []parquetfile.Packing
}

// Place is the row's file:line.
func (r *Row) Place() string { return place(r.File, r.Line) }

// Clone copies the row and its strings.
func (r *Row) Clone() Row {
	clone := *r
	clone.Cells = cloneStrings(r.Cells)
	return clone
}

// reader reads one file, which may be a member of an archive.
type reader struct {
	ctx context.Context
	Options
	name    string
	layers  int
	account string
	// named is true where the input is the file at name, and partial where it is
	// one of several members that make up the table.
	named, partial bool
	visit          func(*Row) error
}

// Read calls visit with each row of input, which errors and rows call name.
func Read(ctx context.Context, name string, input io.Reader, options Options, visit func(*Row) error) error {
	return reader{ctx: ctx, Options: options, name: name, visit: visit}.read(input)
}

func (r reader) read(input io.Reader) error {
	if r.layers++; r.layers > maxLayers+1 {
		return r.refuse(0, fmt.Sprintf("it is packed more than %d times over", maxLayers), "unpack it first")
	}
	buffered := bufio.NewReader(input)
	head, err := buffered.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return r.unreadable(err)
	}
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return r.unreadable(err)
		}
		return r.read(unpacked)
	case bytes.HasPrefix(head, []byte("BZh")) && len(head) > 4 && (head[4] == '1' || head[4] == 0x17):
		return r.read(bzip2.NewReader(buffered))
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return r.readZip(input, buffered)
	case bytes.HasPrefix(head, []byte("PAR1")) && len(head) > 4 && head[4] < ' ' && head[4] != '\t':
		return r.readParquet(input, buffered)
	case bytes.HasPrefix(head, []byte("SQLite format 3\x00")):
		return r.readGeoPackage(input, buffered)
	case len(head) > 15 && string(head[4:15]) == "\x0a\x09OSMHeader":
		return r.refuseExtract()
	case photo.IsImage(head):
		return r.readImage(input, buffered)
	case bytes.HasPrefix(head, []byte("\x00\x00\x27\x0a")):
		return r.refuseShapefile(r.name)
	case len(head) > 4 && head[0] == 3 && hasExtension(r.name, ".dbf"):
		return r.refuseShapefile(strings.TrimSuffix(r.name, filepath.Ext(r.name)) + ".shp")
	case len(head) > 263 && string(head[257:262]) == "ustar" && head[262] <= ' ' && head[99] == 0:
		return r.refuse(0, "it is a tar archive, which cannot be imported", "unpack it first")
	case len(head) > 8 && string(head[4:8]) == "ftyp" && head[0] == 0:
		r.passOver(SkipVideo, 1)
		return nil
	}
	for _, other := range otherFormats {
		if bytes.HasPrefix(head, []byte(other.magic)) {
			return r.refuse(0, "it is "+other.name+", which cannot be imported", other.remedy)
		}
	}
	return r.readText(buffered, head)
}

var otherFormats = []struct{ magic, name, remedy string }{
	{"\xd0\xcf\x11\xe0", "an .xls or password-protected workbook", "save it as .xlsx with no password, or as CSV"},
	{"\xfd7zXZ", "compressed with xz", "unpack it with xz -dc FILE, whose output may be piped in as the file -"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd", "unpack it with zstd -dc FILE, whose output may be piped in as the file -"},
	{"7z\xbc\xaf", "a 7z archive", "unpack it first"},
	{"%PDF-", "a PDF", "export the table as CSV"},
}

func (r reader) passOver(reason string, records int) {
	if r.Skip != nil && records > 0 {
		r.Skip(reason, records)
	}
}

func (r reader) refuse(line int, cause, remedy string) error {
	return &tourkit.InputError{Place: place(r.name, line), Cause: cause, Remedy: remedy}
}

func (r reader) refuseExtract() error {
	return r.refuse(0, "it is an OpenStreetMap extract, and no table", `use "import osm", or kind = "osm" in a city file; for places alone, ask Overpass for [out:json]`)
}

func (r reader) refuseLong(line int) error {
	return r.refuse(line, fmt.Sprintf("the line or record is longer than the limit of %d MiB", maxRecord>>20),
		"check that this is the right file, and remove any very long text from it or simplify its shapes")
}

func (r reader) unreadable(err error) error {
	if r.ctx.Err() != nil {
		return r.ctx.Err()
	}
	return r.refuse(0, "it is damaged or cut short ("+err.Error()+")", "copy or download it again")
}

func place(file string, line int) string {
	if line == 0 {
		return file
	}
	return file + ":" + strconv.Itoa(line)
}

func cloneStrings(cells []string) []string {
	clone := slices.Clone(cells)
	for i, cell := range clone {
		clone[i] = strings.Clone(cell)
	}
	return clone
}
