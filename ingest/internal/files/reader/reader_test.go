// Package reader_test
package reader_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
)

func TestRowsThatDoNotFitTheHeader(t *testing.T) {
	const start = "id,user_id,taken_at,lat,lon,accuracy\n7,ann,2013-07-16 21:51:25,"
	filestest.Expect(t, filestest.Photos(t, start+"51,5,-0,1,16\n", reader.Options{}), "bad f:2: the row has 8 cells but the header has 6…")
	filestest.Expect(t, filestest.Photos(t, start+"51.5,-0.1,,,\n", reader.Options{}), filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, start+"51.5,-0.1\n", reader.Options{}), filestest.PlainPhoto, "warning f:2: the row has 5 cells…")
	filestest.Expect(t, filestest.Photos(t, start+"51.5,-0.1", reader.Options{}), "bad f:2: …cut short…")
	filestest.Expect(t, filestest.Photos(t, start+"51.5,-0.1,\nTotal,,,51.5,-0.1,", reader.Options{}), filestest.PlainPhoto, "bad f:3: this is a row of totals…")
	filestest.Expect(t, filestest.Photos(t, "id,user_id,taken_at,lat,lon\n6,\"bob,1,2,3\n5,bob,1,2,3\n7,ann\",2013-07-16 21:51:25,51.5,-0.1", reader.Options{}), "bad f:2: …stray quote…")
	filestest.Expect(t, filestest.Photos(t, "id,user_id,taken_at,lat,lon\n", reader.Options{}), "refused f: it holds no photos…")
}

func TestCodePages(t *testing.T) {
	row := func(user string) string {
		return "id,user_id,taken_at,lat,lon\n7," + user + ",2013-07-16 21:51:25,51.5,-0.1"
	}
	filestest.Expect(t, filestest.Photos(t, row("Zo\xeb"), reader.Options{}), "7 Zoë …", `warning f:2: …Windows-1252: "Zoë"…`)
	filestest.Expect(t, filestest.Photos(t, row("\u00a0Zoe\u0308\u00a0B\u200b"), reader.Options{}), "7 Zoë B 2013…")
	filestest.Expect(t, filestest.Photos(t, row("\xc8\xe2\xe0\xed"), reader.Options{}), "refused f:2: …encoding…")
	filestest.Expect(t, filestest.Photos(t, row("\xc8\xe2\xe0\xed"), reader.Options{Encoding: "cp1251"}), "7 Иван …")
}

func TestIDsThatASpreadsheetHasTouched(t *testing.T) {
	for id, want := range map[string]string{
		"007": "007 …", "12e45": "12e45 …", "1.10": "1.10 …", "node/2": "node/2 …", "12.0": "12 …", `"12,110"`: "12110 …", "１２": "12 …",
		`"=""007"""`: "007 …", "7.941504100E+09": "7941504100 …", "1E+00": "1 …",
		"7.94E+09": "bad …rounded by a spreadsheet…", `"7,94E+09"`: "bad …rounded…", "1e+10": "bad …rounded…", "#N/A": "bad …spreadsheet error…",
		"": "p-… ann …", "NaN": "p-… ann …", "null": "p-… ann …", strings.Repeat("7", reader.MaxCell+1): "bad …limit of 16 KiB…",
	} {
		filestest.Expect(t, filestest.Photos(t, "id,user_id,taken_at,lat,lon\n"+id+",ann,2013-07-16 21:51:25,51.5,-0.1", reader.Options{}), want)
	}
}

func TestCancellingDoesNotWaitForStdin(t *testing.T) {
	stdin, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(time.Millisecond, cancel)
	if _, err := files.ReadCohort(ctx, reader.Source{Path: "stdin", Content: stdin}, reader.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
