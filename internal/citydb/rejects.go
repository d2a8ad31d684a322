package citydb

// Reject is a row that a load refused.
type Reject struct {
	Place  Place
	Reason string
	// Row is the row's own text.
	Row string
}

// Reject records a refused row.
func (l *Load) Reject(r Reject) error {
	l.counts.Rejected++
	return l.rejects.Insert(l.ID, r.Place.Name, OrNull(int64(r.Place.Line)), r.Reason, r.Row)
}

// Rejects gives the load's first refused rows, by place and line, up to the last flush.
func (l *Load) Rejects(limit int) ([]Reject, error) {
	return Collect(l.tx, `SELECT place, ifnull(line, 0), reason, row FROM rejects WHERE load_id = ? ORDER BY place, line, rowid LIMIT ?`,
		func(r *Reject) []any { return []any{&r.Place.Name, &r.Place.Line, &r.Reason, &r.Row} }, l.ID, limit)
}

// dropRepeatedRejects keeps a file that is imported every night from listing its
// bad rows once for each night.
func (l *Load) dropRepeatedRejects() error {
	if l.counts.Rejected == 0 {
		return nil
	}
	return l.tx.Exec(`DELETE FROM rejects WHERE load_id < ?1 AND (place, ifnull(line, 0), reason, row) IN
		(SELECT place, ifnull(line, 0), reason, row FROM rejects WHERE load_id = ?1)`, l.ID)
}

// ReplaceRejects gives a crawl's latest verdict on the items named in seen: what
// any load of the source said of them before is forgotten. So an item is listed
// once however often it is fetched, and not at all once it is mended.
func (l *Load) ReplaceRejects(seen []string, rejects []Reject) error {
	if err := l.rejects.Flush(); err != nil {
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
