package table

import (
	"archive/zip"
	"io/fs"
	"os"
	"slices"

	"tourkit/ingest/internal/files/table/photo"
)

// Parts pairs photos and sidecars across the zip files or folders of one import.
// Takeout cuts an export by size, with no regard for the pairs.
type Parts struct {
	paths []string
	// sidecars has, for each path, those that speak for its photos or for none.
	sidecars map[string][]*sidecarFile
	// described has the keys of them all.
	described map[photo.Key]bool
}

// NewParts reads nothing until one of the paths is found to hold photos.
func NewParts(paths []string) *Parts {
	return &Parts{paths: slices.Compact(slices.Sorted(slices.Values(paths)))}
}

// survey moves each sidecar that lacks its photo to a part that has the photo alone.
func (p *Parts) survey(r reader) {
	p.sidecars, p.described = map[string][]*sidecarFile{}, map[photo.Key]bool{}
	r.Skip, r.Warn = nil, func(string) {} // Each part tells of its own when it is read.
	alone := map[photo.Key]string{}
	var strays []*sidecarFile
	for _, r.name = range p.paths {
		withTree(r.name, func(tree fs.FS) {
			sidecars, others := r.findSidecars(tree, r.list(tree))
			files, described := map[photo.Key]bool{}, map[photo.Key]bool{}
			for _, name := range others {
				files[photo.KeyOf(name)] = true
			}
			p.sidecars[r.name] = nil
			for _, s := range sidecars {
				if described[s.key] = true; s.key.InFolder() {
					p.described[s.key] = true
				}
				if s.key.InFolder() && !files[s.key] {
					strays = append(strays, s)
				} else {
					p.sidecars[r.name] = append(p.sidecars[r.name], s)
				}
			}
			for key := range files {
				if !described[key] {
					alone[key] = r.name
				}
			}
		})
	}
	for _, s := range strays {
		home, found := alone[s.key]
		if !found {
			home = s.part
		}
		p.sidecars[home] = append(p.sidecars[home], s)
	}
}

// withTree passes over what is neither a folder nor a zip file.
func withTree(path string, use func(fs.FS)) {
	switch info, err := os.Stat(path); {
	case err != nil:
	case info.IsDir():
		use(os.DirFS(path))
	case info.Mode().IsRegular():
		if archive, err := zip.OpenReader(path); err == nil {
			use(archive)
			_ = archive.Close()
		}
	}
}

// sidecarsOf gives the sidecars that a tree is to be read with, and its other files.
func (r reader) sidecarsOf(tree fs.FS, names []string) (sidecars []*sidecarFile, others []string) {
	p := r.Parts
	if p == nil || len(p.paths) < 2 || !r.named {
		return r.findSidecars(tree, names)
	}
	if p.sidecars == nil {
		p.survey(r)
	}
	sidecars, surveyed := p.sidecars[r.name]
	if !surveyed {
		return r.findSidecars(tree, names)
	}
	own := map[string]bool{}
	for home, list := range p.sidecars {
		for _, s := range list {
			if s.part != r.name {
				continue
			}
			if own[s.path] = true; home != r.name {
				r.passOver(skipElsewhere, 1)
			}
		}
	}
	return sidecars, slices.DeleteFunc(names, func(name string) bool { return own[name] })
}
