package flickr

import (
	"cmp"

	"tourkit/ingest/internal/area"
	"tourkit/internal/citydb/crawlstate"
)

const (
	// roomy is the largest estimate that is trusted to fit in 4,000 results.
	roomy = 3000
	// smallestRadius is in metres. A smaller box is one spot.
	smallestRadius = 1
	// noID stands for the id of a last photo that has none.
	noID = "?"
)

// advance moves a slice on past the page that it asked for. Where the slice holds
// too much for one search, it returns the parts that replace it.
func advance(slice *crawlstate.Slice, reply page) (parts []crawlstate.Slice) {
	number, last := int64(slice.NextPage), ""
	if len(reply.photos) > 0 {
		last = cmp.Or(string(reply.photos[len(reply.photos)-1].ID), noID)
	}
	// The count of pages can be too low or too high, and a page in the middle
	// can be short, so neither alone ends a slice.
	exhausted := len(reply.photos) == 0 || (last != noID && last == slice.LastPhoto)
	afterEmptyPage := number > 1 && slice.LastPhoto == "" && last != ""
	short := len(reply.photos) < pageSize
	slice.Estimate, slice.LastPhoto = reply.total, last
	slice.NextPage++
	switch {
	case number == 1 && exhausted && reply.total > 0:
		slice.Stage = crawlstate.Incomplete
	case afterEmptyPage:
		// That page was not the end, so its photos were withheld. Other searches may give them.
		return overflow(slice)
	case number == 1 && reply.total > roomy && len(reply.photos) > pageSize/2:
		// A count that the page belies could have a crawl halving without end.
		return split(*slice)
	case number >= reply.pages && (exhausted || short), number == lastPage && exhausted:
		slice.Stage = crawlstate.Done
	case number == lastPage:
		return overflow(slice)
	}
	return nil
}

// Withheld reports whether a slice is incomplete because Flickr counted photos in
// it and gave none. That may pass, so a later crawl asks again.
func Withheld(slice crawlstate.Slice) bool {
	return slice.Stage == crawlstate.Incomplete && slice.LastPhoto == ""
}

// overflow deals with a slice that has more to give than one search can reach.
func overflow(slice *crawlstate.Slice) (parts []crawlstate.Slice) {
	if parts = split(*slice); parts == nil {
		slice.Stage = crawlstate.Incomplete
	}
	return parts
}

// split halves a slice by upload time, or one of a single second by area. It
// returns nil for one second at one spot.
func split(slice crawlstate.Slice) []crawlstate.Slice {
	slice.Estimate /= 2
	first, second := slice, slice
	switch {
	case slice.From < slice.To:
		first.To = slice.From + (slice.To-slice.From)/2
		second.From = first.To + 1
	case area.Radius(slice.Box) > smallestRadius:
		halves := area.Halve(slice.Box)
		first.Box, second.Box = halves[0], halves[1]
	default:
		return nil
	}
	return []crawlstate.Slice{first, second}
}
