package table

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tourkit"
)

// maxHeldArchive is the size of a zip file that may be held in memory, as one
// from a pipe must be.
const maxHeldArchive = 128 << 20

// flickrPhoto matches the file that Flickr's account export has for each photo.
var flickrPhoto = regexp.MustCompile(`^photo_\d+\.json$`)

// ReadPath is [Read] for a file, or for the folder of a Flickr account export.
func ReadPath(ctx context.Context, name string, options Options, visit func(*Row) error) error {
	file, err := os.Open(name)
	if err != nil {
		return &tourkit.InputError{Place: name, Cause: errors.Unwrap(err).Error(), Remedy: "check the path"}
	}
	defer func() { _ = file.Close() }()
	r := reader{ctx: ctx, Options: options, name: name, visit: visit}
	if info, err := file.Stat(); err != nil || !info.IsDir() {
		return r.read(file)
	}
	folder := os.DirFS(name)
	if photos := flickrPhotos(r.list(folder)); len(photos) > 0 {
		return r.readMembers(folder, photos)
	}
	return r.refuse(0, "it is a folder with no photo_ID.json of a Flickr export", "name the files in it, or use import dataset")
}

// readZip reads a workbook, a Flickr account export, or one zipped file.
func (r reader) readZip(input, buffered io.Reader) error {
	content, err := r.seekable(input, buffered)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(content, content.Size())
	if err != nil {
		return r.unreadable(err)
	}
	members := r.list(archive)
	switch photos := flickrPhotos(members); {
	case slices.Contains(members, "[Content_Types].xml"):
		return r.readWorkbook(content, archive)
	case slices.Contains(members, "content.xml"):
		return r.refuse(0, "it is an OpenDocument file, which cannot be imported", "save it as .xlsx or CSV")
	case len(photos) > 0:
		r.passOver(skipOtherFile, len(members)-len(photos))
		return r.readMembers(archive, photos)
	case len(members) == 1:
		return r.readMembers(archive, members)
	default:
		return r.refuse(0, fmt.Sprintf("the archive holds %d files and no photo_ID.json of a Flickr export", len(members)),
			"unpack it and name the files to import")
	}
}

func (r reader) seekable(input, buffered io.Reader) (*io.SectionReader, error) {
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return io.NewSectionReader(file, 0, info.Size()), nil
		}
	}
	content, err := io.ReadAll(io.LimitReader(buffered, maxHeldArchive+1))
	if err != nil {
		return nil, r.unreadable(err)
	}
	if len(content) > maxHeldArchive {
		return nil, r.refuse(0, fmt.Sprintf("a piped archive is over the limit of %d MiB", maxHeldArchive>>20), "save it and name the file")
	}
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), nil
}

// list names the files in a tree, and counts the hidden ones. What macOS adds is neither.
func (r reader) list(tree fs.FS) (names []string) {
	_ = fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch base := path.Base(name); {
		case err != nil:
			r.Warn(fmt.Sprintf("%s: passed over %s: %v", r.name, name, err))
		case entry.IsDir() || base == ".DS_Store" || strings.HasPrefix(base, "._"):
		case strings.HasPrefix(base, ".") || strings.Contains("/"+name, "/.thumbnails/") || !isRegular(tree, name, entry):
			r.passOver(skipOtherFile, 1)
		default:
			names = append(names, name)
		}
		return r.ctx.Err()
	})
	return names
}

// isRegular follows a link. Opening a named pipe would wait for ever.
func isRegular(tree fs.FS, name string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return true
	}
	info, err := fs.Stat(tree, name)
	return err == nil && info.Mode().IsRegular()
}

func flickrPhotos(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !flickrPhoto.MatchString(path.Base(name)) })
}

func flickrAccount(tree fs.FS, folder string) string {
	file, err := tree.Open(path.Join(folder, "account_profile.json"))
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	var profile struct{ NSID string }
	_ = json.NewDecoder(io.LimitReader(file, maxRecord)).Decode(&profile) // The photos can do without it.
	return profile.NSID
}

func (r reader) readMembers(tree fs.FS, names []string) error {
	r.account = flickrAccount(tree, path.Dir(names[0]))
	for _, name := range names {
		member := r
		member.name = filepath.Join(r.name, name)
		file, err := tree.Open(name)
		if err != nil {
			return member.unreadable(err)
		}
		err = member.read(file)
		_ = file.Close()
		if err != nil {
			return err
		}
	}
	return nil
}
