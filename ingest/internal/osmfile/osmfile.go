// Package osmfile reads the nodes, ways and relations of an OpenStreetMap extract:
// PBF, or XML that may be packed with gzip or bzip2.
//
// It is written by hand because github.com/paulmach/osm, with cgo on, needs
// pkg-config and zlib's headers, and so would every module that imports ours.
package osmfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"

	"tourkit"
	"tourkit/geo"
)

// File is an extract, which can be read more than once.
type File struct {
	// Bounds is the box that the file says it covers, if any. [File.Scan] sets it.
	Bounds *geo.Box
	// Progress, if set, is told how many bytes a scan has read.
	Progress func(done int64)

	name    string
	content *io.SectionReader
	// blocks lists those of a PBF file, once it has been scanned.
	blocks []blockPlace
	isXML  bool
	// gathered is set for a file that cannot be taken as it comes.
	gathered *gathered
}

// New reads nothing yet. The name is for messages.
func New(name string, content *io.SectionReader) *File { return &File{name: name, content: content} }

// ErrRescan means that what a [File.Scan] has visited is to be forgotten, and the
// file scanned again. No file gives it twice.
var ErrRescan = errors.New("the extract must be scanned again")

// Scan visits every element: nodes, then ways, then relations, each by rising id.
// An element is valid only during its visit. A fault in the file, or in the order
// of a PBF file, is a [*tourkit.InputError]. XML in another order, and positions
// that stand on ways, give [ErrRescan].
func (f *File) Scan(ctx context.Context, visit func(*Element)) error {
	var order order
	f.blocks = nil
	err := f.read(ctx, nil, func(e *Element) error {
		err := order.check(e)
		if f.gathered == nil && (len(e.located) > 0 || err != nil && f.isXML) {
			return ErrRescan
		} else if err == nil {
			visit(e)
		}
		return err
	})
	if errors.Is(err, ErrRescan) {
		return cmp.Or(f.gather(ctx), err)
	}
	return err
}

// Fetch visits the elements of one type that have some ids, after a [File.Scan].
// Of a PBF file it reads only the blocks that may hold them. It overwrites ids.
func (f *File) Fetch(ctx context.Context, of Type, ids []int64, visit func(*Element)) error {
	if len(ids) == 0 {
		return nil
	}
	wanted := newSelection(of, ids)
	return f.read(ctx, wanted, func(e *Element) error {
		if e.Type == of && wanted.overlaps(e.key(), e.key()) {
			visit(e)
		}
		return nil
	})
}

func (f *File) read(ctx context.Context, wanted *selection, visit func(*Element) error) error {
	if f.gathered != nil {
		return f.readGathered(ctx, wanted, visit)
	}
	return f.decode(ctx, wanted, visit)
}

// decode visits the elements as the file has them.
func (f *File) decode(ctx context.Context, wanted *selection, visit func(*Element) error) error {
	start := make([]byte, 64)
	n, err := f.content.ReadAt(start, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	text := io.Reader(bufio.NewReaderSize(io.NewSectionReader(f.content, 0, f.content.Size()), 1<<16))
	switch start, err = start[:n], nil; {
	case n == 0:
		err = &fault{cause: "the file is empty", remedy: downloadAgain}
	case bytes.Contains(start, []byte("\x09"+headerBlock)):
		return f.explain(f.readPBF(ctx, wanted, visit))
	case bytes.HasPrefix(start, []byte("BZh")):
		text = bzip2.NewReader(text)
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		if text, err = gzip.NewReader(text); err != nil {
			err = damaged(err)
		}
	}
	if err == nil {
		err = f.readXML(ctx, text, visit)
	}
	return f.explain(err)
}

const downloadAgain = "download it again"

// fault is an error in the file's content. Where is a line or a byte, if one is known.
type fault struct{ where, cause, remedy string }

func (f *fault) Error() string { return f.cause }

var (
	errCutOff  = &fault{cause: "the file is cut off", remedy: downloadAgain}
	errForeign = &fault{cause: "this is not an OpenStreetMap extract", remedy: "give a file that ends in .osm.pbf or .osm"}
	errHistory = &fault{cause: "the file holds the map's history", remedy: "take its present state with 'osmium time-filter'"}
)

func damaged(cause error) error {
	if errors.Is(cause, io.ErrUnexpectedEOF) {
		return errCutOff
	}
	return &fault{cause: fmt.Sprintf("the file is damaged (%v)", cause), remedy: downloadAgain}
}

// at gives a fault its place. Other errors pass through.
func at(where string, err error) error {
	if f, ok := errors.AsType[*fault](err); ok {
		return &fault{where, f.cause, f.remedy}
	}
	return err
}

func (f *File) explain(err error) error {
	if bad, ok := errors.AsType[*fault](err); ok {
		return &tourkit.InputError{Place: f.name + bad.where, Cause: bad.cause, Remedy: bad.remedy}
	}
	return err
}
