package columns

import (
	"maps"
	"slices"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/lazyregexp"
)

var (
	correctable = []field.Field{field.Name, field.Category, field.Popularity, field.Visit, field.Hours, field.Bandwidth, field.Visitors}
	// positional finds the columns that may hold a position, though it is not read.
	positional = lazyregexp.New(`(?i)northing|easting|hochwert|rechtswert|utm|[ck]oord|geom|(^|[^a-z])(x|y|lat|lon|lng|latitude|longitude)($|[^a-z])`)
)

// mayCorrect reports whether a header of POIs has an id and something to say of it, and its file no sign of a position.
func (b *Binder) mayCorrect(bound *Binding, s *Sample) bool {
	if b.Schema != POIs || bound.IsComplete() || !bound.Has(field.ID) || (!slices.ContainsFunc(correctable, bound.Has) && len(bound.Days) == 0) {
		return false
	}
	names := bound.Names
	if s != nil {
		if len(s.values("")) > 0 {
			return false // Coordinates on a grid have their names taken away.
		}
		names = slices.Collect(maps.Keys(s.columns))
	}
	isPosition := func(m meaning) bool {
		return slices.Contains([]field.Field{field.Lat, field.Lon, field.Point, field.Link}, m.field)
	}
	return !slices.ContainsFunc([]field.Field{field.Lat, field.Lon, field.Point}, b.IsNamed) && !slices.ContainsFunc(names, func(name string) bool {
		return positional().MatchString(name) || slices.ContainsFunc(b.spellings.lookUp(name), isPosition)
	})
}

var serviceID = lazyregexp.New(`^((node|way|relation)/\d+$|ChIJ)`)

// AcceptCorrections lets a file with no positions correct POIs. Where the city has none of its first
// ids, it may as well be a list that lacks them. It is taken for one if it has names or columns that are
// not read, or both if its ids are a service's, whose places may be yet to come.
func (b *Binding) AcceptCorrections(s *Sample, known func(id string) bool) {
	if !b.mayCorrect {
		return
	}
	ids, signs := s.values(b.Names[b.Index[field.ID]]), 0
	if b.Has(field.Name) {
		signs++
	}
	if len(b.Unread) > 0 {
		signs++
	}
	if slices.ContainsFunc(ids, serviceID().MatchString) {
		signs--
	}
	if signs <= 0 || slices.ContainsFunc(ids, func(id string) bool { return known(id) || known(celltext.WikidataID(id)) }) {
		b.Corrects, b.lacks = true, nil
	}
}
