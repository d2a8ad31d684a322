package table

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"tourkit/ingest/internal/files/table/photo"
	"tourkit/internal/lazyregexp"
)

const blockSize = 64 << 10

const giveAFormat = "give a CSV, JSON, xlsx, KML, GPX, GeoPackage or Parquet file"

var (
	markup = lazyregexp.New(`^(?i)<(!|\?xml|html|table|(\w+:)?kml|gpx|osm|Document)`)
	html   = lazyregexp.New(`^(?i)<(!doctype html|html|table)`)
)

// text is a window that slides over a file. Cells are slices of the window, so
// reading allocates once a block and not once a cell.
type text struct {
	reader
	input io.Reader
	block []byte
	// rest is what has been read and not yet used. It starts on line.
	rest  string
	line  int
	ended bool
}

func (r reader) readText(input io.Reader, head []byte) error {
	r.noLayers()
	enc := r.encodingOf(head)
	if enc != nil {
		input = transform.NewReader(input, enc.NewDecoder())
	}
	t := &text{reader: r, input: input, line: 1}
	if err := t.extend(); err != nil {
		return err
	}
	t.rest = strings.TrimLeft(t.rest, "\ufeff")
	switch start := strings.TrimSpace(t.rest); {
	case strings.Count(start, "\x00") > 8+len(start)/1000:
		return r.refuse(0, "it is not text", giveAFormat)
	case html().MatchString(start):
		return r.refuseMarkup()
	case markup().MatchString(start):
		return t.readXML(enc != nil)
	case !looksLikeJSON(start):
		return t.readDelimited()
	case r.Document != nil && r.Document(start) != nil:
		return r.Document(start)(r.name, t.remainder())
	case t.ended && photo.IsSidecar(start):
		if sidecar, err := photo.ParseSidecar(start); err == nil {
			return r.readSidecar(sidecar)
		}
	}
	return t.readJSON()
}

// remainder reads on from the start of the window.
func (t *text) remainder() io.Reader {
	return io.MultiReader(strings.NewReader(t.rest), t.input)
}

// encodingOf goes by a byte-order mark, or by the zero bytes of UTF-16 that has
// none. It returns nil for text that is to be taken as it is.
func (r reader) encodingOf(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xef\xbb\xbf"):
		return nil
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(head)/4 && zeros[0] < zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(head)/4 && zeros[1] < zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return r.Encoding
	}
}

// full reports whether the window is as long as a record may be.
func (t *text) full() bool { return len(t.rest) > maxRecord }

// extend reads more into the window. It doubles a long one, so that a record
// that is parsed again after each call still takes linear time.
func (t *text) extend() error {
	if err := t.ctx.Err(); err != nil {
		return err
	}
	if t.full() {
		return t.refuseLong(t.line)
	}
	size := max(blockSize, min(len(t.rest), maxRecord+1-len(t.rest)))
	if len(t.block) < size {
		t.block = make([]byte, size)
	}
	// io.ReadFull would hide the io.ErrUnexpectedEOF of a truncated archive.
	filled := 0
	for filled < size && !t.ended {
		n, err := t.input.Read(t.block[filled:size])
		filled += n
		if t.ended = errors.Is(err, io.EOF); err != nil && !t.ended {
			return t.unreadable(err)
		}
	}
	var window strings.Builder
	window.Grow(len(t.rest) + filled)
	window.WriteString(t.rest)
	window.Write(t.block[:filled])
	t.rest = window.String()
	return nil
}

// lineEnd finds the end of the first line of s and the start of the next. The
// end is -1 where more text must be read to tell.
func lineEnd(s string, ended bool) (end, next int) {
	// Searching a piece at a time keeps a file with only one kind of line end linear.
	const piece = 256
	for end = 0; end < len(s); end += piece {
		part := s[end:min(end+piece, len(s))]
		feed := strings.IndexByte(part, '\n')
		if feed >= 0 {
			part = part[:feed]
		}
		if at := strings.IndexByte(part, '\r'); at >= 0 {
			return returnEnd(s, end+at, ended)
		}
		if feed >= 0 {
			return end + feed, end + feed + 1
		}
	}
	if !ended {
		return -1, 0
	}
	return len(s), len(s)
}

// returnEnd is lineEnd for the carriage return at end. A twice-converted file has CR CR LF.
func returnEnd(s string, end int, ended bool) (int, int) {
	switch tail := s[end:]; {
	case len(tail) < 3 && !ended:
		return -1, 0
	case strings.HasPrefix(tail, "\r\n"):
		return end, end + 2
	case strings.HasPrefix(tail, "\r\r\n"):
		return end, end + 3
	default:
		return end, end + 1
	}
}

// countLines counts the line ends in s.
func countLines(s string) int {
	lines := strings.Count(s, "\n")
	if returns := strings.Count(s, "\r"); returns > 0 {
		lines += returns - strings.Count(s, "\r\n") - strings.Count(s, "\r\r\n")
	}
	return lines
}

// skip uses up the first n bytes of the window.
func (t *text) skip(n int) {
	t.line += countLines(t.rest[:n])
	t.rest = t.rest[n:]
}
