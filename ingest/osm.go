package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/extract"
	"tourkit/ingest/internal/osm"
	"tourkit/ingest/internal/places"
	"tourkit/ingest/internal/sights"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/hours"
	"tourkit/internal/sources"
	"tourkit/store"
)

// OSMOptions say what to take from an OpenStreetMap extract. The zero value takes a whole city.
type OSMOptions struct {
	Observer
	// Box keeps only what lies inside it.
	Box *geo.Box
	// Limit, Types and Categories are as in [Places].
	Limit             int
	Types, Categories []string
	// AddTypes are taken as well as the usual sights, or as well as Types.
	AddTypes []string
	// StreetsOnly takes no POIs, and routes those that the city has.
	StreetsOnly bool
	// Source is recorded on every row, and decides whom to credit. Empty is "osm".
	Source string
}

// OSMResult says what an extract gave a city.
type OSMResult struct {
	File string `json:"file"`
	// Box is west,south,east,north of the area that the streets cover.
	Box string `json:"bbox"`
	// POIs is nil where none were asked for.
	POIs *OSMPOIs `json:"pois"`
	// StreetMeters is the length of the walking network. StreetsChanged is false
	// where the city had that network and basemap already.
	StreetMeters   float64      `json:"streets_m"`
	StreetsChanged bool         `json:"streets_changed"`
	Walks          *RoutedWalks `json:"walks"`
	Warnings       []string     `json:"warnings"`
	// Preview has the first of the POIs kept, in a dry run.
	Preview *Preview `json:"preview,omitempty"`
}

// OSMPOIs says what became of an extract's sights. The fields are as in [PlacesResult].
type OSMPOIs struct {
	Found  int `json:"found"`
	Merged int `json:"merged"`
	Kept   int `json:"kept"`
	Known  int `json:"from_other_sources"`
	tourkit.Counts
	Removed      int            `json:"removed"`
	Categories   map[string]int `json:"categories"`
	Replaced     map[string]int `json:"replaced"`
	BuildCleared bool           `json:"build_cleared"`
	Assumed      int            `json:"assumed"`
	// WithHours counts the POIs kept that have opening hours.
	WithHours int `json:"with_hours"`
	// WithAssumedHours counts those that have none, and are given cautious ones.
	WithAssumedHours int `json:"with_assumed_hours"`
}

// ImportOSM takes a city's POIs, streets and basemap from a .osm.pbf or .osm file, and
// routes the walks between all its POIs, in one transaction. The streets replace any
// from before. A city with no photos can then be planned with no [Build].
func ImportOSM(ctx context.Context, db *store.DB, file File, options OSMOptions) (*OSMResult, error) {
	request, selector, err := options.request(file.Path)
	if err != nil {
		return nil, badSetting(err)
	}
	if options.StreetsOnly {
		if err := tables(db).Read(ctx, requirePOIs); err != nil {
			return nil, err
		}
	}
	i := &osmImport{OSMOptions: options, OSMResult: &OSMResult{File: file.Path, Warnings: []string{}}, request: request}
	if i.found, err = readExtract(ctx, db, file, extract.Request{Box: options.Box, Sights: selector}, options.Observer); err != nil {
		return nil, err
	}
	if err := i.judge(); err != nil {
		return nil, err
	}
	if err := tables(db).Write(ctx, func(tx *citydb.Tx) error { return i.store(ctx, tx) }); err != nil {
		return nil, err
	}
	for _, warning := range i.Warnings {
		options.warn(warning)
	}
	return i.OSMResult, nil
}

// request picks the usual sights even where only streets are wanted, since they are kept with the streets.
func (o OSMOptions) request(path string) (request places.Request, selector *sights.Selector, err error) {
	request = places.Request{Source: osm.Overpass{}, Name: cmp.Or(o.Source, sources.OSM), Origin: path, Limit: cmp.Or(o.Limit, DefaultPlaces)}
	if o.Box != nil {
		if err := checkBox(*o.Box); err != nil {
			return request, nil, err
		}
	}
	if o.StreetsOnly && (o.Limit != 0 || len(o.Types)+len(o.AddTypes)+len(o.Categories) > 0) {
		return request, nil, errors.New("a limit, types and categories choose POIs, and only streets were asked for; leave out one or the other")
	}
	if err := cmp.Or(checkLimit(request.Limit), request.Choose(o.Types, o.Categories)); err != nil {
		return request, nil, err
	}
	selector, err = sights.NewSelector(request.Types, o.added())
	return request, selector, err
}

func (o OSMOptions) added() (types []string) {
	for _, kind := range o.AddTypes {
		types = append(types, strings.ToLower(strings.TrimSpace(kind)))
	}
	return types
}

func requirePOIs(tx *citydb.Tx) error {
	pois, err := tx.POIs()
	if err == nil && len(pois) == 0 {
		return tx.Missing(tourkit.MissingPOIs)
	}
	return err
}

// osmImport is an import under way.
type osmImport struct {
	OSMOptions
	*OSMResult
	request places.Request
	found   *extract.Extract
}

func (i *osmImport) note(warnings ...string) { i.Warnings = append(i.Warnings, warnings...) }

func (i *osmImport) store(ctx context.Context, tx *citydb.Tx) (err error) {
	if !i.StreetsOnly {
		if err := i.storePOIs(tx); err != nil {
			return err
		}
	}
	i.OSMResult.Box, i.StreetMeters = i.found.Box.String(), i.found.Network.Meters()
	load, err := tx.BeginLoad(citydb.LoadInfo{Kind: streetmap.LoadKind, Source: i.request.Name, Origin: i.File, Settings: map[string]string{"bbox": i.OSMResult.Box}})
	if err != nil {
		return err
	}
	if i.StreetsChanged, err = streetmap.Save(tx, load, streetmap.Map{Box: i.found.Box, Network: i.found.Network, Basemap: i.found.Basemap}); err != nil {
		return err
	}
	if err := cmp.Or(streetmap.SaveEateries(tx, i.found.Eateries), streetmap.SaveSights(tx, i.found.Places)); err != nil {
		return err
	}
	if i.Walks, err = route(ctx, tx, i.found.Network, i.note); err != nil {
		return err
	}
	load.Count(i.Walks.Counts)
	if _, err := load.Finish(); err != nil {
		return err
	}
	mode, err := tx.TravelMode()
	if mode != citydb.Walking {
		i.note(fmt.Sprintf("plans go on using the city's %s times, and not these walks", mode))
	}
	return err
}

func (i *osmImport) storePOIs(tx *citydb.Tx) error {
	i.request.Box = *cmp.Or(i.OSMOptions.Box, new(i.found.Reach()))
	done, err := i.request.KeepListed(tx, i.found.Places, i.added())
	i.POIs = &OSMPOIs{
		Found: done.Found, Merged: done.Merged + i.found.Merged, Kept: done.Kept, Known: done.Known, Counts: done.Counts, Removed: len(done.Removed),
		Categories: done.Categories, Replaced: map[string]int{}, BuildCleared: done.BuildCleared, Assumed: done.Assumed,
	}
	maps.Copy(i.POIs.Replaced, done.Replaced)
	assumed := map[string]bool{}
	for _, place := range i.found.Places {
		assumed[place.ID] = place.AssumedOpeningHours != ""
	}
	var ids []string
	for _, poi := range done.POIs {
		ids = append(ids, poi.ID)
		if !hours.Unknown(poi.OpeningHours) {
			i.POIs.WithHours++
		} else if assumed[poi.ID] {
			i.POIs.WithAssumedHours++
		}
	}
	i.note(placesWarnings(done, "moved, so any imported or crawled travel times of theirs are gone: ")...)
	if line := hours.Doubts(done.POIs); line != "" {
		i.note(line)
	}
	if err == nil {
		i.Preview, err = previewPOIs(tx, nil, ids)
	}
	return err
}
