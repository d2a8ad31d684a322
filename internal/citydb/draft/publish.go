package draft

import (
	"context"
	"database/sql"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"tourkit/internal/citydb"
)

// Publish copies to the city every table that has changed in the draft. What others have written
// to the rest meanwhile, such as runs, stays. It fails if that would undo any of their work.
func (d *Draft) Publish(ctx context.Context) error {
	var drafted digests
	err := d.Read(ctx, func(tx *citydb.Tx) (err error) {
		drafted, err = digest(tx)
		return err
	})
	if err != nil {
		return err
	}
	changed := append(drafted.differences(d.base), derivedTables...)
	err = rewrite(ctx, d.city, d.city.File(), func(tx *citydb.Tx) error {
		now, err := digest(tx)
		if err != nil {
			return err
		}
		for _, table := range now.differences(d.base) {
			if slices.Contains(changed, table) || slices.Contains(builtFrom, table) {
				return fmt.Errorf("another program changed the table %s of %s during the refresh, which is therefore not applied; run it again, and it keeps what was crawled", table, d.city.Path())
			}
		}
		if err := tx.Exec(`ATTACH ? AS draft`, d.File()); err != nil {
			return err
		}
		return withoutTriggers(tx, func() error { return replaceTables(tx, "draft", changed) })
	})
	d.published = err == nil
	return err
}

var (
	// derivedTables are large, and change with every build, so they are not compared.
	derivedTables = []string{"photo_matches", "sequences", "visits", "user_interests"}
	// builtFrom are the tables whose change by others outdates the draft.
	builtFrom = []string{"pois", "photos", "last_build", "purges"}
)

// digests has a hash of each table's rows, in any order. It holds within one process.
type digests map[string]uint64

var seed = maphash.MakeSeed()

// digest leaves out the derived tables, and the stored results and bookings, which no refresh writes.
func digest(tx *citydb.Tx) (digests, error) {
	tables, err := texts(tx, `SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'shadow')
		AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'run_*' AND name NOT GLOB 'evaluation_*' AND name NOT GLOB 'simulation_*' AND name NOT GLOB 'booking_*'
		AND name NOT IN ('runs', 'evaluations', 'simulations', 'bookings') AND name NOT IN (SELECT value FROM json_each(?))`, citydb.JSONList(derivedTables))
	if err != nil {
		return nil, err
	}
	all := digests{}
	for _, table := range tables {
		columns, err := columnsOf(tx, table)
		if err != nil {
			return nil, err
		}
		// A row is fetched as one text. quote keeps each value's type, and every bit of a number.
		var row sql.RawBytes
		sum := maphash.String(seed, strings.Join(columns, ","))
		err = tx.Each(`SELECT quote(`+strings.Join(columns, `) || ',' || quote(`)+`) FROM main.`+quoted(table), func(rows *sql.Rows) error {
			err := rows.Scan(&row)
			sum += maphash.Bytes(seed, row)
			return err
		})
		if all[table] = sum; err != nil {
			return nil, err
		}
	}
	return all, nil
}

// differences lists the tables of base that are not the same here.
func (d digests) differences(base digests) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(base)), func(table string) bool { return d[table] == base[table] })
}

// replaceTables copies tables from an attached database.
func replaceTables(tx *citydb.Tx, from string, tables []string) error {
	for _, table := range tables {
		columns, err := columnsOf(tx, table)
		if err != nil {
			return err
		}
		if err := tx.Exec(fmt.Sprintf(`DELETE FROM main.%[1]s; INSERT INTO main.%[1]s (%[2]s) SELECT %[2]s FROM %[3]s.%[1]s`, quoted(table), strings.Join(columns, ", "), from)); err != nil {
			return err
		}
	}
	return nil
}

// withoutTriggers is for copying rows whose triggers have fired in the draft.
func withoutTriggers(tx *citydb.Tx, work func() error) error {
	type trigger struct{ name, definition string }
	triggers, err := citydb.Collect(tx, `SELECT name, sql FROM main.sqlite_schema WHERE type = 'trigger' ORDER BY rowid`, func(t *trigger) []any { return []any{&t.name, &t.definition} })
	for i := 0; i < len(triggers) && err == nil; i++ {
		err = tx.Exec(`DROP TRIGGER main.` + quoted(triggers[i].name))
	}
	if err == nil {
		err = work()
	}
	for i := 0; i < len(triggers) && err == nil; i++ {
		err = tx.Exec(triggers[i].definition)
	}
	return err
}

// columnsOf gives the quoted names of a table's columns, but for generated ones.
func columnsOf(tx *citydb.Tx, table string) ([]string, error) {
	columns, err := texts(tx, `SELECT name FROM pragma_table_info(?, 'main')`, table)
	for i, name := range columns {
		columns[i] = quoted(name)
	}
	return columns, err
}

func texts(tx *citydb.Tx, query string, argument string) ([]string, error) {
	return citydb.Collect(tx, query, func(text *string) []any { return []any{text} }, argument)
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
