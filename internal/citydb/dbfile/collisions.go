package dbfile

import (
	"context"
	"database/sql"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tourkit"
)

// schemaName is a table, view, index or trigger, or else a column of table.
type schemaName struct{ kind, table, name, definition string }

// collides follows SQLite: case is ignored, and triggers have a namespace of their own.
func (n schemaName) collides(other schemaName) bool {
	return strings.EqualFold(n.name, other.name) && strings.EqualFold(n.table, other.table) &&
		(n.kind == "trigger") == (other.kind == "trigger")
}

func (n schemaName) String() string {
	if n.kind == "column" {
		return "column " + n.table + "." + n.name
	}
	return n.kind + " " + n.name
}

var createdName = regexp.MustCompile("(?i)^(CREATE (?:UNIQUE )?\\w+ +)[\"'`\\[]?\\w+[\"'`\\]]?")

// rename gives the SQL that moves n to a name that is not taken. n's name is one of ours, so it needs no quotes.
func (n schemaName) rename(taken []schemaName) string {
	free := n
	for slices.ContainsFunc(taken, free.collides) {
		free.name = "my_" + free.name
	}
	switch n.kind {
	case "table":
		return fmt.Sprintf("ALTER TABLE %s RENAME TO %s;", n.name, free.name)
	case "column":
		return fmt.Sprintf("ALTER TABLE %s RENAME COLUMN %s TO %s;", n.table, n.name, free.name)
	default:
		// SQLite renames nothing else.
		create := createdName.ReplaceAllString(n.definition, "${1}"+free.name)
		return fmt.Sprintf("%s; DROP %s %s;", create, strings.ToUpper(n.kind), n.name)
	}
}

func readSchemaNames(ctx context.Context, conn *sql.Conn) (names []schemaName, err error) {
	rows, err := conn.QueryContext(ctx, `SELECT type, '', name, sql FROM sqlite_schema WHERE sql NOTNULL
		UNION ALL SELECT 'column', t.name, c.name, '' FROM sqlite_schema AS t, pragma_table_xinfo(t.name) AS c
		WHERE t.type = 'table' AND t.rootpage > 0`)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var n schemaName
		if err := rows.Scan(&n.kind, &n.table, &n.name, &n.definition); err != nil {
			return nil, err
		}
		names = append(names, n)
	}
	return names, rows.Err()
}

// namesAddedSince finds what the steps after a version add, by running them all on an empty database.
func namesAddedSince(ctx context.Context, version int, steps []string) ([]schemaName, error) {
	pool, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		return nil, err
	}
	defer func() { _ = pool.Close() }()
	conn, err := pool.Conn(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close() }()
	namesAfter := func(from int, steps []string) ([]schemaName, error) {
		if err := upgrade(ctx, conn, from, steps); err != nil {
			return nil, err
		}
		return readSchemaNames(ctx, conn)
	}
	old, err := namesAfter(0, steps[:version])
	if err != nil {
		return nil, err
	}
	newest, err := namesAfter(version, steps)
	return slices.DeleteFunc(newest, func(n schemaName) bool {
		inNewTable := n.kind == "column" && !slices.ContainsFunc(old, schemaName{name: n.table}.collides)
		return inNewTable || slices.ContainsFunc(old, n.collides)
	}), err
}

// explainFailedUpgrade names the user's own objects that stood in an upgrade's way. With none, it gives failure.
func (db *DB) explainFailedUpgrade(ctx context.Context, failure error, version int, steps []string) error {
	added, err := namesAddedSince(ctx, version, steps)
	if err != nil {
		return failure
	}
	var present []schemaName
	err = db.Transact(ctx, Reading, func(conn *sql.Conn) (err error) {
		present, err = readSchemaNames(ctx, conn)
		return err
	}, nil)
	if err != nil {
		return failure
	}
	var theirs, statements []string
	for _, n := range present {
		if slices.ContainsFunc(added, n.collides) {
			theirs, statements = append(theirs, n.String()), append(statements, n.rename(present))
		}
	}
	if theirs == nil {
		return failure
	}
	return &tourkit.InputError{
		Place:  db.path,
		Cause:  fmt.Sprintf("this tourkit needs the name of your own %s, so the file was left as it was", strings.Join(theirs, ", ")),
		Remedy: "run this on it with sqlite3, and try again: " + strings.Join(statements, " "),
	}
}
