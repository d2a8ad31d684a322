package released

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// releasedRows gives each row of each table and view that the untouched file has,
// as it now stands at path. It reads only the untouched file's columns.
func (r *rig) releasedRows(untouched, path string) map[string][]string {
	rows := map[string][]string{}
	for _, table := range r.column(untouched, `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite%'`) {
		cells := r.column(untouched, fmt.Sprintf(`SELECT printf('''%%s='' || quote(t."%%s")', name, name) FROM pragma_table_info('%s')`, table))
		rows[table] = r.column(path, fmt.Sprintf(`SELECT concat_ws(' ', %s) FROM "%s" AS t ORDER BY 1`, strings.Join(cells, ", "), table))
	}
	return rows
}

func (r *rig) wantSound() {
	r.Helper()
	r.holds(`PRAGMA integrity_check`, "ok")
	r.holds(`SELECT count(*) FROM pragma_foreign_key_check`, "0")
	r.holds(`SELECT name FROM sqlite_schema WHERE name LIKE 'my%' ORDER BY 1`, "my_favourites my_notes my_photos_by_user")
	r.holds(`SELECT concat_ws(' ', name, note) FROM my_favourites WHERE note NOTNULL`, "Synthetic Park shady")
}

func TestReleasedDatabaseKeepsEveryRow(t *testing.T) {
	eachRelease(t, func(r *rig) {
		r.unpack(r.release, "untouched.db")
		r.unpack(r.release, "city.db")
		before := r.releasedRows("untouched.db", "untouched.db")
		for table, rows := range before {
			if len(rows) == 0 {
				r.Errorf("the released %s is empty, so it proves nothing", table)
			}
		}

		r.run(0, "stats --db city.db")
		if diff := cmp.Diff(before, r.releasedRows("untouched.db", "city.db")); diff != "" {
			r.Errorf("reading changed the rows (-released +now):\n%s", diff)
		}

		// Storing a run needs the newest schema, and only adds rows.
		r.run(0, "plan --db city.db --budget 1h --store")
		for table, rows := range r.releasedRows("untouched.db", "city.db") {
			for _, row := range before[table] {
				if _, found := slices.BinarySearch(rows, row); !found {
					t.Fatalf("after a write, %s lacks the row %s", table, row)
				}
			}
		}
		r.wantSound()
	})
}
