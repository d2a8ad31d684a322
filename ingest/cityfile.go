package ingest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/tomlfile"
)

// CityFile lists every source of a city, and how to build it. docs/crawling.md
// gives its form in TOML.
type CityFile struct {
	// DB is the path of the city's database.
	DB      string
	Imports []FileSet
	Crawls  []Request
	Build   tourkit.BuildSettings
	// Guard is nil for a file with no [checks].
	Guard *Guard
}

// FileSet is files that are imported together.
type FileSet struct {
	// Kind is a [tourkit.Kind], "dataset" for a folder that [FindDataset] can read,
	// "osm" for [ImportOSM], "gtfs" for [ImportGTFS], or "popularity" for [ImportPopularity].
	Kind  string   `json:"kind"`
	Paths []string `json:"files"`
	// City chooses among those of a dataset's folder.
	City    string        `json:"-"`
	Options ImportOptions `json:"-"`
	// OSM takes the place of Options for an extract.
	OSM OSMOptions `json:"-"`
}

const kindDataset = "dataset"

// ReadCityFile reads a city file, and finds every fault of it that needs no request
// to find. Its paths are relative to it. Errors are of type [*tourkit.InputError].
func ReadCityFile(path string) (*CityFile, error) {
	document := cityDocument{DB: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) + ".db", Build: defaultBuildSection()}
	if err := tomlfile.Read(path, &document); err != nil {
		return nil, err
	}
	city, err := document.cityFile(path)
	if err != nil {
		return nil, &tourkit.InputError{Place: path, Cause: err.Error()}
	}
	return city, nil
}

func (d cityDocument) cityFile(path string) (*CityFile, error) {
	city := &CityFile{DB: besideCityFile(path, d.DB)}
	box, err := d.box()
	if err != nil {
		return nil, err
	}
	for _, section := range d.crawlSections() {
		request, err := section.request(box)
		if err == nil {
			_, err = request.prepare(CrawlOptions{})
		}
		if err != nil {
			return nil, inSection(section.heading(), err)
		}
		city.Crawls = append(city.Crawls, request)
	}
	if city.Build, err = d.Build.settings(); err != nil {
		return nil, inSection("[build]", err)
	}
	if city.Guard, err = d.Checks.guard(); err != nil {
		return nil, inSection("[checks]", err)
	}
	for i, section := range d.Files {
		set, err := section.fileSet(path, box)
		if err == nil && set.Kind == kindOSM && slices.ContainsFunc(city.Imports, func(s FileSet) bool { return s.Kind == kindOSM }) {
			err = errTwoExtracts
		}
		if err != nil {
			return nil, inSection(fmt.Sprintf("[[files]] number %d", i+1), err)
		}
		city.Imports = append(city.Imports, set)
	}
	if len(city.Imports)+len(city.Crawls) == 0 {
		return nil, errors.New("names no source; add " + crawlHeadings + " or [[files]]")
	}
	return city, nil
}

func inSection(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

func besideCityFile(cityPath, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	// Join would resolve ".." by its spelling, which is wrong in a linked folder.
	folder, _ := filepath.Split(cityPath)
	return folder + filepath.FromSlash(path)
}

func (f filesSection) fileSet(cityPath string, box *geo.Box) (set FileSet, err error) {
	if f.Kind == "" || f.Path == "" {
		return set, errors.New(`needs a kind and a path, such as kind = "pois" and path = "pois.csv"`)
	}
	if err := requireWord("kind", tourkit.Kind(f.Kind), slices.Concat([]tourkit.Kind{kindDataset}, loadOrder, []tourkit.Kind{kindOSM, kindPopularity, kindGTFS})...); err != nil {
		return set, err
	}
	if f.given() && f.Kind != kindOSM {
		return set, errors.New(`limit, types, add_types, categories and streets_only are for kind = "osm"; leave them out`)
	}
	path, kind := besideCityFile(cityPath, f.Path), tourkit.Kind(f.Kind)
	set = FileSet{Kind: f.Kind, Paths: []string{path}, City: f.City, Options: ImportOptions{
		Columns: f.Columns, DateOrder: f.DateOrder, DecimalMark: f.DecimalMark, Encoding: f.Encoding, User: f.User,
		TimeZone: f.TimeZone, Layer: f.Layer, Mode: f.Mode, Strict: f.Strict,
	}}
	switch kind {
	case kindOSM:
		set.OSM, err = f.options(box)
		return set, err
	case kindGTFS:
		return feedSet(set, box)
	case kindPopularity:
		if set.Paths, err = expand(path); err == nil {
			_, _, err = set.Options.forPopularity()
		}
		return set, err
	case kindDataset:
		kind = tourkit.KindPOIs
		_, err = FindDataset(path, f.City, Observer{})
	case tourkit.KindTravel:
		set.Paths, err = expand(path)
	default:
		set.Options.Box = box
		set.Paths, err = expand(path)
	}
	if err == nil {
		_, err = set.Options.forReading(kind)
	}
	return set, err
}

// expand takes a path for a pattern where no file has that very name.
func expand(path string) ([]string, error) {
	if _, err := os.Stat(path); err == nil {
		return []string{path}, nil
	}
	paths, _ := filepath.Glob(path)
	if len(paths) == 0 {
		return nil, fmt.Errorf("there is no file %s; a path is relative to the city file", path)
	}
	return paths, nil
}
