package citydb

import (
	"encoding/json"
	"time"

	"tourkit"
	"tourkit/internal/citydb/batch"
)

// LoadInfo describes one import or crawl.
type LoadInfo struct {
	Kind tourkit.Kind
	// Source is recorded on every row, such as "file", "flickr" or "osm".
	Source string
	// Origin is the file or address. Neither it nor Settings may hold a secret.
	Origin   string
	Settings map[string]string
	// Crawled makes a row that arrives unchanged count as fetched now.
	Crawled bool
}

// Place is where a row came from. Line is 0 where the source has no lines.
type Place struct {
	Name string
	Line int
}

// Load takes rows of one kind, within one transaction.
//
// Rows are set aside, in bounded memory, and reach their table on [Load.Flush],
// on [Load.Finish] or when the transaction commits. Where rows set aside
// together give one id two meanings, the first stands and the others are
// rejected. A row that differs from one already in the table corrects it, in the
// columns that it has.
type Load struct {
	// ID lets a later transaction continue the load.
	ID int64

	tx      *Tx
	info    LoadInfo
	counts  tourkit.Counts
	staged  *staging
	rejects *batch.Inserter
	changes Changes
	pois    POIChanges
	// figures wait for the next flush.
	figures []Figure
	// order is the last file_order given out, and storedOrder the highest before the load's.
	order, storedOrder int64
}

// BeginLoad records a new load. Several can share a transaction.
func (tx *Tx) BeginLoad(info LoadInfo) (*Load, error) {
	settings := []byte("{}")
	if len(info.Settings) > 0 {
		settings, _ = json.Marshal(info.Settings)
	}
	id, err := tx.Insert(`INSERT INTO loads (kind, source, origin, settings, crawled, started_at) VALUES (?, ?, ?, ?, ?, ?)`,
		info.Kind, info.Source, info.Origin, string(settings), info.Crawled, time.Now().Unix())
	if err != nil {
		return nil, err
	}
	return tx.ContinueLoad(id)
}

// ContinueLoad takes up a load that an earlier transaction began.
func (tx *Tx) ContinueLoad(id int64) (*Load, error) {
	for _, load := range tx.loads {
		if load.ID == id {
			return load, nil
		}
	}
	l := &Load{ID: id, tx: tx, rejects: tx.NewInserter("rejects", "load_id", "place", "line", "reason", "row")}
	err := tx.QueryRow(`SELECT kind, source, origin, crawled, added, updated, unchanged, rejected FROM loads WHERE id = ?`, id).
		Scan(&l.info.Kind, &l.info.Source, &l.info.Origin, &l.info.Crawled, &l.counts.Added, &l.counts.Updated, &l.counts.Unchanged, &l.counts.Rejected)
	if err != nil {
		return nil, err
	}
	tx.loads = append(tx.loads, l)
	return l, nil
}

// HasCrawled reports whether a source has been crawled.
func (tx *Tx) HasCrawled(source string) (crawled bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM loads WHERE source = ? AND crawled)`, source).Scan(&crawled)
	return crawled, err
}

// Source is what the load records on every row.
func (l *Load) Source() string { return l.info.Source }

// Counts covers every transaction of the load, up to the last flush.
func (l *Load) Counts() tourkit.Counts { return l.counts }

// Flush stores the rows that were set aside.
func (l *Load) Flush() error {
	if staged := l.staged; staged != nil {
		l.staged = nil
		defer staged.rows.Close()
		if err := l.store(staged); err != nil {
			return err
		}
	}
	if err := l.saveFigures(); err != nil {
		return err
	}
	if err := l.rejects.Flush(); err != nil {
		return err
	}
	return l.tx.Exec(`UPDATE loads SET added = ?, updated = ?, unchanged = ?, rejected = ? WHERE id = ?`,
		l.counts.Added, l.counts.Updated, l.counts.Unchanged, l.counts.Rejected, l.ID)
}

// Finish flushes the load and marks it complete.
func (l *Load) Finish() (tourkit.Counts, error) {
	if err := l.Flush(); err != nil {
		return tourkit.Counts{}, err
	}
	if err := l.dropRepeatedRejects(); err != nil {
		return tourkit.Counts{}, err
	}
	return l.counts, l.tx.Exec(`UPDATE loads SET finished_at = ? WHERE id = ?`, time.Now().Unix(), l.ID)
}

func (l *Load) release() {
	if l.staged != nil {
		l.staged.rows.Close()
	}
	l.rejects.Close()
}

func (tx *Tx) flushLoads() error {
	for _, load := range tx.loads {
		if err := load.Flush(); err != nil {
			return err
		}
	}
	return nil
}

func (tx *Tx) releaseLoads() {
	for _, load := range tx.loads {
		load.release()
	}
}

// FinishLoad marks a load of earlier transactions complete.
func (tx *Tx) FinishLoad(id int64) error {
	load, err := tx.ContinueLoad(id)
	if err == nil {
		_, err = load.Finish()
	}
	return err
}

// Count adds to the load's counts, for rows that were stored by other means.
func (l *Load) Count(counts tourkit.Counts) {
	l.counts.Added += counts.Added
	l.counts.Updated += counts.Updated
	l.counts.Unchanged += counts.Unchanged
}
