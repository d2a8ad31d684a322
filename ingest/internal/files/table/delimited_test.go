package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestSeparatorsAndLineEnds(t *testing.T) {
	for _, separator := range []string{",", ";", "\t", "|"} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			content := strings.NewReplacer(",", separator, "\n", end).Replace("id,name\n1,a\n\n2,\n3,c")
			wantRows(t, content, "2:1|a", "4:2|", "5:3|c")
		}
	}
	wantRows(t, "id;name\n1,5;a,b,c,d\n", "2:1,5|a,b,c,d")
}

func TestTitlesAndFillerArePassedOver(t *testing.T) {
	wantRows(t, "sep=;\n[Draft] Sights, 2024, \"all\n\n;;\nid;name\n1;a\n  \n;\n# note\n\ufeffid;name\n2;b\n```\n\x1a", "6:1|a", "11:2|b")
}

func TestQuotes(t *testing.T) {
	wantRows(t, "\"id\",\"name\"\n1, \"a, \"\"b\"\"\r\nc\" \n2,\"Big\" Ben\n3,6\" nail\n4,\"\"", "2:1|a, \"b\"\r\nc", `4:2|"Big" Ben`, `5:3|6" nail`, "6:4|")
	wantRows(t, "id\tname\n1\t\"Hello\n2\tb\n", `2:1|"Hello`, "3:2|b")
}

func TestAStrayQuoteLosesOnlyItsLine(t *testing.T) {
	wantRows(t, "id,name\n1,\"a\n2,b\n3,\"c\"\n4,\"d\n5,e\n", "2:bad", "3:2|b", "4:3|c", "5:bad", "6:5|e")
	rows, err := rowsOf(strings.NewReader("id,name\n1,\"a\n"+strings.Repeat("2,"+strings.Repeat("b", 997)+"\n", 5000)), idAndName)
	if len(rows) != 5001 || rows[0] != "2:bad" || err != nil {
		t.Errorf("got %d rows, %v", len(rows), err)
	}
}

func TestTheClosestRowIsReportedWhereThereIsNoHeader(t *testing.T) {
	_, err := rowsOf(strings.NewReader("My sights, all, of, them\nid;titel\n1;a\n"), idAndName)
	var missed *NoHeaderError
	if !errors.As(err, &missed) || missed.Place != "f:2" || !slices.Equal(missed.Names, []string{"id", "titel"}) {
		t.Errorf("got %#v", err)
	}
}

// FuzzDelimited reads what encoding/csv writes, with the end of a block at any byte of it.
func FuzzDelimited(f *testing.F) {
	for cut := range uint8(24) {
		f.Add("a,\"b\"\nc", " d", cut, cut%2 == 0)
	}
	f.Fuzz(func(t *testing.T, first, second string, cut uint8, crlf bool) {
		if strings.ContainsAny(first+second, "\x00\r") {
			t.Skip("encoding/csv drops carriage returns, and text has no NUL")
		}
		var content strings.Builder
		content.WriteString("id,name\n#" + strings.Repeat("x", blockSize-10-int(cut)) + "\n")
		w := csv.NewWriter(&content)
		w.UseCRLF = crlf
		if err := w.WriteAll([][]string{{first, second, "z"}, {"next", "row"}}); err != nil {
			t.Fatal(err)
		}
		want := first + "|" + second
		if crlf {
			want = strings.ReplaceAll(want, "\n", "\r\n")
		}
		wantRows(t, content.String(), "3:"+want+"|z", fmt.Sprint(4+strings.Count(want, "\n"), ":next|row"))
	})
}
