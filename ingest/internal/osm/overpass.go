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
	"slices"
	"strconv"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/places"
	"tourkit/ingest/internal/web"
	"tourkit/internal/sources"
)

// OverpassURL is the main public server.
const OverpassURL = "https://overpass-api.de"

const (
	// queryTime and queryMemory are what a query declares. A busy server admits
	// a small one sooner, and one that outgrows them is halved.
	queryTime   = 90 * time.Second
	queryMemory = 128 << 20
	// repeatPause keeps retries from being refused: the server takes one query
	// only three times within queryTime, even where it was too busy to run it.
	repeatPause = queryTime / 3
)

// Overpass lists the named features that carry certain tags.
type Overpass struct {
	Web  *web.Client
	Base string
}

// Cap is 0: a reply holds every match.
func (Overpass) Cap() int { return 0 }

// GivesHours implements [places.Source].
func (Overpass) GivesHours() bool { return true }

// Search implements [places.Source]. A query is one line of tag filters for each
// kind of feature.
func (o Overpass) Search(ctx context.Context, query string, box geo.Box, _ string) (places.Page, error) {
	var script strings.Builder
	fmt.Fprintf(&script, "[out:json][timeout:%.0f][maxsize:%d];\n(\n", queryTime.Seconds(), queryMemory)
	for filter := range strings.SplitSeq(query, "\n") {
		fmt.Fprintf(&script, "nwr%s(%s,%s,%s,%s);\n", filter, degrees(box.South), degrees(box.West), degrees(box.North), degrees(box.East))
	}
	script.WriteString(");\nout center;")
	request := web.Request{
		URL: o.Base + "/api/interpreter", Body: []byte(url.Values{"data": {script.String()}}.Encode()),
		Header: http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}, Explain: explainOverpass, Pause: repeatPause,
	}
	var page places.Page
	err := o.Web.Do(ctx, request, func(body []byte) (err error) {
		page, err = decodeElements(body, query)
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

// refusal sorts the errors that Overpass sends with HTTP 200.
func refusal(message string) error {
	switch err := errors.New(message); {
	case strings.Contains(message, "duplicate_query"):
		return web.ThrottledFor(err, queryTime)
	case strings.Contains(message, "rate_limited"):
		return web.Throttled(err)
	case strings.Contains(message, "Dispatcher_Client"), strings.Contains(message, "open64"):
		return web.Temporary(err) // The query was never run.
	case strings.Contains(message, "runtime error"):
		return fmt.Errorf("%w (%s)", places.ErrTooLarge, message)
	default:
		return err
	}
}

type element struct {
	Type string
	ID   int64
	// A node has a position, and a way or a relation a centre.
	geo.Point
	Center *geo.Point
	Tags   map[string]string
}

// types includes the tags that the query asked for, whatever their keys.
func (e element) types(query string) []string {
	kinds := Types(e.Tags)
	for key, value := range e.Tags {
		if strings.Contains(query, tagFilter(key, value)) {
			kinds = append(kinds, key+"="+value)
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

func (e element) candidate(query string) sources.Candidate {
	return sources.Candidate{
		ID: fmt.Sprintf("%s/%d", e.Type, e.ID), Name: e.Tags["name"], Location: e.Point,
		Types: e.types(query), Score: Score(e.Tags), OpeningHours: e.Tags["opening_hours"], Wikidata: e.Tags["wikidata"],
	}
}

func decodeElements(body []byte, query string) (places.Page, error) {
	var reply struct {
		Elements []element
		Remark   string
	}
	switch err := web.DecodeJSON(body, &reply); {
	case err != nil && explainOverpass(body) != "":
		return places.Page{}, refusal(explainOverpass(body))
	case err != nil:
		return places.Page{}, err
	case strings.Contains(reply.Remark, "runtime error"):
		// The elements are only a part.
		return places.Page{}, refusal(reply.Remark)
	case reply.Elements == nil:
		return places.Page{}, errors.New("the reply holds no list of elements")
	}
	var page places.Page
	for _, e := range reply.Elements {
		if e.Center != nil {
			e.Point = *e.Center
		}
		page.Places = append(page.Places, e.candidate(query))
	}
	return page, nil
}
