// Package draft lets a refresh work on a copy of a city, and then publishes the copy in one
// transaction. The city's file is never replaced, so programs that have it open are not disturbed.
//
// A draft that is not published stays in its folder. The next is a fresh copy of the city, which
// may have been edited since, with what the last one crawled added to it.
package draft

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"tourkit/internal/citydb"
	"tourkit/internal/citydb/dbfile"
)

// Suffix makes the folder's name from the database's.
const Suffix = "-draft"

// The files of the folder. A draft is made under nextName, and is renamed once it is whole.
const draftName, nextName, lockName = "city.db", "next.db", "lock"

// Draft is a copy of a city, open for writing.
type Draft struct {
	*citydb.DB
	// HasSearch is set if it has a search for places that was made for the last draft.
	HasSearch bool

	city   *citydb.DB
	unlock func()
	// base is the city's tables as they were copied.
	base      digests
	published bool
}

func within(city *citydb.DB, name string) string { return filepath.Join(city.File()+Suffix, name) }

// Exists reports whether a city has a draft.
func Exists(city *citydb.DB) bool {
	_, err := os.Stat(within(city, draftName))
	return err == nil
}

// Begin makes a draft. A city has one at a time. The last draft's search for places is
// dropped if it lost more than maxLoss of the POIs, since the fault may be the service's.
func Begin(ctx context.Context, city *citydb.DB, maxLoss float64) (_ *Draft, err error) {
	if err := os.Mkdir(within(city, ""), 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("cannot make a draft of %s: %w", city.Path(), err)
	}
	d := &Draft{city: city}
	if d.unlock, err = dbfile.Lock(ctx, within(city, lockName)); errors.Is(err, dbfile.ErrLocked) {
		return nil, fmt.Errorf("another refresh of %s is under way; try again when that has finished", city.Path())
	} else if err != nil {
		return nil, fmt.Errorf("cannot make a draft of %s: %w", city.Path(), err)
	}
	if err = d.copyCity(ctx, maxLoss); err == nil {
		d.DB, err = city.OpenLike(ctx, within(city, draftName))
	}
	if err != nil {
		_ = remove(within(city, nextName))
		d.unlock()
		return nil, err
	}
	return d, nil
}

func (d *Draft) copyCity(ctx context.Context, maxLoss float64) error {
	path, nextPath := within(d.city, draftName), within(d.city, nextName)
	if err := remove(nextPath); err != nil {
		return err
	}
	if err := d.city.CopyTo(ctx, nextPath); err != nil {
		return err
	}
	err := rewrite(ctx, d.city, nextPath, func(tx *citydb.Tx) (err error) {
		if d.base, err = digest(tx); err != nil || !Exists(d.city) {
			return err
		}
		if d.HasSearch, err = carryCrawls(tx, path, maxLoss); err != nil && ctx.Err() == nil {
			return fmt.Errorf("cannot take up the crawls of the last draft (%w); to do without them, delete %s", err, d.city.Path()+Suffix)
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	// The last draft's log must not be taken for the new one's.
	if err := removeLog(path); err != nil {
		return err
	}
	return os.Rename(nextPath, path)
}

// rewrite runs work on a connection of its own, to which work may attach another file.
func rewrite(ctx context.Context, like *citydb.DB, path string, work func(tx *citydb.Tx) error) error {
	db, err := like.OpenLike(ctx, path)
	if err != nil {
		return err
	}
	err = db.WriteUnchecked(ctx, work)
	if closeErr := db.Close(); !errors.Is(closeErr, dbfile.ErrLogLeft) || path != like.File() {
		return cmp.Or(err, closeErr)
	}
	// The city is still open, and closing that tells of the log.
	return err
}

// Location names the draft's file as the user would.
func (d *Draft) Location() string {
	if _, err := os.Stat(d.city.Path() + Suffix); err != nil {
		return d.File()
	}
	return filepath.Join(d.city.Path()+Suffix, draftName)
}

// Close removes a draft that was published, and keeps any other.
func (d *Draft) Close() error {
	err := d.DB.Close()
	if !d.published {
		d.unlock()
		return err
	}
	err = remove(within(d.city, draftName))
	d.unlock()
	_, _ = os.Remove(within(d.city, lockName)), os.Remove(within(d.city, ""))
	return err
}

// Visit runs work on the city's draft, if it has one, and removes any that a kill left half made.
func Visit(ctx context.Context, city *citydb.DB, work func(draft *citydb.DB) error) error {
	if _, err := os.Stat(within(city, "")); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if unlock, err := dbfile.Lock(ctx, within(city, lockName)); err == nil {
		defer unlock()
		if err := remove(within(city, nextName)); err != nil {
			return err
		}
	}
	if !Exists(city) {
		return nil
	}
	db, err := city.OpenLike(ctx, within(city, draftName))
	if err != nil {
		return err
	}
	return errors.Join(work(db), db.Close())
}

// remove deletes a database before its log, without which it would pass for an earlier state.
func remove(path string) error {
	if err := os.RemoveAll(path); err != nil {
		return err
	}
	return removeLog(path)
}

func removeLog(path string) (err error) {
	for _, suffix := range []string{"-wal", "-shm", "-journal", "-writer"} {
		err = cmp.Or(err, os.RemoveAll(path+suffix))
	}
	return err
}
