package table

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"tourkit"
)

// ReadPath is [Read] for a file, or for a folder of photos, of a Flickr or Takeout
// export, or of the parts of a Parquet table.
func ReadPath(ctx context.Context, name string, options Options, visit func(*Row) error) error {
	file, err := os.Open(name)
	if err != nil {
		return &tourkit.InputError{Place: name, Cause: errors.Unwrap(err).Error(), Remedy: "check the path"}
	}
	defer func() { _ = file.Close() }()
	r := reader{ctx: ctx, Options: options, name: name, named: true, visit: visit}
	if info, err := file.Stat(); err != nil || !info.IsDir() {
		return r.read(file)
	}
	folder := os.DirFS(name)
	if found, err := r.readCollection(folder, r.list(folder), name); found {
		return err
	}
	return r.refuse(0, "it is a folder with no "+collections, "name the files in it, or use import dataset")
}

const collections = "photos, Parquet files, or files of a Flickr or Takeout export"

// readCollection reads a tree whose files make up one table, if they do. GDAL
// would call the tree gdalPath.
func (r reader) readCollection(tree fs.FS, names []string, gdalPath string) (found bool, err error) {
	if shapes := withExtension(names, ".shp"); len(shapes) > 0 {
		return true, r.refuseShapefile(strings.TrimSuffix(gdalPath, "/") + "/" + shapes[0])
	}
	kinds := [][]string{flickrPhotos(names), withExtension(names, ".parquet", ".geoparquet")}
	if _, zipped := tree.(*zip.Reader); zipped {
		kinds = append(kinds, withExtension(names, ".kml")) // A KMZ file's images are its icons.
	}
	for _, members := range kinds {
		if len(members) > 0 {
			r.passOver(skipOtherFile, len(names)-len(members))
			return true, r.readMembers(tree, members)
		}
	}
	if !r.holdsPhotos(tree, names) {
		return false, nil
	}
	return true, r.readPhotos(tree, names)
}

func hasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}

func withExtension(names []string, extensions ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !hasExtension(name, extensions...) })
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
