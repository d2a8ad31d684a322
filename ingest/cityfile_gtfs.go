package ingest

import (
	"context"
	"errors"

	"tourkit/geo"
)

const kindGTFS = "gtfs"

// feedSet completes a section of feeds, which takes the city's box.
func feedSet(set FileSet, box *geo.Box) (_ FileSet, err error) {
	if o := set.Options; len(o.Columns) > 0 || set.City+o.DateOrder+o.DecimalMark+o.User+o.TimeZone+o.Layer+o.Mode != "" {
		return set, errors.New("a feed takes only path, encoding and strict; leave out the rest")
	}
	if set.Paths, err = expand(set.Paths[0]); err != nil {
		return set, err
	}
	set.Options.Box = box
	_, err = set.feedOptions().forReading()
	return set, err
}

func (s FileSet) feedOptions() GTFSOptions {
	return GTFSOptions{Observer: s.Options.Observer, Box: s.Options.Box, Encoding: s.Options.Encoding, Strict: s.Options.Strict}
}

// importFeeds loads each section by itself, so that one agency's broken feed does not hold up the others.
func (r *refresh) importFeeds(ctx context.Context) {
	for _, set := range r.city.Imports {
		if set.Kind != kindGTFS {
			continue
		}
		inputs := make([]File, len(set.Paths))
		for i, path := range set.Paths {
			inputs[i].Path = path
		}
		set.Options.Observer = r.options.Observer
		results, err := importGTFS(ctx, r.db, inputs, set.feedOptions(), r.Feeds)
		r.succeeded(err)
		for _, result := range results {
			if r.Feeds = append(r.Feeds, result); r.options.FeedImported != nil {
				r.options.FeedImported(result)
			}
		}
	}
}
