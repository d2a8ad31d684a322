package ingest

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/google"
	"tourkit/ingest/internal/osm"
	"tourkit/ingest/internal/places"
	"tourkit/internal/citydb"
	"tourkit/internal/hours"
	"tourkit/internal/sources"
)

// DefaultPlaces is how many POIs a search keeps. A full matrix of them is within
// Google's 10,000 free elements a month.
const DefaultPlaces = 100

// Places asks for the best-known POIs of a box. Those that an earlier crawl kept,
// and that are no longer among the best, are removed.
type Places struct {
	Connection
	Box geo.Box
	// Source is "google", which is the default, "google-legacy" or "osm".
	Source string
	// Limit is how many to keep. Zero is [DefaultPlaces].
	Limit int
	// Types, in the source's own words, replace its usual ones.
	Types []string
	// Categories give types another category, each as "type=Category".
	Categories []string
	// MaxAge is how old the last search may be for its results to be used again.
	MaxAge time.Duration
}

// PlacesResult says what a search for POIs changed.
type PlacesResult struct {
	CrawlTotals
	// Found counts distinct places, once Merged duplicates are taken away.
	Found  int `json:"found"`
	Merged int `json:"merged"`
	// Kept counts the best of them. Known of these are POIs of another source, to which they add their facts.
	Kept  int `json:"kept"`
	Known int `json:"from_other_sources"`
	tourkit.Counts
	// Removed counts the POIs of an earlier crawl that are no longer among the best.
	Removed    int            `json:"removed"`
	Categories map[string]int `json:"categories"`
	// Outside counts the places that the service gave from outside the box.
	Outside int `json:"outside_box"`
	// Replaced counts the updated POIs by what is new: name, category, position or opening_hours.
	Replaced map[string]int `json:"replaced"`
	// TravelTimesRemoved went with the POIs that were removed or have moved.
	TravelTimesRemoved int `json:"travel_times_removed"`
	// BuildCleared is set where the last build went with a removed POI.
	BuildCleared bool `json:"build_cleared"`
	// Assumed counts the POIs that have an assumed popularity or stay, and state none in its place.
	Assumed int `json:"assumed"`
	// Incomplete lists the boxes whose search stayed capped.
	Incomplete []string `json:"incomplete"`
}

type placesCrawler struct {
	via     *link
	request places.Request
}

func (p Places) prepare(options CrawlOptions) (crawler, error) {
	source, limit := cmp.Or(p.Source, sources.Google), cmp.Or(p.Limit, DefaultPlaces)
	if err := cmp.Or(requireWord("source", source, sources.OfPlaces...), checkBox(p.Box), checkLimit(limit)); err != nil {
		return nil, err
	}
	via, err := newLink(placesService(source), p.Connection, options)
	if err != nil {
		return nil, err
	}
	request := places.Request{Source: placesSource(via), Name: source, Origin: via.base, Box: p.Box, Limit: limit, MaxAge: p.MaxAge}
	if err := request.Choose(p.Types, p.Categories); err != nil {
		return nil, err
	}
	_, err = request.FirstTiles()
	return &placesCrawler{via, request}, err
}

func checkLimit(limit int) error {
	if limit < 1 || limit > tourkit.MaxPOIs {
		return fmt.Errorf("the limit is %d; give 1 to %d", limit, tourkit.MaxPOIs)
	}
	return nil
}

func placesSource(via *link) places.Source {
	switch via.source {
	case sources.OSM:
		return osm.Overpass{Web: via.client, Base: via.base}
	case sources.GoogleLegacy:
		return google.LegacyPlaces{Client: via.google()}
	default:
		return google.Places{Client: via.google()}
	}
}

func (c *placesCrawler) link() *link { return c.via }

func (c *placesCrawler) forecast(tx *citydb.Tx, now time.Time) (Estimate, error) {
	requests, err := c.request.Forecast(tx, now)
	if requests == 0 || c.request.Source.Cap() == 0 {
		return c.via.expect(Exactly, requests, 0, ""), err
	}
	note := fmt.Sprintf("A dense area takes more, about one for every 5 to 10 places in it; %s caps the bill.", c.via.options.Spell.Name("max_requests"))
	return c.via.expect(AtLeast, requests, 0, note), err
}

func (c *placesCrawler) run(ctx context.Context, db *citydb.DB, now time.Time) (CrawlResult, error) {
	warn := c.via.observer.warn
	crawl := places.Crawl{Request: c.request, DB: db, Now: now, Progress: c.via.progress, Warn: warn}
	done, err := crawl.Run(ctx)
	result := &PlacesResult{
		Found: done.Found, Merged: done.Merged, Kept: done.Kept, Known: done.Known, Counts: done.Counts, Removed: len(done.Removed),
		Outside: done.Outside, Replaced: map[string]int{}, TravelTimesRemoved: done.TripsRemoved, BuildCleared: done.BuildCleared, Assumed: done.Assumed,
		Categories: map[string]int{}, Incomplete: []string{},
	}
	maps.Copy(result.Categories, done.Categories)
	maps.Copy(result.Replaced, done.Replaced)
	for _, warning := range placesWarnings(done, "moved, so their travel times need a new crawl or import: ") {
		warn(warning)
	}
	for _, tile := range done.Incomplete {
		result.Incomplete = append(result.Incomplete, tile.Box.String())
		warn(fmt.Sprintf("the search for %s in box %s is incomplete: it reaches the cap of %d results, and halving it cannot help", tile.Query, tile.Box, c.request.Source.Cap()))
	}
	if err == nil && done.Found == 0 {
		warn("no places were found; check the types, and that the box is west,south,east,north")
	}
	return result, err
}

// placesWarnings words what a choice of POIs lost, or could not read.
func placesWarnings(done places.Result, moved string) []string {
	warnings := done.Unmatched
	if len(done.Removed) > 0 {
		warnings = append(warnings, "removed, as no longer among the best: "+someOf(done.Removed))
	}
	if len(done.Unnamed) > 0 {
		warnings = append(warnings, "no longer among the best, but left with no name, since your file gives their position; "+
			"a correction with no lat and lon would wait for them instead: "+someOf(done.Unnamed))
	}
	if len(done.Moved) > 0 {
		warnings = append(warnings, moved+someOf(done.Moved))
	}
	if len(done.Renamed) > 0 {
		warnings = append(warnings, "changed id, since a place that is listed twice takes the id of the first in order: "+someOf(done.Renamed))
	}
	if line := hours.Summary(done.POIs); line != "" {
		warnings = append(warnings, line)
	}
	return warnings
}

// someOf lists the first few names, and counts the rest.
func someOf(names []string) string {
	const most = 10
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}
