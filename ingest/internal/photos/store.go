package photos

import (
	"context"
	"encoding/json"
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
)

// Verdict is what became of one record of a reply: a photo, or else a reason.
type Verdict[Record any] struct {
	// Name tells the record from all others, as the place of a reject.
	Name   string
	Record Record
	Photo  tourkit.Photo
	Reason string
}

// Tally is what the replies of one run of a crawl have done.
type Tally struct {
	tourkit.Counts
	// Replaced counts the updated photos by column, and TakenOver by the other source that they had.
	Replaced, TakenOver map[string]int
}

// Writer stores the replies of one run of a crawl.
type Writer struct {
	DB   *citydb.DB
	Load int64
	Tally
}

// Save stores a reply's photos and rejects, and lets moveOn record the crawl's
// position, in one transaction.
func Save[Record any](ctx context.Context, w *Writer, verdicts []Verdict[Record], moveOn func(*citydb.Tx) error) error {
	var load *citydb.Load
	err := w.DB.Write(ctx, func(tx *citydb.Tx) (err error) {
		if load, err = tx.ContinueLoad(w.Load); err != nil {
			return err
		}
		if err := add(load, verdicts); err != nil {
			return err
		}
		return moveOn(tx)
	})
	if err == nil {
		changes := load.Changes()
		w.Tally = Tally{load.Counts(), addRows(w.Replaced, changes.Replaced), addRows(w.TakenOver, changes.TakenOver)}
	}
	return err
}

func addRows(sums map[string]int, changes map[string]*citydb.Change) map[string]int {
	if sums == nil {
		sums = map[string]int{}
	}
	for name, change := range changes {
		sums[name] += change.Rows
	}
	return sums
}

// add takes each record once, however often the reply holds it.
func add[Record any](load *citydb.Load, verdicts []Verdict[Record]) error {
	var seen []string
	var rejects []citydb.Reject
	for _, verdict := range verdicts {
		if slices.Contains(seen, verdict.Name) {
			continue
		}
		seen = append(seen, verdict.Name)
		if place := (citydb.Place{Name: verdict.Name}); verdict.Reason != "" {
			row, _ := json.Marshal(verdict.Record)
			rejects = append(rejects, citydb.Reject{Place: place, Reason: verdict.Reason, Row: string(row)})
		} else if err := load.AddPhoto(verdict.Photo, place); err != nil {
			return err
		}
	}
	if err := load.ReplaceRejects(seen, rejects); err != nil {
		return err
	}
	return load.Flush()
}
