// Package osm gets places and travel times from OpenStreetMap's data, through
// Overpass and OSRM. Neither needs a key.
package osm

import (
	"context"
	"errors"
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/places"
	"tourkit/ingest/internal/web"
	"tourkit/internal/place"
)

// OverpassURL is the main public server.
const OverpassURL = "https://overpass-api.de"

// Overpass lists the named features that carry certain tags.
type Overpass struct {
	Web  *web.Client
	Base string
}

// Cap is 0: a reply holds every match.
func (Overpass) Cap() int { return 0 }

// Search implements [places.Source]. A query is one line of tag filters for each
// kind of feature.
func (o Overpass) Search(ctx context.Context, query string, box geo.Box, _ string) (places.Page, error) {
	var script strings.Builder
	script.WriteString("[out:json][timeout:90];\n(\n")
	for filter := range strings.SplitSeq(query, "\n") {
		fmt.Fprintf(&script, "nwr%s(%s,%s,%s,%s);\n", filter, degrees(box.South), degrees(box.West), degrees(box.North), degrees(box.East))
	}
	script.WriteString(");\nout center;")
	request := web.Request{
		URL: o.Base + "/api/interpreter", Body: []byte(url.Values{"data": {script.String()}}.Encode()),
		Header: http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}, Explain: explainOverpass,
	}
	var page places.Page
	err := o.Web.Do(ctx, request, func(body []byte) (err error) {
		page, err = decodeElements(body)
		return err
	})
	return page, err
}

func degrees(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

var errorLine = regexp.MustCompile(`>Error</strong>:\s*([^<]*)`)

// explainOverpass takes the first error out of an HTML page.
func explainOverpass(body []byte) string {
	if match := errorLine.FindSubmatch(body); match != nil {
		return strings.TrimSpace(html.UnescapeString(string(match[1])))
	}
	return ""
}

type element struct {
	Type string
	ID   int64
	// A node has a position, and a way or a relation a centre.
	geo.Point
	Center *geo.Point
	Tags   map[string]string
}

func decodeElements(body []byte) (places.Page, error) {
	var reply struct {
		Elements []element
		Remark   string
	}
	switch err := web.DecodeJSON(body, &reply); {
	case err != nil:
		return places.Page{}, err
	case strings.Contains(reply.Remark, "runtime error"):
		// The server ran out of time or memory, and the elements are only a part.
		return places.Page{}, fmt.Errorf("%w (%s)", places.ErrTooLarge, reply.Remark)
	case reply.Elements == nil:
		return places.Page{}, errors.New("the reply holds no list of elements")
	}
	var page places.Page
	for _, e := range reply.Elements {
		if e.Center != nil {
			e.Point = *e.Center
		}
		page.Places = append(page.Places, place.Candidate{
			ID: fmt.Sprintf("%s/%d", e.Type, e.ID), Name: e.Tags["name"], Location: e.Point,
			Types: types(e.Tags), Score: score(e.Tags), OpeningHours: e.Tags["opening_hours"], Wikidata: e.Tags["wikidata"],
		})
	}
	return page, nil
}
