// Package geopackage reads the vector layers of a GeoPackage, and never writes to it.
package geopackage

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mattn/go-sqlite3"

	"tourkit/ingest/internal/files/table/shape"
)

// Errors that are no sign of damage.
var (
	ErrPlainSQLite = errors.New("the database is no GeoPackage")
	ErrTooLong     = errors.New("a value is too long")
)

// File is an open GeoPackage.
type File struct {
	db   *sql.DB
	conn *sql.Conn
}

// Layer is a table of features or of attributes.
type Layer struct {
	Name string
	// Columns are all but the geometry's.
	Columns []string
	// Geometry names the column of shapes, if there is one.
	Geometry string
	System   shape.System
}

// Open opens a file, none of whose values may be longer than longest.
func Open(ctx context.Context, path string, longest int) (*File, error) {
	address, err := readOnlyAddress(path)
	if err != nil {
		return nil, err
	}
	db, err := sql.Open("sqlite3", address)
	if err != nil {
		return nil, err
	}
	conn, err := db.Conn(ctx)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	_ = conn.Raw(func(raw any) error {
		raw.(*sqlite3.SQLiteConn).SetLimit(sqlite3.SQLITE_LIMIT_LENGTH, longest)
		return nil
	})
	return &File{db, conn}, nil
}

// readOnlyAddress makes the file immutable, so that SQLite leaves nothing beside
// it, unless a GIS has it open with edits that are still in a journal.
func readOnlyAddress(path string) (string, error) {
	path, err := filepath.Abs(path)
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: "mode=ro&immutable=1"}
	for _, journal := range []string{"-wal", "-journal"} {
		if info, err := os.Stat(path + journal); err == nil && info.Size() > 0 {
			address.RawQuery = "mode=ro"
		}
	}
	return address.String(), err
}

// Close closes the file.
func (f *File) Close() { _, _ = f.conn.Close(), f.db.Close() }

// each gives visit the values of each row of a query, which last until the next.
func (f *File) each(ctx context.Context, visit func([]string) error, query string, args ...any) error {
	rows, err := f.conn.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	names, err := rows.Columns()
	if err != nil {
		return err
	}
	cells, values, into := make([]string, len(names)), make([]any, len(names)), make([]any, len(names))
	for i := range into {
		into[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(into...); err != nil {
			return err
		}
		for i, value := range values {
			cells[i] = textOf(value)
		}
		if err := visit(cells); err != nil {
			return err
		}
	}
	if fault := new(sqlite3.Error); errors.As(rows.Err(), fault) && fault.Code == sqlite3.ErrTooBig {
		return ErrTooLong
	}
	return rows.Err()
}

func textOf(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case []byte:
		return string(v)
	case int64:
		return strconv.FormatInt(v, 10)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	default:
		return ""
	}
}

// quote uses backticks, since SQLite takes an unknown name in double quotes for a string.
func quote(name string) string { return "`" + strings.ReplaceAll(name, "`", "``") + "`" }
