package sights

import (
	"slices"
	"strings"
	"unicode"

	"tourkit/ingest/internal/osm"
	"tourkit/ingest/internal/osmfile"
)

// Selector picks the features that may be sights.
type Selector struct {
	// usual is false where types replace the usual ones.
	usual bool
	// asked holds the user's types, such as "natural=beach", and added those of them that go with others.
	asked, added []string
}

// NewSelector takes tags such as tourism=museum. types replace the usual sights, and added go with either.
func NewSelector(types, added []string) (*Selector, error) {
	s := &Selector{usual: len(types) == 0, asked: slices.Concat(types, added), added: added}
	_, err := osm.Overpass{}.Queries(s.asked)
	return s, err
}

// usualTypes are looked at more closely by [sight.worthAVisit].
var usualTypes = map[string][]string{
	"tourism":  {"attraction", "museum", "gallery", "viewpoint", "zoo", "aquarium", "theme_park"},
	"historic": {"castle", "palace", "fort", "fortress", "monument", "ruins", "archaeological_site", "city_gate", "monastery"},
	"leisure":  {"park", "garden", "marina"},
	"natural":  {"beach"},
	"place":    {"square"},
	"amenity":  {"place_of_worship", "marketplace", "theatre", "concert_hall", "townhall", "planetarium"},
	"building": {"cathedral", "church", "basilica", "mosque", "synagogue", "temple"},
	"man_made": {"bridge"},
	"highway":  {"pedestrian"},
}

// famousLanguages is how many translations of its name mark out a street that has traffic.
const famousLanguages = 5

// Picks reports whether a feature may be a sight, or a piece of one. It is asked of every feature, so it is quick.
func (s *Selector) Picks(tags osmfile.Tags) bool {
	if strings.TrimSpace(tags.Get("name")) == "" {
		return false
	}
	languages := 0
	for _, tag := range tags {
		if s.usual && slices.Contains(usualTypes[tag.Key], tag.Value) || len(s.asked) > 0 && slices.Contains(s.asked, tag.Key+"="+tag.Value) {
			return true
		}
		if osm.IsTranslation(tag.Key) {
			languages++
		}
	}
	switch tags.Get("highway") {
	case "primary", "secondary", "tertiary", "residential", "unclassified", "living_street", "footway", "steps":
		return s.usual && languages >= famousLanguages
	}
	return s.usual && tags.Get("type") == "street" && tags.Get("wikipedia") != ""
}

// Sizes are in metres and square metres.
const (
	largePark      = 50_000
	largeSquare    = 1_500
	largeMarket    = 500
	largeGrounds   = 5_000
	shortestStreet = 150
)

// worthAVisit tells the sights from a town's thousands of small parks, chapels and streets.
func (t *sight) worthAVisit() bool {
	g := t.tags
	attraction := g.is("tourism", "attraction")
	switch {
	case g.shut() || !strings.ContainsFunc(g["name"], unicode.IsLetter) && !g.known() || g.is("type", "route") || g.is("historic", "wreck") && !g.known():
		return false
	case g.business() && !g.is("amenity", "marketplace"):
		// A museum may have a shop or a café, and a beer hall may be famous.
		return g.is("tourism", "museum") && (g.known() || g.is("shop", "", "gift", "books", "ticket")) || attraction && g.known() && !g.has("shop")
	case t.privateHouse():
		return g.known() && g.languages() >= famousLanguages
	case !attraction && !g.known() && g.is("tourism", "theme_park") && t.area() < largeGrounds:
		// Most of these are one room of games.
		return false
	case g.is("historic", "archaeological_site") && !g.has("tourism") && !g.known():
		return g.admitsVisitors() || t.area() >= largeMarket
	case attraction || g.is("tourism", usualTypes["tourism"]...) || g.is("historic", "castle", "palace", "fort", "fortress", "monument", "ruins", "archaeological_site"):
		return true
	}
	switch t.kind.Name {
	case osm.Park:
		return g.known() || t.area() >= largePark || g.languages() > 0 && t.area() >= largeSquare
	case osm.Beach:
		return g.known() || t.area() >= largeGrounds
	case osm.Square:
		return g.known() || t.area() >= largeSquare
	case osm.Market:
		return g.known() || t.area() >= largeMarket
	case osm.Cathedral:
		return true
	case osm.Theatre, osm.TownHall:
		return g.has("wikipedia") || g.known() && (g.has("heritage", "historic", "building") || g.languages() > 1)
	case osm.Bridge:
		return g.has("wikipedia") || g.known() && (g.has("heritage", "historic") || g.languages() > 1)
	case osm.Street:
		return g.known() && t.length() >= shortestStreet && (t.pedestrian() || g.languages() >= famousLanguages)
	default:
		return g.known()
	}
}

// privateHouse reports whether it is a palace or a mansion with no sign that visitors are let in or come to look.
func (t *sight) privateHouse() bool {
	g := t.tags
	return t.kind.Name == osm.Castle && !g.admitsVisitors() && !g.is("tourism", "attraction") &&
		(g.is("historic", "palace") || g.is("castle_type", "palace", "stately", "manor") || g.has("office", "amenity") || g.is("building", "house", "residential", "apartments", "office", "commercial"))
}

func (t *sight) pedestrian() bool {
	return slices.ContainsFunc(t.twins, func(f *feature) bool { return f.tags.is("highway", "pedestrian") })
}
