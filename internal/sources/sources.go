// Package sources names where rows come from, as the database records it.
package sources

// The sources.
const (
	Flickr       = "flickr"
	Commons      = "commons"
	Google       = "google"
	GoogleLegacy = "google-legacy"
	OSM          = "osm"
	OSRM         = "osrm"
	File         = "file"
	PlusTour     = "plustour"
	PersTour     = "perstour"
	CIKM         = "cikm"
	Demo         = "demo"
)

var (
	// All lists those that real data comes from.
	All = []string{Flickr, Commons, Google, GoogleLegacy, OSM, OSRM, File, PlusTour, PersTour, CIKM}
	// OfPlaces lists those that can be crawled for POIs.
	OfPlaces = []string{Google, GoogleLegacy, OSM}
	// OfTravel lists those that can be crawled for travel times.
	OfTravel = []string{Google, GoogleLegacy, OSRM}
	// OfGoogle lists those that Google's terms cover.
	OfGoogle = []string{Google, GoogleLegacy}
)
