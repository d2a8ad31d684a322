package flickr

import (
	"cmp"
	"slices"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/area"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

const (
	// overlap is how many seconds of uploads a later crawl asks for again. The
	// search lags behind uploads, and people place their photos afterwards.
	overlap = 24 * 60 * 60
	// beginning is 2000-01-01, before any upload. A search with no lower bound
	// would cover only the last 12 hours.
	beginning = 946684800
)

// Request says which photos to crawl.
type Request struct {
	Box geo.Box
	// Since and Until bound the upload time, ends included. Zero is no bound.
	Since, Until time.Time
}

// span is a range of Unix seconds, ends included.
type span struct{ from, to int64 }

func (r Request) window(now time.Time) span {
	window := span{max(r.Since.Unix(), beginning), now.Unix()}
	if !r.Until.IsZero() {
		window.to = min(window.to, r.Until.Unix())
	}
	return window
}

func (s span) holds(slice crawlstate.Slice) bool { return s.from <= slice.From && slice.To <= s.to }
func (s span) meets(slice crawlstate.Slice) bool { return s.from <= slice.To && slice.From <= s.to }

// plan is what a crawl starts from.
type plan struct {
	resumed, fresh []crawlstate.Slice
	// dropped are pending slices that reach outside the window, and withheld
	// ones. What they hold of it is in fresh.
	dropped []crawlstate.Slice
}

// readPlan compares a request with the earlier crawls of its box.
func readPlan(tx *citydb.Tx, request Request, now time.Time) (plan, error) {
	var earlier []crawlstate.Slice
	for _, stage := range []crawlstate.Stage{crawlstate.Pending, crawlstate.Done, crawlstate.Incomplete} {
		some, err := crawlstate.Slices(tx, request.Box, stage)
		if err != nil {
			return plan{}, err
		}
		earlier = append(earlier, some...)
	}
	return makePlan(request, earlier, now), nil
}

func makePlan(request Request, earlier []crawlstate.Slice, now time.Time) plan {
	var p plan
	window := request.window(now)
	earlier = slices.DeleteFunc(earlier, func(slice crawlstate.Slice) bool {
		switch {
		case slice.Stage != crawlstate.Pending || !window.meets(slice):
			return false
		case window.holds(slice):
			p.resumed = append(p.resumed, slice)
			return false
		}
		p.dropped = append(p.dropped, slice)
		return true
	})
	// A crawl that resumes takes on no overlap, no withheld slice, nor the uploads
	// of the last hour. Otherwise one that is allowed few requests a run would never end.
	resuming := len(p.resumed) > 0
	var covered []span
	for _, slice := range earlier {
		switch {
		case resuming:
			covered = append(covered, span{slice.From, slice.To})
		case Withheld(slice) && window.holds(slice):
			p.dropped = append(p.dropped, slice)
			p.fresh = append(p.fresh, crawlstate.Slice{Box: slice.Box, From: slice.From, To: slice.To, PlannedAt: now.Unix()})
			covered = append(covered, span{slice.From, slice.To})
		case !Withheld(slice):
			covered = append(covered, span{slice.From, min(slice.To, slice.PlannedAt-overlap)})
		}
	}
	for _, gap := range gaps(window, covered) {
		if resuming && gap.from > now.Add(-time.Hour).Unix() {
			continue
		}
		for _, box := range area.Unwrap(request.Box) {
			p.fresh = append(p.fresh, crawlstate.Slice{Box: box, From: gap.from, To: gap.to, PlannedAt: now.Unix()})
		}
	}
	return p
}

// gaps lists the parts of window that no span covers.
func gaps(window span, covered []span) []span {
	slices.SortFunc(covered, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	var found []span
	next := window.from
	for _, s := range append(covered, span{window.to + 1, window.to + 1}) {
		if s.to < s.from {
			continue
		}
		if end := min(s.from-1, window.to); next <= end {
			found = append(found, span{next, end})
		}
		next = max(next, s.to+1)
	}
	return found
}

// Forecast gives the fewest requests that a crawl can take. How many photos a new
// span holds is not known until Flickr is asked. tx is nil for a new database.
func Forecast(tx *citydb.Tx, request Request, now time.Time) (requests int, err error) {
	p := makePlan(request, nil, now)
	if tx != nil {
		p, err = readPlan(tx, request, now)
	}
	for _, slice := range slices.Concat(p.resumed, p.fresh) {
		requests += max(1, (remaining(slice)+pageSize-1)/pageSize)
	}
	return requests, err
}

// remaining estimates the photos that a slice has yet to give.
func remaining(slice crawlstate.Slice) int {
	return max(0, int(slice.Estimate)-max(0, slice.NextPage-1)*pageSize)
}
