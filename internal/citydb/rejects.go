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
	return l.rejects.insert(l.ID, r.Place.Name, OrNull(int64(r.Place.Line)), r.Reason, r.Row)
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
