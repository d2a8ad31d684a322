package programtest

import (
	"database/sql"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAnalystsPage(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../../../docs/analysts.md")
	if err != nil {
		t.Fatal(err)
	}
	path, _ := plannedLondon(t)
	db, err := sql.Open("sqlite3", path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })

	t.Run("has ten queries that find rows", func(t *testing.T) {
		queries := regexp.MustCompile("(?s)```sql\n(.*?);\n```").FindAllStringSubmatch(string(page), -1)
		if len(queries) != 10 {
			t.Errorf("there are %d queries", len(queries))
		}
		for _, query := range queries {
			var rows int
			if err := db.QueryRow("SELECT count(*) FROM (" + query[1] + ")").Scan(&rows); err != nil || rows == 0 {
				t.Errorf("%d rows and error %v from\n%s", rows, err, query[1])
			}
		}
	})
	t.Run("lists every column", func(t *testing.T) {
		var columns string
		if err := db.QueryRow(`SELECT group_concat(t.name || '.' || c.name, ' ') FROM sqlite_schema t, pragma_table_info(t.name) c
			WHERE t.type IN ('table', 'view') AND t.name NOT LIKE 'sqlite%'`).Scan(&columns); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(slices.Sorted(strings.FieldsSeq(columns)), documentedColumns(string(page))); diff != "" {
			t.Errorf("docs/analysts.md differs from the schema (-schema +page):\n%s", diff)
		}
	})
}

// documentedColumns reads the first cell of each row under each "### table" heading.
func documentedColumns(page string) []string {
	var columns []string
	table, name := "", regexp.MustCompile(`\w+`)
	for line := range strings.Lines(page) {
		if heading, ok := strings.CutPrefix(line, "### "); ok {
			table = strings.TrimSpace(heading)
		} else if strings.HasPrefix(line, "| `") {
			for _, column := range name.FindAllString(strings.Split(line, "|")[1], -1) {
				columns = append(columns, table+"."+column)
			}
		}
	}
	slices.Sort(columns)
	return columns
}
