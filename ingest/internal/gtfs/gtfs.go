// Package gtfs reads a GTFS feed as agencies publish it, with the project's own table
// reader. The libraries for GTFS hold a whole feed in memory, or stop at its first bad row.
//
// With a box, memory grows only with the trips that call inside it: stop_times.txt is
// read once to find those trips, and once more for their calls.
package gtfs

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

// Limits on what is kept of one feed. Past the first three it is refused.
const (
	maxItems = 2_000_000  // stops, routes, trips or rules of each kind
	maxRows  = 20_000_000 // stop times, points of shapes, or exceptions of the calendar
	// maxRunCalls bounds the stop times that frequencies stand for.
	maxRunCalls = 50_000_000
	// maxRejects is how many bad rows are kept. All are counted.
	maxRejects = 10_000
)

// Result is a feed, which has yet to be named, and what was left out of it.
type Result struct {
	Feed *transit.Feed
	// Rejects is in order of file and line.
	Rejects  []citydb.Reject
	Rejected int
	// Skipped counts, by reason, the sound rows that were not wanted.
	Skipped  map[string]int
	Warnings report.Warnings
}

// feedReader is a read under way. Its maps lead from ids to places in the lists.
type feedReader struct {
	Result
	ctx     context.Context
	options files.Options
	path    string
	tree    fs.FS
	// members gives the file of each table.
	members map[string]string

	agencies                        map[string]string
	stops, routes, services, shapes map[string]int
	// outside holds the stops beyond the box at which a kept trip calls.
	outside outsideStops
	// drafts holds the trips that may be kept.
	drafts map[string]*draft
	// unknownStops and unknownRoutes hold the ids that are in no sound row of their tables.
	unknownStops, unknownRoutes unknownIDs
}

// Read reads the feed in a folder or an archive, which messages call path. Of the options
// it uses Box, Encoding, Strict and Spell. A fault of the feed is a [*tourkit.InputError].
func Read(ctx context.Context, path string, tree fs.FS, options files.Options) (*Result, error) {
	r := &feedReader{
		Result: Result{Feed: &transit.Feed{}, Skipped: map[string]int{}}, ctx: ctx, options: options, path: path, tree: tree,
		agencies: map[string]string{}, stops: map[string]int{}, routes: map[string]int{}, services: map[string]int{}, shapes: map[string]int{},
		outside: outsideStops{numbers: map[string]int{}}, drafts: map[string]*draft{}, unknownStops: unknownIDs{}, unknownRoutes: unknownIDs{},
	}
	for _, step := range []func() error{
		r.findTables, r.readAgencies, r.readStops, r.readRoutes, r.readTrips, r.readServices, r.readFrequencies, r.finishTrips,
		r.quoteRejects, r.requireService, r.readShapes, r.readTransfers, r.readFares, r.quoteRejects,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if options.Strict && r.Rejected > 0 {
		return nil, report.Refusal(fmt.Sprintf("%s: nothing was loaded, with %s", path, words.Plural(r.Rejected, "bad row")), r.FirstRejects(), r.Rejected)
	}
	return &r.Result, nil
}

// FirstRejects words the first few bad rows, each as "file:line: reason".
func (r *Result) FirstRejects() []string { return wordRejects(r.Rejects) }

func wordRejects(rejects []citydb.Reject) []string {
	lines := []string{}
	for _, reject := range rejects[:min(len(rejects), report.ShownRejects)] {
		lines = append(lines, report.PlaceText(reject.Place)+": "+reject.Reason)
	}
	return lines
}

func (r *feedReader) requireService() error {
	switch {
	case len(r.Feed.Trips) > 0:
		return nil
	case r.Rejected > 0:
		return report.Refusal(r.path+": the feed has no service, since none of its trips is sound", r.FirstRejects(), r.Rejected)
	case r.options.Box != nil && r.Skipped[skipNeverRuns] == 0:
		return r.refuse("", "no trip calls at two stops in the box "+r.options.Box.String(), "widen it")
	default:
		return r.refuse("", "the feed has no service on any date", "check its calendar.txt and calendar_dates.txt, or download it again")
	}
}

// refuse blames a table, or with none the whole feed.
func (r *feedReader) refuse(table, cause, remedy string) error {
	return &tourkit.InputError{Place: r.fileOf(table), Cause: cause, Remedy: remedy}
}

// reject records a bad row. If its text is not at hand, quoteRejects finds it.
func (r *feedReader) reject(table string, line int, reason, text string) {
	if r.Rejected++; len(r.Rejects) < maxRejects {
		r.Rejects = append(r.Rejects, citydb.Reject{Place: citydb.Place{Name: r.fileOf(table), Line: line}, Reason: reason, Row: text})
	}
}

func (r *feedReader) quoteRejects() error {
	slices.SortStableFunc(r.Rejects, func(a, b citydb.Reject) int {
		return cmp.Or(cmp.Compare(a.Place.Name, b.Place.Name), a.Place.Line-b.Place.Line)
	})
	for _, t := range []layout{tripsTable, stopTimesTable} {
		wanted := map[int]*citydb.Reject{}
		for i, reject := range r.Rejects {
			if reject.Row == "" && reject.Place.Name == r.fileOf(t.name) {
				wanted[reject.Place.Line] = &r.Rejects[i]
			}
		}
		if len(wanted) == 0 {
			continue
		}
		err := r.scan(t, func(row *row) error {
			if reject := wanted[row.Line]; reject != nil {
				reject.Row = row.whole()
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
