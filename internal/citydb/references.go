package citydb

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"slices"

	"tourkit"
)

// reference is a column, ours or an analyst's, with a foreign key to the id of a POI. Its names are quoted.
type reference struct{ table, column string }

func (tx *Tx) referencesToPOIs() ([]reference, error) {
	return Collect(tx, `SELECT printf('"%w"', t.name), printf('"%w"', k."from") FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
		WHERE t.type = 'table' AND lower(k."table") = 'pois' AND lower(ifnull(k."to", 'id')) = 'id'`,
		func(r *reference) []any { return []any{&r.table, &r.column} })
}

func (o *Outcome) removeAndRename() error {
	if len(o.Removed)+len(o.Renamed) == 0 {
		return nil
	}
	references, err := o.tx.referencesToPOIs()
	if err != nil {
		return err
	}
	err = cmp.Or(o.tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM last_build)`).Scan(&o.BuildCleared), o.tx.ClearDerived(), o.tx.Exec(`PRAGMA defer_foreign_keys = ON`))
	if err != nil {
		return err
	}
	renamed := slices.Sorted(maps.Keys(o.Renamed))
	for _, old := range renamed {
		if err := o.rename(old, o.Renamed[old], references); err != nil {
			return err
		}
	}
	gone := JSONList(slices.Concat(o.Removed, renamed))
	if err := o.tx.Exec(`DELETE FROM pois WHERE id IN (SELECT value FROM json_each(?))`, gone); err != nil {
		return err
	}
	return o.tx.requireNoReference(gone, references)
}

// rename gives a POI's new id to the rows that refer to it. Its own row changes in
// place, so that analysts' columns keep their values, unless it joins another's.
func (o *Outcome) rename(old, id string, references []reference) error {
	statements := []string{`DELETE FROM travel_times WHERE (from_poi = ?1 AND to_poi = ?2) OR (from_poi = ?2 AND to_poi = ?1)`}
	keepsRow := o.rowFor[id].id == old
	if keepsRow {
		statements = append(statements, `UPDATE pois SET id = ?2 WHERE id = ?1`)
	}
	for _, r := range references {
		if keepsRow || (r.table != `"poi_details"` && r.table != `"poi_names"`) {
			statements = append(statements, fmt.Sprintf(`UPDATE OR IGNORE %s SET %[2]s = ?2 WHERE %[2]s = ?1`, r.table, r.column))
		}
	}
	for _, statement := range statements {
		if err := o.tx.Exec(statement, old, id); err != nil {
			return err
		}
	}
	return nil
}

// requireNoReference names the analyst's table that still refers to a POI which has gone.
func (tx *Tx) requireNoReference(gone string, references []reference) error {
	for _, r := range references {
		var id string
		err := tx.QueryRow(fmt.Sprintf(`SELECT %[2]s FROM %[1]s WHERE %[2]s IN (SELECT value FROM json_each(?)) LIMIT 1`, r.table, r.column), gone).Scan(&id)
		if err == nil {
			return &tourkit.InputError{
				Place: tx.Path(), Cause: fmt.Sprintf("POI %s would go, and your table %s refers to it, so nothing was changed", id, r.table),
				Remedy: "delete that row, or declare its key ON DELETE CASCADE or SET NULL",
			}
		} else if !errors.Is(err, sql.ErrNoRows) {
			return err
		}
	}
	return nil
}
