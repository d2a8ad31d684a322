package table

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"

	"tourkit/ingest/internal/files/table/photo"
	"tourkit/internal/lazyregexp"
)

// photoFolder reads a tree of images, of Takeout's sidecars, or of both. A
// sidecar speaks for its photo, which may be in another part of the export.
type photoFolder struct {
	*album
	tree  fs.FS
	byKey map[photo.Key]*sidecarFile
}

type sidecarFile struct {
	photo.Sidecar
	// It lies at path in the zip file or folder called part.
	part, path string
	key        photo.Key
	fault      error
	// paired is true once the file that it describes has been found.
	paired bool
}

// holdsPhotos reports whether any of a tree's files is an image or a sidecar.
func (r reader) holdsPhotos(tree fs.FS, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		if r.ctx.Err() != nil {
			return true
		}
		head, _ := readStart(tree, name, photo.HeadSize)
		return photo.IsImage([]byte(head)) || sidecarAt(tree, name) != nil
	})
}

func readStart(tree fs.FS, name string, size int64) (string, error) {
	file, err := tree.Open(name)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	start, err := io.ReadAll(io.LimitReader(file, size))
	return string(start), err
}

// sidecarName matches a name that is a sidecar's even if its content is lost.
var sidecarName = lazyregexp.New(`(?i)\.(jpe?g|hei[cf]|png)(\.s[a-z-]*)?(\(\d+\))?\.json$`)

// sidecarAt gives nil for a file that is no sidecar.
func sidecarAt(tree fs.FS, name string) *sidecarFile {
	if !hasExtension(name, ".json") {
		return nil
	}
	text, err := readStart(tree, name, maxRecord)
	if !photo.IsSidecar(text) && (!sidecarName().MatchString(name) || json.Valid([]byte(text))) {
		return nil
	}
	s, fault := photo.ParseSidecar(text)
	return &sidecarFile{Sidecar: s, path: name, fault: cmp.Or(err, fault)}
}

func (r reader) readPhotos(tree fs.FS, names []string) error {
	a, err := r.newAlbum()
	if err != nil {
		return err
	}
	f := photoFolder{album: a, tree: tree, byKey: map[photo.Key]*sidecarFile{}}
	sidecars, others := r.sidecarsOf(tree, names)
	for _, s := range sidecars {
		if s.paired = false; s.fault == nil {
			f.byKey[s.key] = s
		}
	}
	for _, name := range others {
		if err := cmp.Or(r.ctx.Err(), f.addFile(name)); err != nil {
			return err
		}
	}
	for _, s := range sidecars {
		if file := filepath.Join(s.part, s.path); s.fault != nil {
			err = f.reject(file, s.fault)
		} else {
			err = f.addSidecar(file, s.Sidecar)
		}
		if err != nil {
			return err
		}
	}
	if _, zipped := tree.(*zip.Reader); zipped && slices.ContainsFunc(sidecars, isStray) {
		r.Warn(r.name + ": some sidecars lack their photos; if the export has other parts, name them all in one import, or those photos will count twice")
	}
	return r.ctx.Err()
}

func isStray(s *sidecarFile) bool { return !s.paired && s.fault == nil }

func (r reader) findSidecars(tree fs.FS, names []string) (sidecars []*sidecarFile, others []string) {
	for _, name := range names {
		if r.ctx.Err() != nil {
			break
		}
		s := sidecarAt(tree, name)
		if s == nil {
			others = append(others, name)
			continue
		}
		if s.part, sidecars = r.name, append(sidecars, s); s.fault == nil {
			s.key = s.Key(name)
		}
	}
	return sidecars, others
}

// isEdited reports whether a file is an edited copy of a photo that has a sidecar.
func (f *photoFolder) isEdited(name string) bool {
	original := photo.OriginalOf(name)
	key := photo.KeyOf(original)
	return original != name && (f.byKey[key] != nil || f.Parts != nil && f.Parts.described[key])
}

// addFile visits or counts a file, unless a sidecar will be for it.
func (f *photoFolder) addFile(name string) error {
	s := f.byKey[photo.KeyOf(name)]
	switch {
	case s != nil && !s.paired:
		if s.paired = true; !s.Located() {
			p, _, _ := f.readImage(name) // The sidecar stands without it.
			s.At = p.At
		}
	case photo.IsVideo(name):
		f.passOver(SkipVideo, 1)
	case s != nil || f.isEdited(name):
		f.passOver(skipCopy, 1)
	default:
		return f.addImage(name)
	}
	return nil
}

func (f *photoFolder) addImage(name string) error {
	file := filepath.Join(f.name, name)
	switch p, isImage, err := f.readImage(name); {
	case err != nil:
		return f.reject(file, err)
	case isImage:
		return f.add(file, path.Base(name), p)
	case hasExtension(name, ".jpg", ".jpeg", ".heic", ".heif"):
		return f.reject(file, errors.New("it does not start as an image does"))
	default:
		f.passOver(skipOtherFile, 1)
		return nil
	}
}

func (f *photoFolder) readImage(name string) (p photo.Photo, isImage bool, err error) {
	file, err := f.tree.Open(name)
	if err != nil {
		return p, false, err
	}
	defer func() { _ = file.Close() }()
	buffered := bufio.NewReader(file)
	if head, _ := buffered.Peek(photo.HeadSize); !photo.IsImage(head) {
		return p, false, nil
	}
	p, err = readEXIF(file, buffered)
	return p, true, err
}
