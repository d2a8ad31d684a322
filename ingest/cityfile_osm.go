package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"tourkit"
	"tourkit/geo"
)

const kindOSM = "osm"

// osmKeys are those of [[files]] that only an extract takes.
type osmKeys struct {
	Limit       *int     `toml:"limit"`
	Types       []string `toml:"types"`
	AddTypes    []string `toml:"add_types"`
	Categories  []string `toml:"categories"`
	StreetsOnly bool     `toml:"streets_only"`
}

func (k osmKeys) given() bool {
	return k.Limit != nil || len(k.Types)+len(k.AddTypes)+len(k.Categories) > 0 || k.StreetsOnly
}

func (k osmKeys) options(box *geo.Box) (OSMOptions, error) {
	options := OSMOptions{Box: box, Limit: *cmp.Or(k.Limit, new(0)), Types: k.Types, AddTypes: k.AddTypes, Categories: k.Categories, StreetsOnly: k.StreetsOnly}
	if k.Limit != nil && *k.Limit == 0 {
		return options, checkLimit(0)
	}
	_, _, err := options.request("")
	return options, err
}

var errTwoExtracts = errors.New("a city has one extract; merge them with 'osmium merge'")

// MissingExtract is the error of a city whose extract has yet to be downloaded, or nil.
// [ReadCityFile] lets that pass, so that the file can be checked first.
func (c *CityFile) MissingExtract() error {
	for _, set := range c.Imports {
		for _, path := range set.Paths {
			if _, err := os.Stat(path); set.Kind == kindOSM && errors.Is(err, os.ErrNotExist) {
				return &tourkit.InputError{Place: path, Cause: "there is no such file", Remedy: "download the extract; a path is relative to the city file"}
			}
		}
	}
	return nil
}

func (r *refresh) importExtract(ctx context.Context) {
	for _, set := range r.city.Imports {
		if set.Kind != kindOSM {
			continue
		}
		if len(set.Paths) != 1 {
			r.succeeded(badSetting(fmt.Errorf("%d files are named: %w", len(set.Paths), errTwoExtracts)))
			continue
		}
		var err error
		set.OSM.Observer = r.options.Observer
		if r.OSM, err = ImportOSM(ctx, r.db, File{Path: set.Paths[0]}, set.OSM); r.succeeded(err) && r.options.Extracted != nil {
			r.options.Extracted(r.OSM)
		}
	}
}
