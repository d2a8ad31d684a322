package cli

import (
	"fmt"
	"slices"
	"time"

	"tourkit/internal/ingest/flickr"
	"tourkit/internal/ingest/google"
	"tourkit/internal/ingest/osm"
	"tourkit/internal/store"
)

// The sources that crawls record on their rows, beside [flickr.Source].
const (
	sourceGoogle       = "google"
	sourceGoogleLegacy = "google-legacy"
	sourceOSM          = "osm"
	sourceOSRM         = "osrm"
)

var googleSources = []string{sourceGoogle, sourceGoogleLegacy}

// service is what is known of one online service.
type service struct {
	name, source, base string
	kind               store.Kind
	// counts is the unit of its progress.
	counts string
	// keyVariable holds its key, if it needs one. keyless is the way to do without.
	keyVariable, keyless string
	// rate is in requests a second, and quota in elements a minute.
	rate  float64
	quota int
	// pause is the wait after being rate limited.
	pause time.Duration
	// price is in US dollars for 1,000 elements of a matrix, or else requests.
	price float64
}

const (
	googleKey = "GOOGLE_MAPS_API_KEY"
	// Four such pauses outlast a quota that is counted by the minute.
	googlePause = 20 * time.Second
	// The public OpenStreetMap servers ask for this.
	osmPause = 30 * time.Second
)

var flickrService = service{
	name: "Flickr", source: flickr.Source, base: flickr.BaseURL, kind: store.KindPhotos, counts: "photos",
	keyVariable: "FLICKR_API_KEY", keyless: "'tourkit import photos FILE' reads a Flickr export or the YFCC100M dump",
	rate: flickr.Rate, pause: 15 * time.Second,
}

func placesService(source string) service {
	s := service{
		name: "Google Places", source: source, base: google.PlacesURL, kind: store.KindPOIs, counts: "areas",
		keyVariable: googleKey, keyless: `--source osm (in a city file, source = "osm") uses OpenStreetMap`,
		rate: 5, pause: googlePause, price: 35,
	}
	switch source {
	case sourceGoogleLegacy:
		s.name, s.base, s.price = "Google Places (legacy)", google.LegacyURL, 32
	case sourceOSM:
		s = service{name: "Overpass", source: source, base: osm.OverpassURL, kind: s.kind, counts: s.counts, rate: 1, pause: osmPause}
	}
	return s
}

func matrixService(options matrixOptions) service {
	s := service{
		name: "Google Routes", source: options.Source, base: google.RoutesURL, kind: store.KindTravel, counts: "pairs",
		keyVariable: googleKey, keyless: `--source osrm (in a city file, source = "osrm") uses OpenStreetMap`,
		rate: 5, quota: google.RoutesQuota, pause: googlePause, price: 5,
	}
	switch options.Source {
	case sourceGoogleLegacy:
		s.name, s.base, s.quota = "Google Distance Matrix (legacy)", google.LegacyURL, google.LegacyQuota
	case sourceOSRM:
		s = service{name: "OSRM", source: s.source, base: osm.OSRMURL(options.Mode), kind: s.kind, counts: s.counts, rate: 1, pause: osmPause}
	}
	return s
}

// mentionTerms speaks up before the first Google crawl into a database. tx is nil
// where there is no database yet.
func (e *Env) mentionTerms(tx *store.Tx, sources ...string) error {
	isGoogle := func(source string) bool { return slices.Contains(googleSources, source) }
	if !slices.ContainsFunc(sources, isGoogle) {
		return nil
	}
	if tx != nil {
		if loaded, err := tx.LoadedSources(); err != nil || slices.ContainsFunc(loaded, isGoogle) {
			return err
		}
	}
	fmt.Fprintln(e.Stderr, `note: Google's terms limit storing its data: coordinates may be kept for 30 days,
and names and travel times may not be stored at all without its permission. Check
your agreement. 'tourkit purge --source google' removes that data, and the sources
osm and osrm have no such limit.`)
	return nil
}
