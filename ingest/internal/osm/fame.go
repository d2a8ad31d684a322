package osm

import (
	"regexp"
	"slices"

	"tourkit/ingest/internal/places"
)

// visit is what is assumed of one kind of place.
type visit struct {
	types   []string
	minutes float64
	// draw is added to the score: how much more than others that are as well documented people go out of their way for it.
	draw int
}

// visits go from the most telling tags to the least. The first that fits wins.
var visits = []visit{
	{[]string{"tourism=theme_park", "leisure=water_park"}, 180, 8},
	{[]string{"tourism=zoo", "tourism=aquarium"}, 90, 4},
	{[]string{"tourism=museum", "amenity=planetarium"}, 60, 4},
	{[]string{"historic=castle", "historic=palace", "historic=fortress"}, 60, 8},
	{[]string{"tourism=gallery", "historic=archaeological_site", "historic=monastery"}, 45, 0},
	{[]string{"building=cathedral"}, 30, 8},
	{[]string{"amenity=marketplace"}, 30, 15},
	{[]string{"amenity=townhall", "amenity=theatre", "amenity=casino"}, 30, 4},
	{[]string{"leisure=park", "leisure=garden", "leisure=nature_reserve", "natural=beach"}, 30, 0},
	{[]string{"amenity=place_of_worship", "historic=ruins", "historic=fort"}, 20, 0},
	{[]string{"place=square"}, 15, 4},
	{[]string{"tourism=viewpoint", "historic=monument"}, 15, 0},
	{[]string{"amenity=fountain", "amenity=clock", "historic=memorial", "historic=city_gate", "tourism=artwork"}, 10, -5},
	{[]string{"building", "amenity"}, 20, 0},
}

// otherVisit is to something that stands in the open, of which the map says only that it is worth a look.
var otherVisit = visit{minutes: 15, draw: -3}

func visitOf(types []string) visit {
	if i := slices.IndexFunc(visits, func(v visit) bool { return places.Rule{Types: v.types}.Fits(types) }); i >= 0 {
		return visits[i]
	}
	return otherVisit
}

// VisitMinutes implements [places.Assumer].
func (Overpass) VisitMinutes(types []string) float64 { return visitOf(types).minutes }

// signs gives the points for each tag that only a noted place has.
var signs = map[string]int{"wikipedia": 5, "wikidata": 3, "heritage": 2, "website": 1, "opening_hours": 1, "image": 1}

// score stands in for fame, which the map does not record: famous places are
// written about, named in many languages, and mapped in detail.
func score(tags map[string]string) int {
	points, languages := visitOf(types(tags)).draw, 0
	for key := range tags {
		if points += signs[key]; translatedName.MatchString(key) {
			languages++
		}
	}
	if tags["tourism"] == "attraction" {
		points += 6
	}
	// The first languages tell the most.
	return points + languages + min(languages, 8) + min((len(tags)-languages)/4, 4)
}

var translatedName = regexp.MustCompile(`^name:[a-z]{2,3}(-\w+)*$`)
