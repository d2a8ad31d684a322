package ingest

import (
	"time"

	"tourkit"
	"tourkit/ingest/internal/commons"
	"tourkit/ingest/internal/flickr"
	"tourkit/ingest/internal/google"
	"tourkit/ingest/internal/matrix"
	"tourkit/ingest/internal/osm"
	"tourkit/internal/sources"
)

// service is what is known of one online service.
type service struct {
	name, source, base string
	kind               tourkit.Kind
	// counts is the unit of its progress.
	counts string
	// key is the setting that holds its API key, if it needs one. keyless is a source that needs none.
	key, keyless string
	// rate is in requests a second, and quota in elements a minute.
	rate  float64
	quota int
	// pause is the wait after being rate limited.
	pause time.Duration
	// price is in US dollars for 1,000 elements of a matrix, or else requests.
	price float64
}

const (
	flickrKey = flickr.KeySetting
	googleKey = google.KeySetting
	// Four such pauses outlast a quota that is counted by the minute.
	googlePause = 20 * time.Second
	// The public OpenStreetMap servers ask for this.
	osmPause = 30 * time.Second
)

var flickrService = service{
	name: "Flickr", source: sources.Flickr, base: flickr.BaseURL, kind: tourkit.KindPhotos, counts: "photos",
	key: flickrKey, rate: flickr.Rate, pause: 15 * time.Second,
}

func commonsService(anonymous bool) service {
	s := service{
		name: "Wikimedia Commons", source: sources.Commons, base: commons.BaseURL, kind: tourkit.KindPhotos, counts: "photos",
		rate: commons.Rate, pause: time.Minute,
	}
	if anonymous {
		s.rate = commons.AnonymousRate
	}
	return s
}

func placesService(source string) service {
	s := service{
		name: "Google Places", source: source, base: google.PlacesURL, kind: tourkit.KindPOIs, counts: "areas",
		key: googleKey, keyless: sources.OSM, rate: 5, pause: googlePause, price: 35,
	}
	switch source {
	case sources.GoogleLegacy:
		// US$32, and 8 for the contact and atmosphere data that every reply carries.
		s.name, s.base, s.price = "Google Places (legacy)", google.LegacyURL, 40
	case sources.OSM:
		s = service{name: "Overpass", source: source, base: osm.OverpassURL, kind: s.kind, counts: s.counts, rate: 1, pause: osmPause}
	}
	return s
}

func matrixService(source string, mode matrix.Mode) service {
	s := service{
		name: "Google Routes", source: source, base: google.RoutesURL, kind: tourkit.KindTravel, counts: "pairs",
		key: googleKey, keyless: sources.OSRM, rate: 5, quota: google.RoutesQuota, pause: googlePause, price: 5,
	}
	switch source {
	case sources.GoogleLegacy:
		s.name, s.base, s.quota = "Google Distance Matrix (legacy)", google.LegacyURL, google.LegacyQuota
	case sources.OSRM:
		s = service{name: "OSRM", source: source, base: osm.OSRMURL(mode), kind: s.kind, counts: s.counts, rate: 1, pause: osmPause}
	}
	return s
}
