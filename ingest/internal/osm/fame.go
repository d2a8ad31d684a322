package osm

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/places"
)

// Kind is what is assumed of one kind of place.
type Kind struct {
	Name    string
	types   []string
	Minutes float64
	// Draw is added to the score: how much more than others that are as well documented people go out of their way for it.
	Draw int
}

// The names of the kinds that have rules of their own.
const (
	ThemePark = "theme park"
	Zoo       = "zoo"
	Museum    = "museum"
	Castle    = "castle"
	Site      = "gallery or site"
	Cathedral = "cathedral"
	Market    = "market"
	TownHall  = "town hall"
	Theatre   = "theatre"
	Beach     = "beach"
	Park      = "park"
	Worship   = "place of worship"
	Square    = "square"
	Bridge    = "bridge"
	Ornament  = "ornament"
	Street    = "street"
)

// kinds go from the most telling tags to the least. The first that fits wins.
var kinds = []Kind{
	{ThemePark, []string{"tourism=theme_park", "leisure=water_park"}, 180, 8},
	{Zoo, []string{"tourism=zoo", "tourism=aquarium"}, 90, 4},
	{Museum, []string{"tourism=museum", "amenity=planetarium"}, 60, 4},
	{Castle, []string{"historic=castle", "historic=palace", "historic=fortress"}, 60, 8},
	{Site, []string{"tourism=gallery", "historic=archaeological_site", "historic=monastery"}, 45, 0},
	{Cathedral, []string{"building=cathedral"}, 30, 8},
	{Market, []string{"amenity=marketplace"}, 30, 15},
	{TownHall, []string{"amenity=townhall"}, 30, 4},
	{Theatre, []string{"amenity=theatre", "amenity=concert_hall", "amenity=casino"}, 30, 4},
	{Beach, []string{"natural=beach"}, 45, 6},
	{Park, []string{"leisure=park", "leisure=garden", "leisure=nature_reserve"}, 30, 0},
	{Worship, []string{"amenity=place_of_worship"}, 20, 0},
	{"ruin", []string{"historic=ruins", "historic=fort"}, 20, 0},
	{Square, []string{"place=square"}, 15, 4},
	{Bridge, []string{"man_made=bridge"}, 10, 0},
	{"monument", []string{"tourism=viewpoint", "historic=monument"}, 15, 0},
	{Ornament, []string{"amenity=fountain", "amenity=clock", "historic=memorial", "historic=city_gate", "tourism=artwork"}, 10, -5},
	{"building", []string{"building", "amenity"}, 20, 0},
	{Street, []string{"highway"}, 20, 2},
}

// otherKind stands in the open, and the map says only that it is worth a look.
var otherKind = Kind{Minutes: 15, Draw: -3}

// KindOf takes what [Types] gives.
func KindOf(types []string) Kind {
	if i := slices.IndexFunc(kinds, func(k Kind) bool { return places.Rule{Types: k.types}.Fits(types) }); i >= 0 {
		return kinds[i]
	}
	return otherKind
}

// VisitMinutes implements [places.Assumer].
func (Overpass) VisitMinutes(types []string) float64 { return KindOf(types).Minutes }

// signs gives the points for each tag that only a noted place has.
var signs = map[string]int{"wikipedia": 5, "wikidata": 3, "heritage": 2, "website": 1, "opening_hours": 1, "image": 1}

// Score is a feature's fame and the draw of its kind.
func Score(tags map[string]string) int { return Fame(tags) + KindOf(Types(tags)).Draw }

// Fame is in points, and stands in for what the map does not record: famous places are
// written about, named in many languages, and mapped in detail.
func Fame(tags map[string]string) int {
	points, languages := 0, 0
	for key := range tags {
		if points += signs[key]; IsTranslation(key) {
			languages++
		}
	}
	if tags["tourism"] == "attraction" {
		points += 6
	}
	// The first languages tell the most.
	return points + languages + min(languages, 8) + min((len(tags)-languages)/4, 4)
}

// IsTranslation reports whether a key is such as name:en or name:zh-Hant.
func IsTranslation(key string) bool {
	code, named := strings.CutPrefix(key, "name:")
	if !named {
		return false
	}
	lang, variant, _ := strings.Cut(code, "-")
	return (len(lang) == 2 || len(lang) == 3) && !strings.ContainsFunc(lang, func(r rune) bool { return r < 'a' || r > 'z' }) && !strings.ContainsAny(variant, ": ")
}
