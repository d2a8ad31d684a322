// Package credit says whom to credit where a source's data is shown.
package credit

import (
	"slices"
	"strings"

	"tourkit/internal/sources"
)

// Credit is what is owed to one provider of data.
type Credit struct {
	// Text is a sentence, and URL where to read more.
	Text, URL string
	// notice is the short form that must go with every map and file, if any.
	notice string
	// caution is what must be said, beside the notice, of its walking and cycling routes.
	caution string
	sources []string
}

const (
	googleCaution = "walking and cycling routes are in beta, and may lack clear footways or cycle paths"
	fixTheMap     = "https://www.openstreetmap.org/fixthemap"
)

var (
	demo = Credit{
		Text:   "The demo city’s landmarks are real, and its streets, photos and users are synthetic.",
		notice: "Synthetic demo data", sources: []string{sources.Demo},
	}
	google = Credit{
		Text: "Data from Google Maps, whose terms limit storing it, sharing it and showing it on other maps. " +
			"Google’s " + googleCaution + ".",
		URL:    "https://cloud.google.com/maps-platform/terms",
		notice: "Google Maps", caution: "Google’s " + googleCaution, sources: sources.OfGoogle,
	}
	known = []Credit{demo, google, {
		Text:   "Map data © OpenStreetMap contributors, under the Open Database License (ODbL).",
		URL:    "https://www.openstreetmap.org/copyright",
		notice: "© OpenStreetMap contributors (ODbL)", sources: []string{sources.OSM, sources.OSRM},
	}, {
		Text: "Routes by OSRM. Where one is wrong, you can fix the map.", URL: fixTheMap,
		notice: "routes by OSRM, fix the map at " + fixTheMap, sources: []string{sources.OSRM},
	}, {
		Text: "Photo data from Flickr. This product uses the Flickr API but is not endorsed or certified by SmugMug, Inc.",
		URL:  "https://www.flickr.com", sources: []string{sources.Flickr},
	}, {
		Text:   "Photo data from Wikimedia Commons and its contributors, whose description pages are under CC BY-SA 4.0.",
		URL:    "https://commons.wikimedia.org/wiki/Commons:Reusing_content_outside_Wikimedia",
		notice: "photo data from Wikimedia Commons contributors (CC BY-SA)", sources: []string{sources.Commons},
	}, {
		Text: "The dataset was published by the authors of +Tour, from Flickr photos and Google’s walking times.",
		URL:  "https://github.com/LABORA-INF-UFG/plusTour", sources: []string{sources.PlusTour},
	}, {
		Text: "The dataset was published with PersTour by Lim, Chan, Leckie and Karunasekera (IJCAI 2015), from Flickr photos.", sources: []string{sources.PersTour},
	}, {
		Text: "The dataset was published by Chen, Ong and Xie (CIKM 2016), from Flickr photos.",
		URL:  "https://github.com/computationalmedia/tour-cikm16", sources: []string{sources.CIKM},
	}}
)

// List is the credits that some data needs.
type List []Credit

// For gives the credits for rows from these sources, as the database names them.
func For(names ...string) List {
	var list List
	for _, credit := range known {
		if slices.ContainsFunc(credit.sources, func(source string) bool { return slices.Contains(names, source) }) {
			list = append(list, credit)
		}
	}
	return list
}

// Notice is the line that must go with a map, a file or a screen of the data, or empty.
func (l List) Notice() string {
	var notices, cautions []string
	for _, credit := range l {
		notices, cautions = append(notices, credit.notice), append(cautions, credit.caution)
	}
	return strings.Join(slices.DeleteFunc(append(notices, cautions...), func(text string) bool { return text == "" }), "; ")
}

// WithoutCautions is the list for data that is known to hold no walking or cycling route.
func (l List) WithoutCautions() List {
	list := slices.Clone(l)
	for i := range list {
		list[i].caution = ""
	}
	return list
}

// Synthetic reports whether any of the data is the demo's.
func (l List) Synthetic() bool { return l.has(demo) }

// Restricted reports whether any of the data is Google's, which is not free to pass on.
func (l List) Restricted() bool { return l.has(google) }

func (l List) has(credit Credit) bool {
	return slices.ContainsFunc(l, func(c Credit) bool { return c.Text == credit.Text })
}
