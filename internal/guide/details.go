package guide

import (
	"fmt"
	"net/url"
	"strings"

	"tourkit"
	"tourkit/geo"
)

// Link is the address of a page, or text alone where URL is empty.
type Link struct {
	Text, URL string
}

// MapLink opens a place in Google Maps: the app on a phone that has it, or else the site.
func MapLink(at geo.Point) Link {
	return Link{"Map app", fmt.Sprintf("https://www.google.com/maps/search/?api=1&query=%.6f%%2C%.6f", at.Lat, at.Lon)}
}

// Links lists a POI's place on a map, its website and its article.
func Links(poi tourkit.POI) []Link {
	links := []Link{MapLink(poi.Location)}
	if poi.Details == nil {
		return links
	}
	for _, address := range []string{poi.Details.Wikipedia, poi.Details.Website} {
		if address = strings.TrimSpace(address); address != "" {
			links = append(links, linkTo(address))
		}
	}
	return links
}

// linkTo takes a stranger's text. A link is named for the host that it leads to, whichever tag it came from.
func linkTo(address string) Link {
	page, err := url.Parse(address)
	if err != nil || page.Scheme != "http" && page.Scheme != "https" || page.Hostname() == "" || page.User != nil {
		return Link{Text: address}
	}
	host := strings.ToLower(page.Hostname())
	if strings.HasSuffix("."+host, ".wikipedia.org") {
		return Link{"Wikipedia", address}
	}
	return Link{strings.TrimPrefix(host, "www."), address}
}

var (
	fees       = map[string]string{"yes": "Entry fee", "no": "Free entry"}
	wheelchair = map[string]string{"yes": "Wheelchair access", "limited": "Limited wheelchair access", "no": "No wheelchair access"}
)

// Facts lists what is known of a POI's fee and wheelchair access.
func Facts(poi tourkit.POI) (facts []string) {
	if poi.Details == nil {
		return nil
	}
	say := func(value, subject string, phrases map[string]string) {
		if phrase, known := phrases[value]; known {
			facts = append(facts, phrase)
		} else if value != "" {
			facts = append(facts, subject+": "+value)
		}
	}
	say(poi.Details.Fee, "Fee", fees)
	say(poi.Details.Wheelchair, "Wheelchair access", wheelchair)
	return facts
}
