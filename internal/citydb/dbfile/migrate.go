package dbfile

import (
	"context"
	"database/sql"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mattn/go-sqlite3"

	"tourkit"
)

// applicationID is "Tour" in ASCII.
const applicationID = 0x546f7572

// Migrations gives the script that leads to each version. The folders schema/001,
// schema/002 and so on are the versions, and their files run in name order.
func Migrations(schema fs.FS) []string {
	var steps []string
	for version := 1; ; version++ {
		names, _ := fs.Glob(schema, fmt.Sprintf("schema/%03d/*.sql", version))
		if len(names) == 0 {
			return steps
		}
		var script []byte
		for _, name := range names {
			text, _ := fs.ReadFile(schema, name)
			script = append(append(script, text...), '\n')
		}
		steps = append(steps, string(script))
	}
}

// identity is what a SQLite file says of itself.
type identity struct{ application, version, objects int }

const identityQuery = `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
	FROM pragma_application_id, pragma_user_version`

func (db *DB) accept(id identity, newest int) error {
	switch {
	case id == identity{} && db.config.Access == Create:
		return nil
	case id == identity{}:
		return db.missing()
	case id.application != applicationID || id.version < 0:
		return db.foreign()
	case id.version > newest:
		return &tourkit.InputError{
			Place:  db.path,
			Cause:  fmt.Sprintf("made by a newer tourkit (schema version %d; this one reads up to %d)", id.version, newest),
			Remedy: "upgrade tourkit",
		}
	}
	return nil
}

// peek refuses a file before a real connection could recover or checkpoint it.
// It takes no lock, so a file that seems damaged may only be in mid-write, and
// is left for the real connection to judge.
func (db *DB) peek(ctx context.Context, info fs.FileInfo, newest int) error {
	if info.Size() == 0 {
		return db.accept(identity{}, newest)
	}
	pool, err := connect(db.file, "mode=ro&immutable=1")
	if err != nil {
		return db.explain(err)
	}
	defer func() { _ = pool.Close() }()
	var id identity
	err = pool.QueryRowContext(ctx, identityQuery).Scan(&id.application, &id.version, &id.objects)
	switch {
	case isCode(err, sqlite3.ErrCorrupt):
		return nil
	case err != nil:
		return db.explain(err)
	case id == identity{}:
		return db.foreign()
	}
	return db.accept(id, newest)
}

func (db *DB) migrate(ctx context.Context, steps []string) error {
	var id identity
	identify := func(conn *sql.Conn) error {
		if err := conn.QueryRowContext(ctx, identityQuery).Scan(&id.application, &id.version, &id.objects); err != nil {
			return err
		}
		return db.accept(id, len(steps))
	}
	if err := db.Transact(ctx, Reading, identify, nil); err != nil {
		return err
	}
	if id.version < len(steps) && (db.unwritable || db.config.KeepFormat && !db.IsCopy()) {
		if err := db.switchToCopy(ctx); err != nil {
			return err
		}
	}
	if id.version < len(steps) {
		var badStatement bool
		err := db.transact(ctx, WritingUnchecked, func(conn *sql.Conn) error {
			// Another process may have got there first.
			if err := identify(conn); err != nil {
				return err
			}
			err := upgrade(ctx, conn, id.version, steps)
			badStatement = isCode(err, sqlite3.ErrError)
			return err
		}, nil)
		if badStatement {
			return db.explainFailedUpgrade(ctx, err, id.version, steps)
		}
		if err != nil {
			return err
		}
	}
	if db.config.Access == ReadOnly {
		return nil
	}
	// After the schema, so that the file itself always bears the application id.
	// Reading then opens the log, which shows other programs that we are here.
	return db.patiently(ctx, func() error {
		_, err := db.pool.ExecContext(ctx, `PRAGMA journal_mode = WAL; PRAGMA schema_version`)
		return err
	})
}

func upgrade(ctx context.Context, conn *sql.Conn, from int, steps []string) error {
	for i, script := range steps[from:] {
		// Under the legacy rule, a table can be rebuilt while analysts' views name it.
		if _, err := conn.ExecContext(ctx, `PRAGMA legacy_alter_table = ON; `+script+`; PRAGMA legacy_alter_table = OFF`); err != nil {
			return fmt.Errorf("cannot move to schema version %d: %w", from+i+1, err)
		}
	}
	_, err := conn.ExecContext(ctx, fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d`, applicationID, len(steps)))
	return err
}

// switchToCopy goes on with a temporary copy of a file that needs a migration and
// cannot be written. [DB.Close] removes it.
func (db *DB) switchToCopy(ctx context.Context) (err error) {
	failed := func(err error) error {
		return fmt.Errorf("%s is from an older tourkit and is not to be written, so it is read through a temporary copy, which could not be made (%s); free some space in %s, or set TMPDIR",
			db.path, err.Error(), os.TempDir())
	}
	if db.copyFolder, err = os.MkdirTemp("", "tourkit-"); err != nil {
		return failed(err)
	}
	file := filepath.Join(db.copyFolder, "city.db")
	if _, err := db.pool.ExecContext(ctx, `PRAGMA query_only = OFF; VACUUM INTO ?`, file); err != nil {
		return failed(err)
	}
	if err := db.requireUnchanged(); err != nil {
		return err
	}
	pool, err := connect(file, "mode=rw")
	if err != nil {
		return failed(err)
	}
	original := db.pool
	db.pool, db.file, db.frozen = pool, file, nil
	return original.Close()
}
