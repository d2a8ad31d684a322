package photos

import (
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

// zoneWatch looks for users with times both with and without a zone. The second
// kind is stored as if it were UTC, so the two can be hours out of order.
type zoneWatch struct {
	started, firstZoned bool
	// others holds, by user, the times that are not of the first row's kind.
	others map[string][]int64
	report.Tally
}

// maxOthers bounds the times that are kept. Past it, a mix is taken for granted.
const maxOthers = 100_000

func (w *zoneWatch) see(row *reader.Outcome[tourkit.Photo]) {
	if !w.started {
		w.started, w.firstZoned, w.others = true, row.Zoned, map[string][]int64{}
	}
	if row.Zoned == w.firstZoned {
		return
	}
	if w.Count(row.From); w.Rows <= maxOthers {
		user := strings.Clone(row.Value.UserID)
		w.others[user] = append(w.others[user], row.Value.TakenAt)
	}
}

// report warns of a mix within the load. It records the kind of a load that has
// only one, by which a build finds a mix between loads.
func (w *zoneWatch) report(j *loader.Job, warn *report.Warnings) error {
	if w.Rows == 0 {
		if !w.started || j.Provider != sources.File {
			return nil
		}
		return j.RecordZones(w.firstZoned)
	}
	user, err := w.mixedUser(j)
	if err == nil && (user != "" || w.Rows > maxOthers) {
		who := "the file"
		if user != "" {
			who = "user " + user
		}
		warn.Insist("%s: %s mixes times with and without a time zone, which can put an outing in the wrong order; give every time its offset%s",
			report.PlaceText(w.First), who, j.Options.Spell.Either("time_zone", ", or name the zone of the rest with "+j.Options.Spell.Set("time_zone", "Europe/Lisbon"), ""))
	}
	return err
}

func (w *zoneWatch) mixedUser(j *loader.Job) (user string, err error) {
	if err := j.Flush(); err != nil {
		return "", err
	}
	for _, times := range w.others {
		slices.Sort(times)
	}
	err = j.Tx.EachPhoto(func(photo *tourkit.Photo, _ int64) error {
		times := w.others[photo.UserID]
		if _, same := slices.BinarySearch(times, photo.TakenAt); !same && user == "" {
			if at, _ := slices.BinarySearch(times, photo.TakenAt-citydb.ZoneReach); at < len(times) && times[at] <= photo.TakenAt+citydb.ZoneReach {
				user = photo.UserID
			}
		}
		return nil
	})
	return user, err
}
