package facts

import (
	"cmp"
	"database/sql/driver"
	"slices"
	"strings"
)

// Place is a POI, with all that is said of it.
type Place struct {
	ID string
	Values
	// Records are in the order of [Compare].
	Records []*Record
	// Main is the record whose source, load and time the POI's row shows.
	Main *Record
}

// Twinned reports whether sources list the place under different ids.
func (p *Place) Twinned() bool {
	return slices.ContainsFunc(p.Records, func(r *Record) bool { return r.lists() && r.ID != p.ID })
}

// Resolve gives the places that some source lists, by id. It tells each record its POI, and which of its values are in use.
func Resolve(records []*Record) []*Place {
	for _, r := range records {
		r.POI = ""
		for f := range Fields {
			r.Origins[f].InUse = false
		}
	}
	var places []*Place
	for _, g := range joinTwins(groupByID(records)) {
		places = append(places, newPlace(g))
	}
	slices.SortFunc(places, func(a, b *Place) int { return strings.Compare(a.ID, b.ID) })
	return places
}

func newPlace(g *group) *Place {
	lead := slices.MinFunc(g.listings, Compare)
	p := &Place{ID: lead.ID, Records: g.records}
	slices.SortFunc(p.Records, Compare)
	var positioned *Record
	for f := range Fields {
		var used *Record
		if p.Values[f], used = Choose(p.Records, f); used != nil {
			used.Origins[f].InUse = true
		}
		if f == Lat && used.lists() {
			positioned = used
		}
	}
	if p.Main = lead; !slices.ContainsFunc(lead.Origins[:], func(o Origin) bool { return o.InUse }) {
		p.Main = cmp.Or(positioned, lead)
	}
	for _, r := range p.Records {
		r.POI = p.ID
	}
	return p
}

// Choose gives a field's value, which is that of the first of the sorted records to state it. Of the listings that
// agree on it, the last has the credit: a file that repeats the map's name for a place does not make it the user's.
func Choose(records []*Record, f Field) (value driver.Value, used *Record) {
	for _, r := range records {
		if r.Origins[f].Stated && (used == nil || (r.Values[f] == value && used.Role == Listing)) {
			value, used = r.Values[f], r
		}
	}
	return value, used
}
