package ingest

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/feeds"
	"tourkit/internal/words"
)

// The values of [FeedResult.Change].
const (
	feedAdded     = "added"
	feedUpdated   = "updated"
	feedUnchanged = "unchanged"
)

// cityFeeds decides what each feed of an import is to the city. It goes by what a feed holds, since
// many agencies call their file gtfs.zip, and others put a new date in its name.
type cityFeeds struct {
	// stored holds the feeds from before that none of this import has replaced, and placed those of this import.
	stored, placed []*transit.Feed
	pois           []tourkit.POI
}

func (c *cityFeeds) read(tx *citydb.Tx, earlier []FeedResult) error {
	timetable, err := feeds.Timetable(tx)
	if err != nil {
		return err
	}
	if timetable != nil {
		for _, feed := range timetable.Feeds() {
			if slices.ContainsFunc(earlier, func(r FeedResult) bool { return r.Name == feed.Name }) {
				c.placed = append(c.placed, feed)
			} else {
				c.stored = append(c.stored, feed)
			}
		}
	}
	c.pois, err = tx.POIs()
	return err
}

// place names a feed, and says in the result what it changes.
func (c *cityFeeds) place(feed *transit.Feed, result *FeedResult) error {
	data, err := feed.MarshalBinary()
	if err != nil {
		return err
	}
	identical := func(other *transit.Feed) bool {
		packed, _ := other.MarshalBinary()
		return bytes.Equal(packed, data)
	}
	if i := slices.IndexFunc(c.placed, identical); i >= 0 {
		feed.Name, result.Change = c.placed[i].Name, feedUnchanged
	} else if old := c.takeEdition(feed); old == nil {
		feed.Name, result.Change = c.freeName(result.Agencies), feedAdded
	} else if feed.Name, result.Change = old.Name, feedUnchanged; !identical(old) {
		result.Change = feedUpdated
		if first, last, _ := old.Range(); first < result.FirstDate && min(last, result.FirstDate-1) >= today() {
			result.note("starts on %s, and replaces an edition that ran before then; to keep both, import both in one call", result.FirstDate)
		}
	}
	result.Name, c.placed = feed.Name, append(c.placed, feed)
	if result.LastDate < today() {
		result.note("ended on %s, so it serves only past dates; download a newer one", result.LastDate)
	}
	if len(c.pois) > 0 && !c.servesPOI(feed) {
		result.note("has no stop within %s of a POI; check that it is this city's", words.Distance(transit.AccessMeters))
	}
	return nil
}

func today() transit.Date { return transit.DateOf(time.Now()) }

func (r *FeedResult) note(format string, args ...any) {
	r.Warnings = append(r.Warnings, r.File+" "+fmt.Sprintf(format, args...))
}

// takeEdition removes and gives the stored feed of the same network, if any. Of several, it is the one that starts nearest in time.
func (c *cityFeeds) takeEdition(feed *transit.Feed) *transit.Feed {
	editions := slices.DeleteFunc(slices.Clone(c.stored), func(old *transit.Feed) bool { return !sameNetwork(old, feed) })
	if len(editions) == 0 {
		return nil
	}
	start, _, _ := feed.Range()
	apart := func(old *transit.Feed) transit.Date {
		first, _, _ := old.Range()
		return max(first-start, start-first)
	}
	nearest := slices.MinFunc(editions, func(a, b *transit.Feed) int { return cmp.Compare(apart(a), apart(b)) })
	c.stored = slices.DeleteFunc(c.stored, func(old *transit.Feed) bool { return old == nearest })
	return nearest
}

// sameNetwork compares names, since many agencies change their ids with each edition. One feed may be a part of the other, as a box makes it.
func sameNetwork(a, b *transit.Feed) bool {
	return mostlyShared(a.Stops, b.Stops, func(s transit.Stop) string { return s.Name }) &&
		mostlyShared(a.Routes, b.Routes, func(r transit.Route) string { return r.Mode() + " " + r.Name })
}

// mostlyShared reports whether one list has more than half of the other's names.
func mostlyShared[Item any](a, b []Item, name func(Item) string) bool {
	var sets [2]map[string]bool
	for i, list := range [][]Item{a, b} {
		sets[i] = map[string]bool{}
		for _, item := range list {
			sets[i][name(item)] = true
		}
	}
	shared := 0
	for name := range sets[0] {
		if sets[1][name] {
			shared++
		}
	}
	return 2*shared > min(len(sets[0]), len(sets[1]))
}

// freeName is such as "mta-new-york-city-transit", with a number if that is taken.
func (c *cityFeeds) freeName(agencies []string) string {
	const mostWords = 6
	base := "feed"
	if len(agencies) > 0 {
		parts := strings.FieldsFunc(strings.ToLower(agencies[0]), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) })
		base = cmp.Or(strings.Join(parts[:min(len(parts), mostWords)], "-"), base)
	}
	name := base
	for n := 2; slices.ContainsFunc(slices.Concat(c.stored, c.placed), func(f *transit.Feed) bool { return f.Name == name }); n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	return name
}

func (c *cityFeeds) servesPOI(feed *transit.Feed) bool {
	stops := make([]geo.Point, len(feed.Stops))
	for i, stop := range feed.Stops {
		stops[i] = stop.Location
	}
	index := geo.NewIndex(stops)
	return slices.ContainsFunc(c.pois, func(poi tourkit.POI) bool {
		_, _, found := index.Nearest(poi.Location, transit.AccessMeters)
		return found
	})
}
