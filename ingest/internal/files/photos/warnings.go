package photos

import (
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
)

// photoWatch looks for what is suspect in photos that are sound one by one.
type photoWatch struct {
	// nearby is nil once a photo has matched a POI, or where there is none to match.
	nearby  *geo.Index
	swapped bool
	// tomorrow allows for the zones east of UTC.
	tomorrow                               int64
	all, placeholder, impossible, dateOnly report.Tally
	// For each axis: whether any photo is south or west, and those that do not say.
	negative [2]bool
	unsaid   [2]report.Tally
}

func newPhotoWatch(c *city.Index, now time.Time) *photoWatch {
	w := &photoWatch{tomorrow: now.Unix() + celltext.Day}
	if len(c.POIs) > 0 {
		points := make([]geo.Point, len(c.POIs))
		for i, poi := range c.POIs {
			points[i] = poi.Location
		}
		w.nearby = geo.NewIndex(points)
	}
	return w
}

func (w *photoWatch) see(row *reader.Outcome[tourkit.Photo]) {
	photo, from := &row.Value, row.From
	w.all.Count(from)
	for axis, side := range row.Sides {
		if w.negative[axis] = w.negative[axis] || side == reader.SideNegative; side == reader.SideUnsaid {
			w.unsaid[axis].Count(from)
		}
	}
	midnight := photo.TakenAt%celltext.Day == 0
	switch {
	case (midnight && time.Unix(photo.TakenAt, 0).UTC().Day() == 1) || (photo.TakenAt > -celltext.Day && photo.TakenAt < celltext.Day):
		w.placeholder.Count(from)
	case photo.TakenAt > w.tomorrow || photo.TakenAt < celltext.FirstPhotograph:
		w.impossible.Count(from)
	case midnight:
		w.dateOnly.Count(from)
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
	_, _, found := w.nearby.Nearest(p, city.MatchRadius)
	return found
}

func (w *photoWatch) report(warn *report.Warnings) {
	note := func(t report.Tally, what string) {
		if t.Rows > 0 {
			warn.Add("%s: %d of %d photos, starting with this one, have %s", report.PlaceText(t.First), t.Rows, w.all.Rows, what)
		}
	}
	note(w.placeholder, "a placeholder date (midnight on the first of a month, or the start of 1970), which can make a false visit")
	note(w.impossible, "a date in the future or before photography")
	for axis, sides := range [...]string{"north, though others are south", "east, though others are west"} {
		if w.negative[axis] {
			note(w.unsaid[axis], "no hemisphere, and are taken to be "+sides)
		}
	}
	if w.dateOnly.Rows*2 > w.all.Rows {
		note(w.dateOnly, "a date with no time of day, which visits need")
	}
	if w.nearby == nil || w.all.Rows == 0 {
		return
	}
	hint := "check that they are of the same city"
	if w.swapped {
		hint = "some would with lat and lon swapped"
	}
	warn.Add("%s: no photo matches any POI within %d m; %s", w.all.First.Name, city.MatchRadius, hint)
}
