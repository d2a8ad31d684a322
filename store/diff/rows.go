package diff

import (
	"cmp"
	"database/sql"
	"errors"
	"hash/maphash"
	"strings"

	"tourkit/internal/citydb"
)

// pair is the old city and the new.
type pair struct{ before, after *citydb.Tx }

func (p pair) total(total *Total, query string) error {
	return cmp.Or(p.before.QueryRow(query).Scan(&total.Old), p.after.QueryRow(query).Scan(&total.New))
}

// rows compares some values of a table whose key is one column of text.
func (p pair) rows(counts *Rows, table, key string, values ...string) error {
	return p.merge(counts, `SELECT `+key+`, `+joined(values)+` FROM `+table+` ORDER BY `+key)
}

// travel joins a trip's key with the least character, which keeps the order of its three columns.
func (p pair) travel(counts *Rows) error {
	return p.merge(counts, `SELECT from_poi || char(0) || to_poi || char(0) || mode, `+joined([]string{"duration_s", "distance_m", "estimated"})+`
		FROM travel_times ORDER BY from_poi, to_poi, mode`)
}

// joined makes one text of a row's values, which is several times quicker to fetch than each of them.
func joined(values []string) string {
	return `concat_ws(',', quote(` + strings.Join(values, `), quote(`) + `))`
}

// row is a key, and a hash of its values.
type row struct {
	key  string
	hash uint64
}

var seed = maphash.MakeSeed()

// merge walks both cities' answers to a query of keys, in order, and their values.
func (p pair) merge(counts *Rows, query string) error {
	if p.before == p.after {
		err := p.before.QueryRow(`SELECT count(*) FROM (` + query + `)`).Scan(&counts.Old)
		counts.New = counts.Old
		return err
	}
	before, after := newStream(p.before, query), newStream(p.after, query)
	old, hasOld := before.next()
	now, hasNew := after.next()
	for hasOld || hasNew {
		takeOld, takeNew := hasOld && (!hasNew || old.key <= now.key), hasNew && (!hasOld || now.key <= old.key)
		switch {
		case !takeNew:
			counts.Removed++
		case !takeOld:
			counts.Added++
		case old.hash != now.hash:
			counts.Changed++
		}
		if takeOld {
			counts.Old++
			old, hasOld = before.next()
		}
		if takeNew {
			counts.New++
			now, hasNew = after.next()
		}
	}
	return errors.Join(before.err, after.err)
}

// stream reads a query's rows on a goroutine of its own, so that both cities are read at once. It must be read to its end.
type stream struct {
	batches chan []row
	batch   []row
	// err holds once the rows have ended.
	err error
}

func newStream(tx *citydb.Tx, query string) *stream {
	const batchRows = 4096
	s := &stream{batches: make(chan []row, 2)}
	go func() {
		defer close(s.batches)
		var batch []row
		var key, values sql.RawBytes
		s.err = tx.Each(query, func(rows *sql.Rows) error {
			err := rows.Scan(&key, &values)
			if batch = append(batch, row{string(key), maphash.Bytes(seed, values)}); len(batch) == batchRows {
				s.batches <- batch
				batch = make([]row, 0, batchRows)
			}
			return err
		})
		s.batches <- batch
	}()
	return s
}

func (s *stream) next() (_ row, more bool) {
	for len(s.batch) == 0 {
		if s.batch, more = <-s.batches; !more {
			return row{}, false
		}
	}
	first := s.batch[0]
	s.batch = s.batch[1:]
	return first, true
}
