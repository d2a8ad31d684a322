package citydb

import (
	"database/sql"
	"database/sql/driver"

	"tourkit/internal/spill"
)

// A tie is the photos of one given sequence that share a second. file_order
// settles it. Each load's numbers follow those already stored, so a stored photo
// keeps its place and a new one comes last. Only a load that adds to a tie, and
// lists the whole of it, puts it in its own order.
type ties struct {
	load *Load
	// listed holds the id and order of the load's photos that may have been stored before.
	listed  *spill.Spool
	record  []byte
	changes int
}

func newTies(l *Load) *ties { return &ties{load: l, changes: l.counts.Added + l.counts.Updated} }

// nextOrder gives the place of a photo that came with a sequence id.
func (l *Load) nextOrder() (int64, error) {
	if l.order == 0 {
		if err := l.tx.QueryRow(`SELECT ifnull(max(file_order), 0) FROM photos`).Scan(&l.storedOrder); err != nil {
			return 0, err
		}
		l.order = l.storedOrder
	}
	l.order++
	return l.order, nil
}

func (t *ties) note(id driver.Value, order int64) error {
	if order == 0 {
		return nil
	}
	if t.listed == nil {
		t.listed = spill.NewSpool(t.load.tx.TempDir())
	}
	t.record = spill.AppendInt(spill.AppendText(t.record[:0], id.(string)), order)
	return t.listed.Add(t.record)
}

// tie holds the order in the load of each older photo, or 0 for one that it does not list.
type tie map[string]int64

func (t *ties) reorderGrown() error {
	if counts := t.load.counts; t.listed == nil || counts.Added+counts.Updated == t.changes {
		return nil
	}
	grown, byPhoto, err := t.grown()
	if err != nil || len(grown) == 0 {
		return err
	}
	err = t.listed.Each(func(record []byte) error {
		fields := spill.Fields(record)
		if id := fields.Text(); byPhoto[string(id)] != nil {
			byPhoto[string(id)][string(id)] = fields.Int()
		}
		return nil
	})
	for i := 0; i < len(grown) && err == nil; i++ {
		err = t.reorder(grown[i])
	}
	return err
}

// grown finds the ties that the load has added to.
func (t *ties) grown() (all []tie, byPhoto map[string]tie, err error) {
	byPhoto = map[string]tie{}
	err = t.load.tx.Each(`SELECT id, dense_rank() OVER (ORDER BY user_id, given_sequence, taken_at) AS tie FROM photos WHERE file_order <= ?1
		AND (user_id, given_sequence, taken_at) IN (SELECT user_id, given_sequence, taken_at FROM photos WHERE file_order > ?1) ORDER BY tie`,
		func(rows *sql.Rows) error {
			var id string
			var number int
			if err := rows.Scan(&id, &number); err != nil {
				return err
			}
			if number > len(all) {
				all = append(all, tie{})
			}
			all[number-1][id], byPhoto[id] = 0, all[number-1]
			return nil
		}, t.load.storedOrder)
	return all, byPhoto, err
}

func (t *ties) reorder(photos tie) error {
	for _, order := range photos {
		if order == 0 {
			return nil
		}
	}
	for id, order := range photos {
		if err := t.load.tx.Exec(`UPDATE photos SET file_order = ? WHERE id = ?`, order, id); err != nil {
			return err
		}
	}
	return nil
}

func (t *ties) close() {
	if t.listed != nil {
		t.listed.Close()
	}
}
