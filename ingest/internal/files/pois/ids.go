package pois

import (
	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/stableid"
	"tourkit/internal/citydb"
	"tourkit/internal/suggest"
	"tourkit/internal/words"
)

// makeID gives a row with no id one that no other place has. It also notes the one that an
// earlier release made, which read fewer names and so gave several places one id.
func makeID(c *reader.Cells, poi tourkit.POI) string {
	former := poi
	c.Formerly(func() {
		former.Name = name(c)
		former.Category, _ = category(c)
	})
	c.MadeID, c.FormerID = true, stableid.POI(former)
	if others := c.UnreadCells(); poi.Name == "" && len(others) > 0 {
		return stableid.Nameless(poi, others)
	}
	return stableid.POI(poi)
}

// idKeeper lets rows keep the ids that an earlier release gave them.
type idKeeper struct {
	city *city.Index
	// holders gives, for each former id, the own id of the row that keeps it.
	holders map[string]string
	// apart counts the rows with no name that are at the position of another.
	apart report.Tally
}

func newIDKeeper(in *city.Index) *idKeeper { return &idKeeper{city: in, holders: map[string]string{}} }

func (k *idKeeper) idOf(row *reader.Outcome[tourkit.POI]) string {
	poi, former := &row.Value, row.FormerID
	stored := k.city.ByID[former]
	if !row.MadeID {
		if stored != nil && (corrects(row.Traits) || geo.Distance(stored.Location, poi.Location) <= citydb.MovedMeters) {
			return former
		}
		return poi.ID
	}
	// The stored POI is this one if it has its name, or is still as that release left it.
	isThis := stored == nil || suggest.Key(stored.Name) == suggest.Key(poi.Name) || stableid.POI(*stored) == former
	switch holder := k.holders[former]; {
	case k.city.ByID[poi.ID] != nil || !isThis:
		return poi.ID
	case holder == "" || holder == poi.ID:
		k.holders[former] = poi.ID
		return former
	case poi.Name == "":
		k.apart.Count(row.From)
	}
	return poi.ID
}

func (k *idKeeper) report(warn *report.Warnings) {
	if k.apart.Rows > 0 {
		warn.Insist("%s: added %s with no id or name, such as this, at the position of another, since unread columns differ; if they are one place, give them one id",
			report.PlaceText(k.apart.First), words.Plural(k.apart.Rows, "POI"))
	}
}
