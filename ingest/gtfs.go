package ingest

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"io"
	"os"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/gtfs"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/feeds"
	"tourkit/internal/credit"
	"tourkit/internal/sources"
	"tourkit/store"
)

// GTFSOptions say what to take from feeds of public transport. The zero value takes each whole.
type GTFSOptions struct {
	Observer
	// Box keeps only the stops inside it, and the rides between those.
	Box *geo.Box
	// Encoding and Strict are as in [ImportOptions].
	Encoding string
	Strict   bool
	// Source is recorded on every feed. Empty is "gtfs".
	Source string
}

// FeedResult says what one feed gave a city.
type FeedResult struct {
	File string `json:"file"`
	// Name is the feed's in the city, made from its main agency's.
	Name string `json:"name"`
	// Change is "added", "updated" where it replaced another edition, or "unchanged".
	Change string `json:"change"`
	// LoadID is the import's id in the tables loads and rejects.
	LoadID   int64    `json:"load_id"`
	Agencies []string `json:"agencies"`
	TimeZone string   `json:"time_zone"`
	// FirstDate and LastDate bound its service.
	FirstDate transit.Date `json:"first_date"`
	LastDate  transit.Date `json:"last_date"`
	Stops     int          `json:"stops"`
	Routes    int          `json:"routes"`
	Trips     int          `json:"trips"`
	// Modes counts the routes by [transit.Route.Mode].
	Modes map[string]int `json:"modes"`
	// StopTimes includes the Interpolated, which the feed left blank.
	StopTimes    int `json:"stop_times"`
	Interpolated int `json:"interpolated"`
	// Fares is 0 unless simple tables give them all.
	Fares int `json:"fares"`
	// The rest are as in [ImportResult].
	Rejected int            `json:"rejected"`
	Skipped  map[string]int `json:"skipped"`
	Rejects  []string       `json:"first_rejects"`
	Warnings []string       `json:"warnings"`
	// Credit is the line that must go with its rides.
	Credit string `json:"credit"`
}

// ImportGTFS loads feeds, each a zip file or a folder, in one transaction. One that has most of the
// stops and routes of a feed that the city had before takes its place, and any other is added. Bad rows
// go to the table rejects. If a feed is cut off or has no service, nothing is loaded.
func ImportGTFS(ctx context.Context, db *store.DB, inputs []File, options GTFSOptions) ([]FeedResult, error) {
	return importGTFS(ctx, db, inputs, options, nil)
}

// importGTFS replaces none of the feeds that the same refresh has loaded earlier.
func importGTFS(ctx context.Context, db *store.DB, inputs []File, options GTFSOptions, earlier []FeedResult) ([]FeedResult, error) {
	read, err := options.forReading()
	if err != nil {
		return nil, err
	}
	if len(inputs) == 0 {
		return nil, badSetting(errors.New("there is no feed to import; name one"))
	}
	if err := tables(db).RequireOpen(); err != nil {
		return nil, err
	}
	found := make([]*gtfs.Result, len(inputs))
	for i, input := range inputs {
		options.progress(Progress{Step: "Reading", Unit: "feeds", Done: i, Total: len(inputs)})
		if found[i], err = readFeed(ctx, db, input, read); err != nil {
			return nil, err
		}
	}
	results := make([]FeedResult, len(inputs))
	err = tables(db).Write(ctx, func(tx *citydb.Tx) error {
		city := &cityFeeds{}
		if err := city.read(tx, earlier); err != nil {
			return err
		}
		for i, feed := range found {
			results[i] = describeFeed(inputs[i].Path, feed)
			if err := city.place(feed.Feed, &results[i]); err != nil {
				return err
			}
			info := citydb.LoadInfo{Kind: feeds.LoadKind, Source: cmp.Or(options.Source, sources.GTFS), Origin: inputs[i].Path, Settings: read.Settings()}
			if err := saveFeed(tx, info, feed, &results[i]); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, result := range results {
		for _, warning := range result.Warnings {
			options.warn(warning)
		}
	}
	return results, nil
}

func (o GTFSOptions) forReading() (files.Options, error) {
	if o.Box != nil {
		if err := checkBox(*o.Box); err != nil {
			return files.Options{}, badSetting(err)
		}
	}
	return ImportOptions{Observer: o.Observer, Box: o.Box, Encoding: o.Encoding, Strict: o.Strict}.forReading(tourkit.KindPOIs)
}

func readFeed(ctx context.Context, db *store.DB, file File, options files.Options) (result *gtfs.Result, err error) {
	if file.isFolder() {
		return gtfs.Read(ctx, file.Path, os.DirFS(file.Path), options)
	}
	err = withRandomAccess(db, file, func(content *io.SectionReader) error {
		archive, err := zip.NewReader(content, content.Size())
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
			return notAnArchive(file.Path, content)
		}
		result, err = gtfs.Read(ctx, file.Path, archive, options)
		return err
	})
	return result, err
}

func notAnArchive(path string, content io.ReaderAt) error {
	start := make([]byte, 2)
	if _, _ = content.ReadAt(start, 0); string(start) == "PK" {
		return &tourkit.InputError{Place: path, Cause: "the zip file is damaged or cut off", Remedy: "download it again"}
	}
	return &tourkit.InputError{Place: path, Cause: "it is neither a zip file nor a folder", Remedy: "name the agency's GTFS zip file, or the folder that it unpacks to"}
}

func describeFeed(path string, read *gtfs.Result) FeedResult {
	feed := read.Feed
	r := FeedResult{
		File: path, Agencies: feed.Agencies(), TimeZone: feed.TimeZone, Routes: len(feed.Routes), Trips: len(feed.Trips), Modes: map[string]int{},
		Fares: len(feed.Fares), Rejected: read.Rejected, Skipped: read.Skipped, Rejects: read.FirstRejects(), Warnings: append([]string{}, read.Warnings...),
	}
	r.FirstDate, r.LastDate, _ = feed.Range()
	r.Credit = credit.For().WithAgencies(r.Agencies...).Notice()
	for _, stop := range feed.Stops {
		if !stop.IsStation {
			r.Stops++
		}
	}
	for _, route := range feed.Routes {
		r.Modes[route.Mode()]++
	}
	for _, trip := range feed.Trips {
		r.StopTimes += len(trip.Calls)
		for _, call := range trip.Calls {
			if call.Interpolated {
				r.Interpolated++
			}
		}
	}
	return r
}

// saveFeed counts a feed's trips as its load's rows.
func saveFeed(tx *citydb.Tx, info citydb.LoadInfo, read *gtfs.Result, result *FeedResult) error {
	load, err := tx.BeginLoad(info)
	if err != nil {
		return err
	}
	result.LoadID = load.ID
	if err := feeds.Save(tx, load, read.Feed); err != nil {
		return err
	}
	for _, reject := range read.Rejects {
		if err := load.Reject(reject); err != nil {
			return err
		}
	}
	load.Count(map[string]tourkit.Counts{feedAdded: {Added: result.Trips}, feedUpdated: {Updated: result.Trips}, feedUnchanged: {Unchanged: result.Trips}}[result.Change])
	_, err = load.Finish()
	return err
}
