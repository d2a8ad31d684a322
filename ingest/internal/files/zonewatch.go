package files

import (
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

// zoneWatch looks for users with times both with and without a zone. The second
// kind is stored as if it were UTC, so the two can be hours out of order.
type zoneWatch struct {
	started, firstZoned bool
	// others holds, by user, the times that are not of the first row's kind.
	others map[string][]int64
	tally
}

// maxOthers bounds the times that are kept. Past it, a mix is taken for granted.
const maxOthers = 100_000

func (w *zoneWatch) see(row *outcome[tourkit.Photo]) {
	if !w.started {
		w.started, w.firstZoned, w.others = true, row.zoned, map[string][]int64{}
	}
	if row.zoned == w.firstZoned {
		return
	}
	if w.count(row.from); w.rows <= maxOthers {
		user := strings.Clone(row.value.UserID)
		w.others[user] = append(w.others[user], row.value.TakenAt)
	}
}

// report warns of a mix within the load. It records the kind of a load that has
// only one, by which a build finds a mix between loads.
func (w *zoneWatch) report(j *job, warn *warnings) error {
	if w.rows == 0 {
		if !w.started || j.provider != sources.File {
			return nil
		}
		return j.RecordZones(w.firstZoned)
	}
	user, err := w.mixedUser(j)
	if err == nil && (user != "" || w.rows > maxOthers) {
		who := "the file"
		if user != "" {
			who = "user " + user
		}
		warn.insist("%s: %s mixes times with and without a time zone, which can put an outing in the wrong order; give every time its offset%s",
			placeText(w.first), who, j.options.Spell.Either("time_zone", ", or name the zone of the rest with "+j.options.Spell.Set("time_zone", "Europe/Lisbon"), ""))
	}
	return err
}

func (w *zoneWatch) mixedUser(j *job) (user string, err error) {
	if err := j.Flush(); err != nil {
		return "", err
	}
	for _, times := range w.others {
		slices.Sort(times)
	}
	err = j.tx.EachPhoto(func(photo *tourkit.Photo, _ int64) error {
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
