package ingest

import (
	"fmt"
	"maps"
	"slices"

	"tourkit/ingest/internal/photos"
	"tourkit/internal/words"
)

// PhotosResult counts distinct photos, however often each was delivered.
type PhotosResult struct {
	CrawlTotals
	Added    int `json:"added"`
	Updated  int `json:"updated"`
	Rejected int `json:"rejected"`
	// Replaced counts the updated photos by the column that has a new value.
	Replaced map[string]int `json:"replaced"`
	// Photos counts all that the database holds from the source.
	Photos     int               `json:"photos"`
	Incomplete []IncompleteSlice `json:"incomplete"`
}

// IncompleteSlice is a part of a crawl that holds more photos than the service gave.
// For Commons it is an area, and has no upload times.
type IncompleteSlice struct {
	Box        string `json:"bbox"`
	UploadedAt int64  `json:"uploaded_at"`
	Estimate   int64  `json:"estimated_photos"`
	// UploadedUntil ends the span that UploadedAt begins.
	UploadedUntil int64 `json:"uploaded_until"`
	// Withheld is set where the service gave none of them. The next crawl asks again.
	Withheld bool `json:"withheld"`
}

// newPhotosResult also warns of the updates that may not be meant.
func newPhotosResult(done photos.Tally, held int, observer Observer) *PhotosResult {
	if owners := done.Replaced["user_id"]; owners > 0 {
		observer.warn(fmt.Sprintf("%s changed owner", words.Plural(owners, "photo")))
	}
	for _, source := range slices.Sorted(maps.Keys(done.TakenOver)) {
		observer.warn(fmt.Sprintf("the crawl replaced %s from the source %s, by id", words.Plural(done.TakenOver[source], "photo"), source))
	}
	result := &PhotosResult{Added: done.Added, Updated: done.Updated, Rejected: done.Rejected, Replaced: map[string]int{}, Photos: held, Incomplete: []IncompleteSlice{}}
	maps.Copy(result.Replaced, done.Replaced)
	return result
}

// isEmpty reports whether the source has shown no sign of any photo.
func (r *PhotosResult) isEmpty() bool { return r.Photos+r.Rejected+len(r.Incomplete) == 0 }
