package celltext

import (
	"net/url"
	"regexp"

	"tourkit/geo"
)

// pinInLink matches where map links put the pin. What follows an @ is only the middle of the view.
var pinInLink = regexp.MustCompile(`(?i)(?:[?&](?:q|query|mlat)=(?:loc:)?|/(?:search|place)/|!3d|^geo:)(-?\d+\.\d+)(?:,\s*|!4d|&mlon=)(-?\d+\.\d+)`)

// PositionInLink finds the pin in a link to a map.
func PositionInLink(link string) (geo.Point, bool) {
	if plain, err := url.QueryUnescape(link); err == nil {
		link = plain
	}
	parts := pinInLink.FindStringSubmatch(link)
	if parts == nil {
		return geo.Point{}, false
	}
	point, err := ParseLatLon(parts[1], parts[2])
	return point, err == nil
}
