package columns

import (
	"cmp"
	"slices"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
)

// candidate is a column that may hold a field.
type candidate struct {
	meaning
	index int
	grade grade
}

func (c candidate) compare(other candidate) int {
	return cmp.Or(cmp.Compare(c.grade, other.grade), cmp.Compare(c.rank, other.rank), cmp.Compare(c.group, other.group))
}

// candidates lists the columns that are still free for a field, best first.
func (b *Binding) candidates(f field.Field, meanings [][]meaning, s *Sample) (found []candidate) {
	for i := range meanings {
		if at := slices.IndexFunc(meanings[i], func(m meaning) bool { return m.field == f }); at >= 0 && !b.uses(i) {
			found = append(found, candidate{meanings[i][at], i, s.grade(f, b.Names[i])})
		}
	}
	slices.SortStableFunc(found, candidate.compare)
	return found
}

// needed are the fields that take a column even if its values do not fit, so
// that each row can say what is wrong with it.
var needed = []field.Field{field.Lat, field.Lon, field.Point, field.Taken}

// assign gives a field the best of its candidates.
func (b *Binding) assign(f field.Field, found []candidate) {
	if len(found) == 0 {
		return
	}
	if found[0].grade == misfit && !slices.Contains(needed, f) {
		b.misfits = append(b.misfits, found[0])
		return
	}
	b.take(found[0], found)
}

func (b *Binding) take(best candidate, among []candidate) {
	b.Index[best.field], b.Scale[best.field], b.grades[best.field] = best.index, best.scale, best.grade
	rival := func(c candidate) bool {
		return c.index != best.index && c.compare(best) == 0 && c.scale == best.scale && parentOf(b.Names[c.index]) == parentOf(b.Names[best.index])
	}
	b.twice[best.field] = slices.ContainsFunc(among, rival)
}

// assignPosition takes the latitude and the longitude from columns that belong together.
func (b *Binding) assignPosition(lats, lons []candidate) {
	const most = 16
	var best [2]candidate
	var least []int
	for _, lat := range lats[:min(len(lats), most)] {
		for _, lon := range lons[:min(len(lons), most)] {
			apart := func(part func(string) string) int {
				if part(b.Names[lat.index]) == part(b.Names[lon.index]) {
					return 0
				}
				return 1
			}
			cost := []int{apart(parentOf), int(max(lat.grade, lon.grade)), apart(stemOf), lat.rank + lon.rank, lat.group + lon.group}
			if least == nil || slices.Compare(cost, least) < 0 {
				best, least = [2]candidate{lat, lon}, cost
			}
		}
	}
	if least == nil {
		b.assign(field.Lat, lats)
		b.assign(field.Lon, lons)
		return
	}
	b.take(best[0], lats)
	b.take(best[1], lons)
}

// parentOf gives the JSON object or the exiftool group that a column is in.
func parentOf(header string) string {
	return cmp.Or(exifGroup().FindString(header), celltext.ValuesParent.FindString(header), positionParent().FindString(header))
}

var axisWord = lazyregexp.New(`latitude|longitude|long|lat|lon|lng`)

// stemOf is what GEOLAT and GEOLONG have in common, and x and y.
func stemOf(header string) string {
	key := suggest.Key(header[len(parentOf(header)):])
	if key == "y" {
		return "x"
	}
	return axisWord().ReplaceAllString(key, "")
}

// choosePosition chooses between two columns for a position and one.
func (b *Binding) choosePosition() {
	pair := b.Has(field.Lat) && b.Has(field.Lon)
	pointIsBetter := b.Has(field.Point) && b.grades[field.Point] < max(b.grades[field.Lat], b.grades[field.Lon])
	switch {
	case pair && pointIsBetter:
		b.Index[field.Lat], b.Index[field.Lon] = -1, -1
	case pair || (b.Has(field.POI) && !b.Named[field.Point]):
		b.Index[field.Point] = -1 // A "location" is then more likely an address.
	}
}
