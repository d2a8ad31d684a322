package ingest

import "tourkit"

// PhotosResult counts distinct photos, however often each was delivered.
type PhotosResult struct {
	CrawlTotals
	Added    int `json:"added"`
	Updated  int `json:"updated"`
	Rejected int `json:"rejected"`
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

func newPhotosResult(counts tourkit.Counts, held int) *PhotosResult {
	return &PhotosResult{Added: counts.Added, Updated: counts.Updated, Rejected: counts.Rejected, Photos: held, Incomplete: []IncompleteSlice{}}
}

// isEmpty reports whether the source has shown no sign of any photo.
func (r *PhotosResult) isEmpty() bool { return r.Photos+r.Rejected+len(r.Incomplete) == 0 }
