package ingest

import (
	"context"
	"slices"

	"tourkit/internal/sources"
	"tourkit/store"
)

// mentionTerms speaks up before the first Google crawl into a database. db is nil
// where there is none yet.
func mentionTerms(ctx context.Context, db *store.DB, observer Observer, crawlers ...crawler) error {
	isGoogle := func(source string) bool { return slices.Contains(sources.OfGoogle, source) }
	if observer.Terms == nil || !slices.ContainsFunc(crawlers, func(c crawler) bool { return isGoogle(c.link().source) }) {
		return nil
	}
	var loaded []string
	if db != nil {
		err := db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
			loaded, err = snapshot.LoadedSources()
			return err
		})
		if err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(loaded, isGoogle) {
		observer.Terms(sources.Google, `Google's terms limit storing its data: coordinates may be kept for 30 days,
and names and travel times may not be stored at all without its permission. Check
your agreement. The sources osm and osrm have no such limit.`)
	}
	return nil
}
