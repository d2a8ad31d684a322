package reader_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
)

// Past the sample, Parquet's numbers are not made into text.
func TestParquetsOwnNumbersReadAsTheirTextDoes(t *testing.T) {
	type typedPhoto struct {
		ID    int64    `parquet:"id"`
		Taken int64    `parquet:"taken_at,timestamp(millisecond:local)"`
		Lat   *float64 `parquet:"lat"`
		Lon   float64  `parquet:"lon"`
	}
	var rows []typedPhoto
	text := []string{"id,taken_at,lat,lon"}
	for i := range int64(3 * columns.SampleRows) {
		row := typedPhoto{i, (i - 2500) * 1_234_567, []*float64{new(51.5 + float64(i)/7e6), nil, new(151.0), new(math.NaN()), new(0.0)}[i%5], -0.1 * float64(i%2)}
		rows = append(rows, row)
		text = append(text, fmt.Sprintf("%d,%s,%s,%v", i, time.UnixMilli(row.Taken).UTC().Format(time.DateTime), filestest.ShowOptional(row.Lat), row.Lon))
	}
	var file bytes.Buffer
	if err := parquet.Write(&file, rows); err != nil {
		t.Fatal(err)
	}
	read := func(content string) (lines []string) {
		for line := range strings.Lines(filestest.Photos(t, content, reader.Options{User: "ann", Zone: time.FixedZone("", 3600)})) {
			if strings.HasPrefix(line, "bad") {
				_, line, _ = strings.Cut(line, ": ") // The header is a line of the CSV file.
			}
			lines = append(lines, strings.NewReplacer("-0 ", "0 ", ",-0\n", ",0\n").Replace(line))
		}
		return lines
	}
	got, want := read(file.String()), read(strings.Join(text, "\n")+"\n")
	if len(got) != len(rows) || len(want) != len(rows) {
		t.Fatalf("%d rows gave %d lines, and %d as text", len(rows), len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("row %d: got %q, want %q", i, got[i], want[i])
		}
	}
}
