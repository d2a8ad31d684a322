package files

import (
	"time"

	"tourkit"
	"tourkit/geo"
)

// matchRadius is the distance in metres within which a build matches by default.
const matchRadius = 100

// photoWatch looks for what is suspect in photos that are sound one by one.
type photoWatch struct {
	// nearby is nil once a photo has matched a POI, or where there is none to match.
	nearby  *geo.Index
	swapped bool
	// tomorrow allows for the zones east of UTC.
	tomorrow                               int64
	all, placeholder, impossible, dateOnly tally
	// For each axis: whether any photo is south or west, and those that do not say.
	negative [2]bool
	unsaid   [2]tally
}

func newPhotoWatch(c *city, now time.Time) *photoWatch {
	w := &photoWatch{tomorrow: now.Unix() + day}
	if len(c.pois) > 0 {
		points := make([]geo.Point, len(c.pois))
		for i, poi := range c.pois {
			points[i] = poi.Location
		}
		w.nearby = geo.NewIndex(points)
	}
	return w
}

func (w *photoWatch) see(row *outcome[tourkit.Photo]) {
	photo, from := &row.value, row.from
	w.all.count(from)
	for axis, side := range row.sides {
		if w.negative[axis] = w.negative[axis] || side == sideNegative; side == sideUnsaid {
			w.unsaid[axis].count(from)
		}
	}
	midnight := photo.TakenAt%day == 0
	switch {
	case (midnight && time.Unix(photo.TakenAt, 0).UTC().Day() == 1) || (photo.TakenAt > -day && photo.TakenAt < day):
		w.placeholder.count(from)
	case photo.TakenAt > w.tomorrow || photo.TakenAt < firstPhotograph:
		w.impossible.count(from)
	case midnight:
		w.dateOnly.count(from)
	}
	if w.nearby == nil {
		return
	}
	if photo.POI != "" || w.matches(photo.Location) {
		w.nearby = nil
	} else if other := (geo.Point{Lat: photo.Location.Lon, Lon: photo.Location.Lat}); !w.swapped && other.Valid() {
		w.swapped = w.matches(other)
	}
}

func (w *photoWatch) matches(p geo.Point) bool {
	_, _, found := w.nearby.Nearest(p, matchRadius)
	return found
}

func (w *photoWatch) report(warn *warnings) {
	note := func(t tally, what string) {
		if t.rows > 0 {
			warn.add("%s: %d of %d photos, starting with this one, have %s", placeText(t.first), t.rows, w.all.rows, what)
		}
	}
	note(w.placeholder, "a placeholder date (midnight on the first of a month, or the start of 1970), which can make a false visit")
	note(w.impossible, "a date in the future or before photography")
	for axis, sides := range [...]string{"north, though others are south", "east, though others are west"} {
		if w.negative[axis] {
			note(w.unsaid[axis], "no hemisphere, and are taken to be "+sides)
		}
	}
	if w.dateOnly.rows*2 > w.all.rows {
		note(w.dateOnly, "a date with no time of day, which visits need")
	}
	if w.nearby == nil || w.all.rows == 0 {
		return
	}
	hint := "check that they are of the same city"
	if w.swapped {
		hint = "some would with lat and lon swapped"
	}
	warn.add("%s: no photo matches any POI within %d m; %s", w.all.first.Name, matchRadius, hint)
}
