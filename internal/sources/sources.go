// Package sources holds what the adapters and the database share about where rows
// come from: the name of each source, and the places that one offers as POIs.
package sources

// The sources.
const (
	Flickr       = "flickr"
	Commons      = "commons"
	Google       = "google"
	GoogleLegacy = "google-legacy"
	OSM          = "osm"
	OSRM         = "osrm"
	GTFS         = "gtfs"
	File         = "file"
	PlusTour     = "plustour"
	PersTour     = "perstour"
	CIKM         = "cikm"
	Demo         = "demo"
	// Edit is that of what was set in the table pois by hand.
	Edit = "edit"
)

var (
	// All lists those that real data comes from.
	All = []string{Flickr, Commons, Google, GoogleLegacy, OSM, OSRM, GTFS, File, PlusTour, PersTour, CIKM, Edit}
	// OfPlaces lists those that can be crawled for POIs.
	OfPlaces = []string{Google, GoogleLegacy, OSM}
	// OfTravel lists those that can be crawled for travel times.
	OfTravel = []string{Google, GoogleLegacy, OSRM}
	// OfGoogle lists those that Google's terms cover.
	OfGoogle = []string{Google, GoogleLegacy}
)
