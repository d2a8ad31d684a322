package crawlstate

import (
	"tourkit/geo"
	"tourkit/internal/citydb"
)

// Slice is one Flickr search: a box and a span of upload time, ends included.
type Slice struct {
	ID       int64
	Box      geo.Box
	From, To int64
	Stage    Stage
	// Estimate is how many photos it is thought to hold.
	Estimate int64
	NextPage int
	// LastPhoto is the id that ended the page before.
	LastPhoto string
	// PlannedAt is when the crawl that first asked for the span began.
	PlannedAt int64
}

// Slices lists the slices of the crawls of a box that are at one stage, oldest uploads first.
func Slices(tx *citydb.Tx, region geo.Box, stage Stage) ([]Slice, error) {
	return citydb.Collect(tx, `SELECT id, box, uploaded_from, uploaded_to, state, estimate, next_page, last_photo, planned_at
		FROM flickr_slices WHERE region = ? AND state = ? ORDER BY uploaded_from, id`,
		func(s *Slice) []any {
			return []any{&s.ID, (*boxColumn)(&s.Box), &s.From, &s.To, &s.Stage, &s.Estimate, &s.NextPage, &s.LastPhoto, &s.PlannedAt}
		}, region.String(), stage)
}

// AddSlices queues slices from their first page.
func AddSlices(tx *citydb.Tx, region geo.Box, slices []Slice) error {
	for _, s := range slices {
		err := tx.Exec(`INSERT INTO flickr_slices (region, box, uploaded_from, uploaded_to, state, estimate, next_page, last_photo, planned_at)
			VALUES (?, ?, ?, ?, ?, ?, 1, '', ?)`, region.String(), s.Box.String(), s.From, s.To, Pending, s.Estimate, s.PlannedAt)
		if err != nil {
			return err
		}
	}
	return nil
}

// ReplaceSlice puts parts, if any, in a slice's place, unless another crawl has
// already done so.
func ReplaceSlice(tx *citydb.Tx, region geo.Box, id int64, parts []Slice) error {
	if removed, err := tx.Changes(`DELETE FROM flickr_slices WHERE id = ?`, id); removed == 0 {
		return err
	}
	return AddSlices(tx, region, parts)
}

// SaveSlice records a slice's progress.
func SaveSlice(tx *citydb.Tx, s Slice) error {
	return tx.Exec(`UPDATE flickr_slices SET state = ?, estimate = ?, next_page = ?, last_photo = ? WHERE id = ?`,
		s.Stage, s.Estimate, s.NextPage, s.LastPhoto, s.ID)
}
