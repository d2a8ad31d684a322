package citydb

import (
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/mattn/go-sqlite3"
)

// RecordPurge notes that data was removed for good.
func (tx *Tx) RecordPurge() error {
	return tx.Exec(`INSERT INTO purges (purged_at) VALUES (?)`, time.Now().Unix())
}

// LastPurge rises with every purge, even if rows of the table purges are deleted. Before any it is 0.
func (tx *Tx) LastPurge() (id int64, err error) {
	err = tx.QueryRow(`SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = 'purges'`).Scan(&id)
	return id, err
}

// blamePurge explains the failure of a later step of a crawl whose load, search
// or POIs have been purged since the database was opened. Other errors pass through.
func (tx *Tx) blamePurge(err error) error {
	var failure sqlite3.Error
	if dangling := errors.As(err, &failure) && failure.ExtendedCode == sqlite3.ErrConstraintForeignKey; !dangling && !errors.Is(err, sql.ErrNoRows) {
		return err
	}
	var purged bool
	if tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM purges WHERE purged_at >= ?)`, tx.db.opened.Unix()).Scan(&purged) != nil || !purged {
		return err
	}
	return fmt.Errorf("%s was purged of rows that this step needs, so the step was undone; run it again", tx.Path())
}
