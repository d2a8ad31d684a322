package table

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"tourkit/internal/lazyregexp"
)

// maxHeldArchive is the size of a zip, Parquet or GeoPackage file that may be held
// in memory, as one from a pipe or an archive must be.
const maxHeldArchive = 128 << 20

// flickrPhoto matches the file that Flickr's account export has for each photo.
var flickrPhoto = lazyregexp.New(`^photo_\d+\.json$`)

// describesData matches the files that are published beside a table.
var describesData = lazyregexp.New(`(?i)(^|/)(read[ _-]?me|licen[cs]e|copying|copyright|citations?|rights|terms|notice|changelog|codebook|metadata|meta|eml|datapackage|manifest)` +
	`([ _.-][^/]*)?$|\.(md|rst|pdf|html?|docx?|rtf|csvt|prj|cpg|qmd|md5|sha\d*)$`)

// readZip reads a workbook, a KMZ file, what a folder might hold, or one table with its documents.
func (r reader) readZip(input, buffered io.Reader) error {
	content, err := r.seekable(input, buffered)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(content, content.Size())
	if err != nil {
		return r.unreadable(err)
	}
	holds := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return member.Name == name })
	}
	switch {
	case holds("[Content_Types].xml"):
		return r.readWorkbook(content, archive)
	case holds("content.xml"):
		return r.refuse(0, "it is an OpenDocument file, which cannot be imported", "save it as .xlsx or CSV")
	}
	members := r.list(archive)
	if found, err := r.readCollection(archive, members, "/vsizip/"+r.name); found {
		return err
	}
	if tables := slices.DeleteFunc(slices.Clone(members), describesData().MatchString); len(tables) == 1 {
		r.passOver(skipOtherFile, len(members)-1)
		members = tables
	}
	if len(members) == 1 {
		return r.readMembers(archive, members)
	}
	return r.refuse(0, fmt.Sprintf("the archive holds %d files and no %s", len(members), collections), "unpack it and name the files to import")
}

// regularFile gives nil for an input that cannot be read at any offset.
func regularFile(input io.Reader) *io.SectionReader {
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return io.NewSectionReader(file, 0, info.Size())
		}
	}
	return nil
}

func (r reader) seekable(input, buffered io.Reader) (*io.SectionReader, error) {
	if content := regularFile(input); content != nil {
		return content, nil
	}
	content, err := io.ReadAll(io.LimitReader(buffered, maxHeldArchive+1))
	if err != nil {
		return nil, r.unreadable(err)
	}
	if len(content) > maxHeldArchive {
		return nil, r.refuse(0, fmt.Sprintf("it is over the limit of %d MiB for such a file in a pipe or an archive", maxHeldArchive>>20),
			"save or unpack it, and name the file")
	}
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), nil
}

func flickrPhotos(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !flickrPhoto().MatchString(path.Base(name)) })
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
	r.account, r.named, r.partial = flickrAccount(tree, path.Dir(names[0])), false, len(names) > 1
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
