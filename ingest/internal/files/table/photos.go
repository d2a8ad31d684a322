package table

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"path/filepath"
	"strconv"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table/photo"
)

var photoNames = []string{"SourceFile", "taken_at", "lat", "lon"}

// album visits photos, each once however many files describe it.
type album struct {
	reader
	header *Header
	// seen holds the position that was visited under each id.
	seen map[string]geo.Point
}

func (r reader) newAlbum() (*album, error) {
	r.noLayers()
	if known, enough := r.Match(photoNames); !enough {
		return nil, &NoHeaderError{Place: r.name, Names: photoNames, known: known}
	}
	return &album{r, &Header{Names: photoNames, Typed: true}, map[string]geo.Point{}}, nil
}

// add visits a photo. Its id has its time as well as its name, since cameras use
// names again, and not its folder, since Takeout has a copy in each album.
func (a *album) add(file, name string, p photo.Photo) error {
	id, taken := name, ""
	if !p.Taken.IsZero() {
		id, taken = name+"@"+strconv.FormatInt(p.Taken.Unix(), 10), p.Taken.Format("2006-01-02T15:04:05")
		if p.Zoned {
			taken = p.Taken.Format(time.RFC3339)
		}
	}
	switch {
	case !p.Located():
		a.passOver(SkipUnlocated, 1)
	case a.seen[id] == p.At:
		a.passOver(skipCopy, 1)
	default:
		a.seen[id] = p.At
		degrees := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
		return a.visit(&Row{File: file, Header: a.header, Cells: []string{id, taken, degrees(p.At.Lat), degrees(p.At.Lon)}})
	}
	return nil
}

func (a *album) addSidecar(file string, s photo.Sidecar) error {
	switch {
	case photo.IsVideo(s.Title):
		a.passOver(SkipVideo, 1)
	case s.Trashed:
		a.passOver(skipTrashed, 1)
	default:
		return a.add(file, cmp.Or(s.Title, filepath.Base(file)), s.Photo)
	}
	return nil
}

func (a *album) reject(file string, cause error) error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	fault := "it is damaged or cut short (" + cause.Error() + "); copy or download it again"
	return a.visit(&Row{File: file, Header: &Header{Keyed: true}, Fault: fault})
}

// readImage reads one image that was given by itself.
func (r reader) readImage(input io.Reader, buffered *bufio.Reader) error {
	a, err := r.newAlbum()
	if err != nil {
		return err
	}
	p, err := readEXIF(input, buffered)
	if err != nil {
		return a.reject(r.name, err)
	}
	return a.add(r.name, filepath.Base(r.name), p)
}

// readSidecar reads one sidecar that was given by itself.
func (r reader) readSidecar(s photo.Sidecar) error {
	a, err := r.newAlbum()
	if err != nil {
		return err
	}
	return a.addSidecar(r.name, s)
}

func readEXIF(input io.Reader, buffered *bufio.Reader) (photo.Photo, error) {
	head, _ := buffered.Peek(photo.HeadSize)
	head = bytes.Clone(head)
	if content := regularFile(input); content != nil {
		return photo.ReadImage(content, head)
	}
	held := &heldStream{input: io.LimitReader(buffered, maxHeldArchive)}
	p, err := photo.ReadImage(io.NewSectionReader(held, 0, maxHeldArchive), head)
	return p, cmp.Or(held.err, err)
}

// heldStream lets a stream be read at any offset. It reads no further than it
// must, and EXIF is near the start of an image.
type heldStream struct {
	input io.Reader
	held  bytes.Buffer
	err   error
}

func (h *heldStream) ReadAt(p []byte, offset int64) (int, error) {
	if lacking := offset + int64(len(p)) - int64(h.held.Len()); lacking > 0 && h.err == nil {
		_, h.err = h.held.ReadFrom(io.LimitReader(h.input, lacking))
	}
	return bytes.NewReader(h.held.Bytes()).ReadAt(p, offset)
}
