package filestest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/citydbtest"
)

// InTransaction runs work on a new database, and undoes it.
func InTransaction(t testing.TB, work func(tx *citydb.Tx)) {
	t.Helper()
	undo := errors.New("undo")
	if err := citydbtest.New(t).Write(t.Context(), func(tx *citydb.Tx) error { work(tx); return undo }); !errors.Is(err, undo) {
		t.Error(err)
	}
}

// Imported is the transcript of an import: its counts, bad rows and warnings.
func Imported(t testing.TB, tx *citydb.Tx, kind tourkit.Kind, content string, options reader.Options) string {
	t.Helper()
	result, err := files.Import(t.Context(), tx, kind, []reader.Source{Source(content)}, options)
	if err != nil {
		return Refused(t, err)
	}
	lines := []string{fmt.Sprintf("%+v", result.Counts)}
	for _, reject := range result.Rejects {
		lines = append(lines, "bad "+reject)
	}
	for _, warning := range result.Warnings {
		lines = append(lines, "warning "+warning)
	}
	return strings.Join(lines, "\n")
}

// LondonCSV is a file of three POIs.
const LondonCSV = "id,name,lat,lon\n1,London Eye,51.5033,-0.1195\n2,British Museum,51.5194,-0.1270\n3,Tower Bridge,51.5055,-0.0754\n"

// Answer gives a query's rows, with a space between them.
func Answer(t *testing.T, tx *citydb.Tx, query string) string {
	t.Helper()
	rows, err := citydb.Collect(tx, query, func(row *string) []any { return []any{row} })
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(rows, " ")
}

// InLondon runs work on a database that holds [LondonCSV].
func InLondon(t *testing.T, work func(tx *citydb.Tx, load func(tourkit.Kind, string) string)) {
	t.Helper()
	InTransaction(t, func(tx *citydb.Tx) {
		Imported(t, tx, tourkit.KindPOIs, LondonCSV, reader.Options{})
		work(tx, func(kind tourkit.Kind, content string) string {
			return Imported(t, tx, kind, content, reader.Options{})
		})
	})
}
