package ingest

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tourkit"
	"tourkit/store"
)

func (f File) isFolder() bool {
	info, err := os.Stat(f.Path)
	return f.Content == nil && err == nil && info.IsDir()
}

// withRandomAccess lets read go back and forth in a file. A stream is first copied to a file beside the database.
func withRandomAccess(db *store.DB, file File, read func(content *io.SectionReader) error) error {
	if file.Content == nil {
		source, err := os.Open(file.Path)
		if errors.Is(err, fs.ErrNotExist) {
			return &tourkit.InputError{Place: file.Path, Cause: "there is no such file", Remedy: "check the path"}
		} else if err != nil {
			return err
		}
		defer func() { _ = source.Close() }()
		file.Content = source
		if info, err := source.Stat(); err == nil && info.Mode().IsRegular() {
			return read(io.NewSectionReader(source, 0, info.Size()))
		}
	}
	spool, err := os.CreateTemp(filepath.Dir(db.Path()), ".tourkit-*")
	if err != nil {
		return err
	}
	// Where an open file can be removed, not even a kill leaves it behind.
	_ = os.Remove(spool.Name())
	defer func() { _, _ = spool.Close(), os.Remove(spool.Name()) }()
	size, err := io.Copy(spool, file.Content)
	if err != nil {
		return err
	}
	return read(io.NewSectionReader(spool, 0, size))
}
