// Package cities keeps the served cities in memory, and reads each again when its file changes.
package cities

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"tourkit"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/store"
	"tourkit/store/bookings"
)

// retryAfter is how long a file that could not be read is left alone, unless it changes.
const retryAfter = 30 * time.Second

// Set is the served cities, in the order of their files. It is safe for concurrent use.
type Set struct {
	Files    []*File
	scenario string
}

// File is one city's.
type File struct {
	ID string
	// Desk is nil unless the city takes bookings.
	Desk *bookings.Desk
	path string
	city atomic.Pointer[City]
	// failing is set while the file cannot be read.
	failing atomic.Bool

	// These belong to Watch. seen is the stamp at the last look, and read the one at the last reading.
	seen, read stamp
	triedAt    time.Time
}

// City is the last that could be read. It is nil after a purge that left nothing to plan.
func (f *File) City() *City { return f.city.Load() }

// Current reports whether the last reading succeeded.
func (f *File) Current() bool { return !f.failing.Load() }

func idOf(path string) string { return strings.TrimSuffix(filepath.Base(path), ".db") }

// Open reads every city, or fails. The scenario is a name or a file.
func Open(ctx context.Context, paths []string, scenario string) (*Set, error) {
	return open(ctx, paths, scenario, false)
}

// OpenForBookings is [Open], and gives each file a desk. That brings an older file's format up to date.
func OpenForBookings(ctx context.Context, paths []string, scenario string) (*Set, error) {
	return open(ctx, paths, scenario, true)
}

// Close closes the desks.
func (s *Set) Close() (err error) {
	for _, f := range s.Files {
		if f.Desk != nil {
			err = errors.Join(err, f.Desk.Close())
		}
	}
	return err
}

func open(ctx context.Context, paths []string, scenario string, withDesks bool) (_ *Set, err error) {
	s := &Set{scenario: scenario}
	for _, path := range paths {
		f := &File{ID: idOf(path), path: path}
		if other := s.Find(f.ID); other != nil {
			return nil, &tourkit.SettingError{Cause: fmt.Sprintf("%s and %s would both be the city %q", other.path, path, f.ID), Remedy: "rename one, or link to it under another name"}
		} else if strings.Trim(f.ID, ".") == "" {
			return nil, &tourkit.SettingError{Cause: fmt.Sprintf("%q gives the city no name", path), Remedy: "name a file such as london.db"}
		}
		s.Files = append(s.Files, f)
	}
	for _, f := range s.Files {
		if withDesks {
			if f.Desk, err = bookings.Open(ctx, f.path, store.Options{Program: "tourkit serve"}); err != nil {
				return nil, errors.Join(err, s.Close())
			}
		}
		f.read = f.stamp(ctx)
		city, _, err := read(ctx, f.path, scenario)
		if err != nil {
			return nil, errors.Join(err, s.Close())
		}
		f.city.Store(city)
	}
	return s, nil
}

// Find is nil for an unknown id.
func (s *Set) Find(id string) *File {
	for _, f := range s.Files {
		if f.ID == id {
			return f
		}
	}
	return nil
}

// Watch looks at the files every so often until ctx ends. It reads one that has changed and then stood
// still for one look, so that a long write costs one reading.
func (s *Set) Watch(ctx context.Context, every time.Duration, log *slog.Logger) {
	ticker := time.NewTicker(every)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		for _, f := range s.Files {
			before := f.seen
			f.seen = f.stamp(ctx)
			if f.seen.equal(before) && (!f.seen.equal(f.read) || !f.Current() && time.Since(f.triedAt) > retryAfter) {
				f.readAgain(ctx, s.scenario, log)
			}
		}
	}
}

func (f *File) readAgain(ctx context.Context, scenario string, log *slog.Logger) {
	f.read, f.triedAt = f.seen, time.Now()
	city, lastPurge, err := read(ctx, f.path, scenario)
	switch old := f.City(); {
	case ctx.Err() != nil:
		return
	case err == nil:
		f.city.Store(city)
		log.Info("city read again", "city", f.ID, "pois", len(city.POIs), "stale_build", city.Build.Stale, "ms", time.Since(f.triedAt).Milliseconds())
	case old == nil || lastPurge > old.LastPurge: // what was purged must not live on here
		f.city.Store(nil)
		log.Error("city withdrawn after a purge", "city", f.ID, "error", exit.WithRemedy(err))
	default:
		log.Error("city kept as it was", "city", f.ID, "error", exit.WithRemedy(err))
	}
	f.failing.Store(err != nil)
}

// stamp is the state of a database and of its write-ahead log. Each is nil if it is missing or empty,
// since a reader makes an empty log. A file with a desk has the desk's version instead, which bookings leave as it is.
type stamp struct {
	files   [2]os.FileInfo
	version int64
}

func (f *File) stamp(ctx context.Context) (s stamp) {
	if f.Desk != nil {
		s.version, _ = f.Desk.Version(ctx) // a failure is a change, and the reading then says what is wrong
		return s
	}
	path := f.path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	for i, name := range []string{path, path + "-wal"} {
		if info, err := os.Stat(name); err == nil && info.Size() > 0 {
			s.files[i] = info
		}
	}
	return s
}

func (s stamp) equal(other stamp) bool {
	for i, a := range s.files {
		b := other.files[i]
		if (a == nil) != (b == nil) || a != nil && (!os.SameFile(a, b) || a.Size() != b.Size() || !a.ModTime().Equal(b.ModTime())) {
			return false
		}
	}
	return s.version == other.version
}
