package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"tourkit/ingest/internal/google"
	"tourkit/ingest/internal/matrix"
	"tourkit/ingest/internal/osm"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/words"
)

// Matrix asks for the travel time of each pair of POIs that has none, or only an
// estimate. Plans change to its mode once every pair has one.
type Matrix struct {
	Connection
	// Source is "google", which is the default, "google-legacy" or "osrm".
	Source string
	// Mode is "walking", which is the default, "cycling", "driving" or "transit".
	Mode string
}

// MatrixResult says which travel times a crawl got.
type MatrixResult struct {
	CrawlTotals
	Mode     string `json:"mode"`
	Elements int    `json:"elements"`
	POIs     int    `json:"pois"`
	// Missing counts the pairs that had no time, or only an estimate, beforehand.
	Missing int `json:"missing"`
	// Those that were asked for became one of these three.
	Timed   int `json:"timed"`
	NoRoute int `json:"no_route"`
	Failed  int `json:"failed"`
	// PlansUse is the mode of the travel times that plans use afterwards.
	PlansUse string `json:"plans_use"`
	// PlansUsed is the mode that they used beforehand.
	PlansUsed string `json:"plans_used"`
	// Replaced counts the estimates, and the impossible figures, that gave way to answers.
	Replaced int `json:"replaced"`
	// DistancesDropped counts the times that are kept without their distance, which was negative.
	DistancesDropped int `json:"distances_dropped"`
}

type matrixCrawler struct {
	via    *link
	source matrix.Source
	mode   matrix.Mode
	// coming is the most POIs that an earlier step of a refresh can bring.
	coming int
}

func (m Matrix) prepare(options CrawlOptions) (crawler, error) {
	source, mode := cmp.Or(m.Source, sources.Google), cmp.Or(matrix.Mode(m.Mode), matrix.Walking)
	err := cmp.Or(requireWord("source", source, sources.OfTravel...), requireWord("mode", mode, matrix.Walking, matrix.Cycling, matrix.Driving, matrix.Transit))
	if err != nil {
		return nil, err
	}
	if source == sources.OSRM && mode == matrix.Transit {
		return nil, errors.New("OSRM knows no public transport; choose another mode, or the source google")
	}
	via, err := newLink(matrixService(source, mode), m.Connection, options)
	if err != nil {
		return nil, err
	}
	return &matrixCrawler{via: via, source: matrixSource(via, mode), mode: mode}, nil
}

func matrixSource(via *link, mode matrix.Mode) matrix.Source {
	switch via.source {
	case sources.OSRM:
		return osm.OSRM{Web: via.client, Base: via.base, Mode: mode}
	case sources.GoogleLegacy:
		return google.LegacyMatrix{Client: via.google(), Mode: mode}
	default:
		return google.Routes{Client: via.google(), Mode: mode}
	}
}

func (c *matrixCrawler) link() *link { return c.via }

func (c *matrixCrawler) forecast(tx *citydb.Tx, _ time.Time) (_ Estimate, err error) {
	var size matrix.Forecast
	if tx != nil {
		size, err = matrix.ForecastCity(tx, c.mode, c.source.Limits())
	}
	switch {
	case size.POIs > 0:
		note := fmt.Sprintf("%s of the %s that the city has now lack a %s time.", words.Plural(size.Pairs, "pair"), words.Plural(size.POIs, "POI"), c.mode)
		return c.via.expect(Exactly, size.Requests, size.Elements, note), err
	case c.coming > 0:
		size = matrix.ForecastFull(c.coming, c.source.Limits())
		return c.via.expect(AtMost, size.Requests, size.Elements, fmt.Sprintf("That is for the limit of %s.", words.Plural(c.coming, "POI"))), err
	default:
		return c.via.expect(AtLeast, 0, 0, "The city has no POIs yet; n of them take n × n elements."), err
	}
}

func (c *matrixCrawler) run(ctx context.Context, db *citydb.DB, _ time.Time) (CrawlResult, error) {
	crawl := matrix.Crawl{Source: c.source, Name: c.via.source, Origin: c.via.base, Mode: c.mode, DB: db, Progress: c.via.progress}
	done, err := crawl.Run(ctx)
	for _, name := range done.CutOff {
		c.via.observer.warn(fmt.Sprintf("no route leads from %s; check its position", name))
	}
	if done.Unmeasured > 0 {
		c.via.observer.warn(fmt.Sprintf("%s gave a negative distance for %s; the time is kept without it", c.via.name, words.Plural(done.Unmeasured, "pair")))
	}
	if err == nil && done.Failed > 0 {
		err = fmt.Errorf("%s failed to answer for %s, listed in the rejects table; %w", c.via.name, words.Plural(done.Failed, "pair"), errPartial)
	}
	return &MatrixResult{
		Mode: string(c.mode), Elements: c.via.client.Elements(), POIs: done.POIs,
		Missing: done.Missing, Timed: done.Timed, NoRoute: done.NoRoute, Failed: done.Failed, PlansUse: string(done.PlansUse),
		PlansUsed: string(done.PlansUsed), Replaced: done.Replaced, DistancesDropped: done.Unmeasured,
	}, err
}
