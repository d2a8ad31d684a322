package photos

import (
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

// Store adds a reply's photos and rejects to a load, each once, and gives the
// load's counts so far.
func Store[Record any](tx *citydb.Tx, loadID int64, verdicts []Verdict[Record]) (tourkit.Counts, error) {
	load, err := tx.ContinueLoad(loadID)
	if err != nil {
		return tourkit.Counts{}, err
	}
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
			return tourkit.Counts{}, err
		}
	}
	if err = load.ReplaceRejects(seen, rejects); err == nil {
		err = load.Flush()
	}
	return load.Counts(), err
}
