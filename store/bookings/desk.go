// Package bookings books tourists one at a time, each around all the others, and keeps what they were
// promised in the city's database. [solve.Prepared.Book] decides on each.
//
// A [Desk] books, shows and cancels. The functions that take a snapshot read the bookings that stand.
package bookings

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
)

var (
	// ErrNotFound does not tell an unknown id from a cancelled booking or a wrong token.
	ErrNotFound = errors.New("there is no such booking, or the token is not its own")
	// ErrKeyReused refuses a key that came with another request.
	ErrKeyReused = errors.New("the idempotency key was used for a different request")
	// ErrCancelled answers a repeated request whose booking has been cancelled.
	ErrCancelled = errors.New("the booking that this idempotency key made has been cancelled")
	// ErrPurged refuses a booking that may rest on purged data.
	ErrPurged = errors.New("data has been purged since the city was read, so nothing was booked")
)

// Desk takes one city's bookings. It is safe for concurrent use, and any number of programs may each have one.
type Desk struct {
	db *citydb.DB
	// file is the database's as it was opened.
	file os.FileInfo
	// turn is held while a booking is decided, since each depends on the one before.
	turn chan struct{}
}

// Open opens a city's database for bookings, as [store.Open] does.
func Open(ctx context.Context, path string, options store.Options) (*Desk, error) {
	db, err := store.Open(ctx, path, options)
	if err != nil {
		return nil, err
	}
	d := &Desk{db: (*citydb.DB)(db), turn: make(chan struct{}, 1)}
	d.db.KeepOneConnection()
	if d.file, err = os.Stat(d.db.File()); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return d, nil
}

// Close closes the database.
func (d *Desk) Close() error {
	if err := d.requireOpen(); err != nil {
		return err
	}
	return d.db.Close()
}

func (d *Desk) requireOpen() error {
	if d == nil || d.db == nil {
		return &tourkit.SettingError{Cause: "there is no desk", Remedy: "open one first"}
	}
	return nil
}

// Read is [store.DB.Read] on the desk's database. The desk does nothing else meanwhile, so work must not call it.
func (d *Desk) Read(ctx context.Context, work func(*store.Snapshot) error) error {
	if err := d.requireOpen(); err != nil {
		return err
	}
	return (*store.DB)(d.db).Read(ctx, work)
}

// Version is a number that changes when anything but this desk writes to the database. It tells when to read the city again.
func (d *Desk) Version(ctx context.Context) (version int64, err error) {
	err = d.Read(ctx, func(s *store.Snapshot) error { return (*citydb.Tx)(s).QueryRow(`PRAGMA data_version`).Scan(&version) })
	return version, err
}

// write refuses a file that has been moved or replaced, in which a booking would be lost.
func (d *Desk) write(ctx context.Context, work func(*citydb.Tx) error) error {
	return d.db.Write(ctx, func(tx *citydb.Tx) error {
		if now, err := os.Stat(d.db.File()); err != nil || !os.SameFile(now, d.file) {
			return fmt.Errorf("%s was moved or replaced while it took bookings; put it back, and change it only in place, as refresh does", d.db.Path())
		}
		return work(tx)
	})
}

// Request is what [Desk.Book] books.
type Request struct {
	// City is as it was read from the desk's database, and Prepared is that city after [solve.Prepare].
	City     *store.City
	Prepared *solve.Prepared
	// Tourist needs a date and a start.
	Tourist  tourkit.Tourist
	Scenario solve.Scenario
	Options  solve.Options
	// Key, unless it is empty, makes a repeat of the request give the first booking, with its token. Let it be random and secret.
	Key string
}

// Booking is a day or a trip that was promised.
type Booking struct {
	ID string
	// Token shows or cancels it. Only [Desk.Book] gives it.
	Token string
	// Run is the plan as it was promised. Its POIs are the city's of today, which may have lost one of its stops.
	Run *solve.Run
}

// mostRetries is how often a booking is decided again because another program booked meanwhile. It then holds the others off.
const mostRetries = 2

// Book returns once the booking is on disk. The errors are those of [solve.Prepared.Book], and this package's. A deadline
// of ctx ends the search, and the best day so far is booked. A cancellation books nothing, unless the booking is returned.
func (d *Desk) Book(ctx context.Context, r Request) (booked *Booking, err error) {
	if err := d.requireOpen(); err != nil {
		return nil, err
	}
	if r.City == nil || r.City.City == nil || r.Prepared.City() != r.City.City {
		return nil, &tourkit.SettingError{Cause: "a booking needs the city as it was read, and prepared", Remedy: "give both"}
	}
	days, err := r.Prepared.ResolveCohort([]tourkit.Tourist{withID(r.Tourist)})
	if err != nil {
		days = nil // a repeat is still answered, and the solver words the fault
	}
	select {
	case d.turn <- struct{}{}:
		defer func() { <-d.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	storing, stop := withoutDeadline(ctx)
	defer stop()
	b := &attempt{Request: r, days: days}
	for range mostRetries {
		if err := d.db.Read(storing, b.read); err != nil || b.booked != nil {
			return b.booked, err
		}
		if err := b.decide(ctx); err != nil {
			return nil, err
		}
		if err := d.write(storing, b.save); !errors.Is(err, errOvertaken) {
			return b.outcome(err)
		}
	}
	return b.outcome(d.write(storing, func(tx *citydb.Tx) error {
		if err := b.read(tx); err != nil || b.booked != nil {
			return err
		}
		if err := b.decide(ctx); err != nil {
			return err
		}
		return b.save(tx)
	}))
}

func withID(t tourkit.Tourist) tourkit.Tourist {
	t.ID = cmp.Or(t.ID, "t001")
	return t
}

// withoutDeadline ends only if ctx is cancelled.
func withoutDeadline(ctx context.Context) (context.Context, func()) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})
	return longer, func() { stop(); cancel() }
}

// Get gives a booking that stands, or [ErrNotFound].
func (d *Desk) Get(ctx context.Context, id, token string) (booking *Booking, err error) {
	err = d.Read(ctx, func(snapshot *store.Snapshot) error {
		if err := authorise((*citydb.Tx)(snapshot), id, token); err != nil {
			return err
		}
		booking, err = readOne(snapshot, id)
		return err
	})
	return booking, err
}

// Cancel frees a booking's room and deletes its days, or gives [ErrNotFound]. It returns once that is on disk.
func (d *Desk) Cancel(ctx context.Context, id, token string) error {
	// Looking first keeps a wrong token from ever taking the write lock.
	if err := d.Read(ctx, func(s *store.Snapshot) error { return authorise((*citydb.Tx)(s), id, token) }); err != nil {
		return err
	}
	return d.write(ctx, func(tx *citydb.Tx) error {
		if err := authorise(tx, id, token); err != nil {
			return err
		}
		return tx.Exec(`UPDATE bookings SET cancelled_at = ?, result = '{}' WHERE id = ?; DELETE FROM booking_days WHERE booking_id = ?`, time.Now().Unix(), id, id)
	})
}
