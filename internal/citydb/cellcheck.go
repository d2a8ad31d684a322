package citydb

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"tourkit"
)

// column is as SQLite describes it. SQLite lets an edit by hand put any value in any column.
type column struct {
	name, declared string
	key            bool
}

func (tx *Tx) columns(table string) ([]column, error) {
	return Collect(tx, `SELECT name, type, pk > 0 FROM pragma_table_info(?)`, func(c *column) []any { return []any{&c.name, &c.declared, &c.key} }, table)
}

// CheckCells names, in a [*tourkit.InputError], the first value that breaks its
// column's rule, among the rows of a table that meet a condition.
func (tx *Tx) CheckCells(table, condition string, args ...any) error {
	return tx.checkCells(table, condition, func(c column) cellRule { return cmp.Or(ranges[table][c.name], typeRule(c)) }, args...)
}

func (tx *Tx) checkCells(table, condition string, ruleOf func(column) cellRule, args ...any) error {
	columns, err := tx.columns(table)
	if err != nil {
		return err
	}
	var keys, cases []string
	for _, c := range columns {
		quoted := `"` + strings.ReplaceAll(c.name, `"`, `""`) + `"`
		if c.key {
			keys = append(keys, literal(c.name+" ")+` || '"' || `+quoted+` || '"'`)
		}
		if rule := ruleOf(c); rule.test != "" {
			cases = append(cases, fmt.Sprintf(`WHEN %[1]s IS NOT NULL AND (%[2]s) IS NOT TRUE THEN %[3]s || substr(quote(%[1]s), 1, 60) || char(0) || %[4]s`,
				quoted, strings.ReplaceAll(rule.test, "@", quoted), literal(c.name+" is "), literal("set it to "+rule.want)))
		}
	}
	if len(cases) == 0 {
		return nil
	}
	var row, fault string
	err = tx.QueryRow(fmt.Sprintf(`SELECT %s, CASE %s END AS cell_fault FROM %s WHERE (%s) AND cell_fault IS NOT NULL LIMIT 1`,
		cmp.Or(strings.Join(keys, ` || ', ' || `), `'rowid ' || rowid`), strings.Join(cases, " "), table, condition), args...).Scan(&row, &fault)
	if errors.Is(err, sql.ErrNoRows) {
		return nil
	} else if err != nil {
		return err
	}
	cause, remedy, _ := strings.Cut(fault, "\x00")
	return tx.Locate(&tourkit.InputError{Place: fmt.Sprintf("%s (%s)", table, row), Cause: cause, Remedy: remedy})
}

func literal(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// Locate puts the database's name before the place of a [*tourkit.InputError].
func (tx *Tx) Locate(err error) error {
	if fault, ok := errors.AsType[*tourkit.InputError](err); ok {
		fault.Place = tx.Path() + ": " + fault.Place
	}
	return err
}

// blameCell finds the edit behind a read that failed, so that sound data pays for no search.
// Other errors pass through.
func (tx *Tx) blameCell(err error) error {
	// database/sql has no type for this error.
	if !strings.Contains(err.Error(), "sql: Scan error") {
		return err
	}
	for _, table := range ownTables {
		if fault, ok := errors.AsType[*tourkit.InputError](tx.checkCells(table, "TRUE", typeRule)); ok {
			return fault
		}
	}
	return err
}

// blameCityRow explains a read that failed for want of the one row of the table city.
func (tx *Tx) blameCityRow(err error) error {
	var present bool
	if !errors.Is(err, sql.ErrNoRows) || tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM city)`).Scan(&present) != nil || present {
		return err
	}
	return tx.Locate(&tourkit.InputError{
		Place: "city", Cause: "its one row has been deleted",
		Remedy: "put it back with INSERT INTO city (id, stale, travel_mode) VALUES (1, 1, 'walking')",
	})
}

// CheckPOIs refuses POIs that no statistics can rest on.
func (tx *Tx) CheckPOIs() error {
	pois, err := tx.POIs()
	if err != nil {
		return err
	}
	return tx.Locate((&tourkit.City{POIs: pois}).Validate())
}
