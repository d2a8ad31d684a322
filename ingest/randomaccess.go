package ingest

import (
	"io"
	"os"
	"path/filepath"

	"tourkit/store"
)

// withRandomAccess lets read go back and forth in a file. A stream is first copied to a file beside the database.
func withRandomAccess(db *store.DB, file File, read func(content *io.SectionReader) error) error {
	if file.Content == nil {
		source, info, err := openExtract(file.Path)
		if err != nil {
			return err
		}
		defer func() { _ = source.Close() }()
		if file.Content = source; info.Mode().IsRegular() {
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
