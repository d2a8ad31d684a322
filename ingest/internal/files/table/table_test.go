package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"tourkit"
)

// idAndName looks for the columns id and name.
var idAndName = Options{
	Match: func(names []string) (known int, enough bool) {
		for _, want := range []string{"id", "name"} {
			if slices.Contains(names, want) {
				known++
			}
		}
		return known, known == 2
	},
	Warn: func(string) {},
}

// rowsOf gives each row as "line:cell|cell", with names where the row has its own.
func rowsOf(input io.Reader, options Options) (rows []string, err error) {
	err = Read(context.Background(), "f", input, options, func(row *Row) error {
		cells := slices.Clone(row.Cells)
		for i := range cells {
			if row.Header.Keyed {
				cells[i] = row.Header.Names[i] + "=" + cells[i]
			}
		}
		if row.Fault != "" {
			cells = []string{"bad"}
		}
		rows = append(rows, fmt.Sprintf("%d:%s", row.Line, strings.Join(cells, "|")))
		return nil
	})
	return rows, err
}

func wantRows(t *testing.T, content string, want ...string) {
	t.Helper()
	got, err := rowsOf(iotest.HalfReader(strings.NewReader(content)), idAndName)
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%.80q: error %v, rows (-want +got):\n%s", content, err, diff)
	}
}

func wantRefusal(t *testing.T, input io.Reader, part string) {
	t.Helper()
	_, err := rowsOf(input, idAndName)
	if !errors.As(err, new(*tourkit.InputError)) || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an input error with %q", err, part)
	}
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, content)
	_ = w.Close()
	return packed.String()
}

// zipped takes names and contents in turn.
func zipped(members ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for member := range slices.Chunk(members, 2) {
		file, _ := w.CreateHeader(&zip.FileHeader{Name: member[0], Method: zip.Store})
		_, _ = io.WriteString(file, member[1])
	}
	_ = w.Close()
	return packed.String()
}

const sample = "id,name\n1,Café\n"

// sampleBzip2 is sample, as the bzip2 program packs it.
func sampleBzip2() string {
	packed, _ := hex.DecodeString("425a6839314159265359aa4ecd9c000005dd14001000042000080027230020080020002298341a080680017978070e041bbc2ee48a70a121549d9b38")
	return string(packed)
}

func TestEncodingsAndPacking(t *testing.T) {
	forms := []string{
		sample, "\ufeff" + sample, gzipped(sample), gzipped("id,name\n") + gzipped("1,Café\n"), sampleBzip2(),
		zipped("a/pois.csv", sample, "__MACOSX/a/._pois.csv", "x"), zipped("pois.gz", gzipped(sample)),
	}
	for _, enc := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		text, _ := enc.NewEncoder().String(sample)
		forms = append(forms, text, gzipped(text))
	}
	for _, content := range forms {
		wantRows(t, content, "2:1|Café")
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	packed := gzipped(sample + strings.Repeat("2,x\n", 1000))
	for content, part := range map[string]string{
		"": "is empty", " \n\n": "is empty", packed[:len(packed)-6]: "cut short", sampleBzip2()[:30]: "cut short", zipped("a", sample)[:50]: "cut short",
		"<!DOCTYPE html>": "HTML", "\xd0\xcf\x11\xe0": ".xls", "\xfd7zXZ\x00": "xz -dc", "SQLite format 3\x00": "damaged", strings.Repeat("a\x00\x00", 99): "not text",
		zipped("a", sample, "b", sample): "holds 2 files", gzipped(gzipped(gzipped(gzipped(sample)))): "packed more than 3",
	} {
		wantRefusal(t, strings.NewReader(content), part)
	}
}

// endless repeats a byte for ever, and counts what is read.
type endless struct {
	fill byte
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.fill
	}
	e.read += len(p)
	return len(p), nil
}

func TestLimitsStopAnEndlessFileEarly(t *testing.T) {
	for _, c := range []struct {
		start string
		fill  byte
		part  string
	}{
		{"", 'x', "f:1: the line or record is longer"},
		{sample + `2,"`, 'x', "f:3: the line or record is longer"},
		{`[{"id":1,"name":"`, 'x', "f:1: the line or record is longer"},
		{`{"id":1,"name":"a"}` + "\n" + `{"name":"`, 'x', "f:2: the line or record is longer"},
		{"[", '[', "nested deeper"},
		{`{"a":`, '[', "nested deeper"},
	} {
		tail := &endless{fill: c.fill}
		wantRefusal(t, io.MultiReader(strings.NewReader(c.start), tail), c.part)
		if tail.read > 2*maxRecord {
			t.Errorf("%q: read %d bytes before refusing", c.start, tail.read)
		}
	}
	wantRefusal(t, strings.NewReader(sample+strings.Repeat(",", maxColumns)), "16384 columns")
}

func TestCancellingStopsAFileOfEmptyLines(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	input := io.MultiReader(strings.NewReader(sample), &endless{fill: '\n'})
	if err := Read(ctx, "f", input, idAndName, func(*Row) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWesternTellsCodePagesApart(t *testing.T) {
	for cell, want := range map[string]bool{
		"Caf\xe9": true, "Esta\xe7\xe3o \x93S\xe3o Bento\x94": true, "\xde\xf3r\xf0": true, "\xab\xa0\xc9t\xe9\xa0\xbb": true,
		"\xcc\xee\xf1\xea\xe2\xe0": false, "\xb1\xb1\xbe\xa9": false, "\x93\x8c\x8b\x9e": false,
	} {
		if Western(cell) != want {
			t.Errorf("%q: want %v", AsUTF8(cell), want)
		}
	}
}

// FuzzRead holds every format to one promise: rows or a refusal, never a panic.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		sample, "t\r\rid;name\r\r\n\"a\"\"\n\" ;\"b\r2;\"", "\xff\xfei\x00d\x00", gzipped(sample), sampleBzip2(), zipped("photo_1.json", `{"id":1,"name":[{}]}`),
		`{"a":[1],"b":{"c":[{"id":1,"name":"\u00e9"},3]}}`, "{\"id\":1}\n{\"id\n{}", `[["id","name"],[1,{}]]`,
		`{"features":[{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,1]]]}}]}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		_, err := rowsOf(strings.NewReader(content), idAndName)
		if err != nil && !errors.As(err, new(*tourkit.InputError)) && !errors.As(err, new(*NoHeaderError)) {
			t.Errorf("%v is not an input error", err)
		}
	})
}
