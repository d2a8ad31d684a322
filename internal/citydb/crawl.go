package citydb

import (
	"encoding/json"
	"fmt"

	"tourkit/geo"
)

// Stage is how far a slice or a tile of a crawl has got.
type Stage string

const (
	// Pending has pages left to ask for.
	Pending Stage = "pending"
	// Done has none.
	Done Stage = "done"
	// Incomplete holds more than the service will give, and cannot be split.
	Incomplete Stage = "incomplete"
)

// ReplaceRejects gives a crawl's latest verdict on the items named in seen: what
// any load of the source said of them before is forgotten. So an item is listed
// once however often it is fetched, and not at all once it is mended.
func (l *Load) ReplaceRejects(seen []string, rejects []Reject) error {
	if err := l.rejects.flush(); err != nil {
		return err
	}
	loads, err := Collect(l.tx, `DELETE FROM rejects WHERE line IS NULL AND place IN (SELECT value FROM json_each(?))
		AND (SELECT source FROM loads WHERE id = load_id) = ? RETURNING load_id`,
		func(id *int64) []any { return []any{id} }, JSONList(seen), l.info.Source)
	if err != nil {
		return err
	}
	for _, id := range loads {
		if id == l.ID {
			l.counts.Rejected--
		}
	}
	for _, reject := range rejects {
		if err := l.Reject(reject); err != nil {
			return err
		}
	}
	return nil
}

// FinishLoad marks a load of earlier transactions complete.
func (tx *Tx) FinishLoad(id int64) error {
	load, err := tx.ContinueLoad(id)
	if err == nil {
		_, err = load.Finish()
	}
	return err
}

// CountPhotosFrom counts the photos of one source.
func (tx *Tx) CountPhotosFrom(source string) (photos int, err error) {
	err = tx.QueryRow(`SELECT count(*) FROM photos WHERE source = ?`, source).Scan(&photos)
	return photos, err
}

// Changes runs a statement and counts the rows that it changed.
func (tx *Tx) Changes(query string, args ...any) (int, error) {
	result, err := tx.conn.ExecContext(tx.ctx, query, args...)
	if err != nil {
		return 0, err
	}
	count, err := result.RowsAffected()
	return int(count), err
}

// JSONList passes a list as one parameter, for json_each.
func JSONList(items []string) string {
	list, _ := json.Marshal(append([]string{}, items...))
	return string(list)
}

// boxColumn scans a box from its text.
type boxColumn geo.Box

func (b *boxColumn) Scan(value any) error {
	_, err := fmt.Sscanf(fmt.Sprintf("%s", value), "%g,%g,%g,%g", &b.West, &b.South, &b.East, &b.North)
	return err
}
