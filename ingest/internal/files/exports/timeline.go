package exports

import (
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// Google's Timeline, from a phone or from Takeout, has visits and the journeys between them.
func init() {
	onPhone := []string{"visit.topCandidate.placeLocation.latLng", "visit.topCandidate.placeLocation"}
	register(Layout{
		Name: "Google Timeline from a phone", Kind: tourkit.KindPhotos,
		Header:  holdsAny(onPhone...),
		Prefers: map[field.Field][]string{field.Point: onPhone},
		Sample: `{"semanticSegments": [{"user": "ann", "startTime": "2013-07-16T22:51:25.000+01:00", "endTime": "2013-07-16T23:00:00.000+01:00",
			"visit": {"topCandidate": {"placeLocation": {"latLng": "51.5°, -0.1°"}}}}]}`,
		Want: "p-… ann 2013-07-16 21:51:25 51.5,-0.1",
	})
	register(Layout{
		Name: "Google Timeline from Takeout", Kind: tourkit.KindPhotos,
		Header: holdsAny("placeVisit.location.latitudeE7"),
		Prefers: map[field.Field][]string{
			field.Lat: {"placeVisit.location.latitudeE7"}, field.Lon: {"placeVisit.location.longitudeE7"},
			field.Taken: {"placeVisit.duration.startTimestamp", "placeVisit.duration.startTimestampMs"},
			field.End:   {"placeVisit.duration.endTimestamp", "placeVisit.duration.endTimestampMs"},
		},
		Sample: `{"timelineObjects": [{"user": "ann", "placeVisit": {"location": {"latitudeE7": 515000000, "longitudeE7": -1000000},
			"duration": {"startTimestamp": "2013-07-16T21:51:25Z", "endTimestamp": "2013-07-16T22:00:00Z"}}}]}`,
		Want: "p-… ann 2013-07-16 21:51:25 51.5,-0.1",
	})
	register(Layout{
		Name: "Google Timeline's journeys", Kind: tourkit.KindPhotos,
		Header: func(h Header) bool {
			return hasNoPosition(h) && slices.ContainsFunc(h.Names(), isOfJourney) && !slices.ContainsFunc(h.Names(), isOfVisit)
		},
		Quirks: Journey,
		Sample: `[{"user": "ann", "startTime": "2013-07-16T21:51:25Z", "activity": {"start": "geo:51.5,-0.1", "distanceMeters": "80"}}]`,
		Want:   "skipped map[journeys between visits:1]",
	})
}

func isOfJourney(name string) bool {
	return hasAnyPrefix(name, "activitySegment.", "activity.start", "timelinePath[", "timelineMemory.")
}

func isOfVisit(name string) bool { return hasAnyPrefix(name, "placeVisit.", "visit.") }

func hasAnyPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
