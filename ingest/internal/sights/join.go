package sights

import (
	"cmp"
	"maps"
	"slices"

	"tourkit/geo"
	"tourkit/ingest/internal/osm"
	"tourkit/internal/hours"
	"tourkit/internal/suggest"
)

// sameSpot is how near, in metres, two features of one name must be to count as one.
const sameSpot = 200

// joinTwins makes a sight of the features that have the same Wikidata item, or the same name close by.
func joinTwins(features []*feature) (all []*sight) {
	slices.SortFunc(features, leadFirst)
	// earlier leads from each feature towards the first of its twins.
	earlier := make([]int, len(features))
	first := func(i int) int {
		for ; earlier[i] != i; i = earlier[i] {
			earlier[i] = earlier[earlier[i]]
		}
		return i
	}
	join := func(i, j int) { i, j = first(i), first(j); earlier[max(i, j)] = min(i, j) }
	byItem, byName := map[string]int{}, map[string][]int{}
	for i, f := range features {
		earlier[i] = i
		if item := f.tags["wikidata"]; item != "" {
			if j, seen := byItem[item]; seen {
				join(i, j)
			}
			byItem[item] = i
		}
		name := cmp.Or(suggest.Key(f.tags["name"]), f.tags["name"])
		byName[name] = append(byName[name], i)
	}
	for _, namesakes := range byName {
		nearby := index(namesakes, func(i int) geo.Point { return features[i].centre })
		for _, i := range namesakes {
			reach := float64(sameSpot)
			if features[i].tags.street() || features[i].line != nil {
				reach += 2 * features[i].radius
			}
			for _, j := range nearby.near(features[i].centre, reach) {
				join(i, j)
			}
		}
	}
	sights := make([]*sight, len(features))
	for i, f := range features {
		if first(i) == i {
			sights[i] = &sight{lead: f, tags: maps.Clone(f.tags)}
			all = append(all, sights[i])
		}
		sights[first(i)].addTwin(f)
	}
	for _, t := range all {
		t.describe()
	}
	return all
}

// leadFirst puts the better known first, and a square or a bridge before the streets that cross it.
func leadFirst(a, b *feature) int {
	rank := func(f *feature) int {
		switch {
		case !f.tags.street():
			return 0
		case f.line != nil:
			return 1
		default:
			return 2
		}
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(b.score, a.score), cmp.Compare(a.id, b.id))
}

// ownKeys hold for one feature alone: a café named after its square does not make the square a business.
var ownKeys = []string{"access", "shop", "craft", "office", "healthcare", "disused", "abandoned", "type", "highway", "bridge", "tourism", "opening_hours"}

func (t *sight) addTwin(f *feature) {
	if t.twins = append(t.twins, f); f == t.lead || f.tags.business() && !t.lead.tags.business() {
		return
	}
	for key, value := range f.tags {
		if t.tags[key] == "" && !slices.Contains(ownKeys, key) {
			t.tags[key] = value
		}
	}
	if f.tags.is("tourism", "museum") && t.lead.tags.has("building") || f.tags.is("tourism", "attraction", "museum", "gallery", "zoo") && !t.tags.has("tourism") {
		t.tags["tourism"] = f.tags["tourism"]
	}
	t.shareHours(f.tags)
}

// shareHours takes another's hours where the sight has none that can be used, and theirs can.
func (t *sight) shareHours(from tags) {
	if stated := from["opening_hours"]; stated != "" && usable(stated) && !usable(t.tags["opening_hours"]) {
		t.tags["opening_hours"] = stated
	}
}

func usable(stated string) bool {
	_, err := hours.Parse(stated)
	return stated != "" && stated != "closed" && stated != "off" && err == nil && hours.Doubt(stated) == ""
}

func (t *sight) describe() {
	if t.tags.street() && !slices.ContainsFunc(t.twins, func(f *feature) bool { return f.line != nil && !f.tags.has("bridge") }) && t.tags.has("bridge") {
		t.tags["man_made"] = "bridge"
	}
	t.kind, t.fame = osm.KindOf(osm.Types(t.tags)), osm.Fame(t.tags)
	if t.tags.street() && !t.tags.has("historic") {
		t.kind = osm.KindOf([]string{"highway"})
	}
}

// largestVisit, in square metres, is the most that one visit covers. What lies in a walled town is no part of its walls.
const largestVisit = 250_000

// contains reports whether a visit to t takes in a sight that lies within it.
func (t *sight) contains(inner *sight) bool {
	g := t.tags
	switch {
	case inner.asked() && !inner.worthAVisit() && !t.asked():
		return false
	case t.kind.Name == osm.Zoo || t.kind.Name == osm.ThemePark:
		return true
	case t.area() > largestVisit || inner.kind.Name == osm.Street && inner.tags.known():
		return false
	case g.has("building") || t.kind.Name == osm.Castle || t.kind.Name == osm.Worship || t.kind.Name == osm.Cathedral:
		return true
	case t.kind.Name == osm.Market && inner.kind.Name == osm.Ornament && !inner.tags.is("historic", "city_gate"):
		// A walk among the stalls passes the market's fountains.
		return true
	case g.has("leisure", "natural", "place") || t.kind.Name == osm.Bridge || t.kind.Name == osm.Market:
		// Open ground takes in only a corner of itself, or a view from it.
		return !inner.tags.known() && !inner.tags.is("tourism", "attraction") && (inner.kind.Name == t.kind.Name || inner.tags.is("tourism", "viewpoint"))
	default:
		return g.is("tourism", "museum", "gallery") || g.is("historic", "fort", "ruins", "monastery", "archaeological_site")
	}
}

// joinParts makes one sight of a building or its grounds, and all that lies within.
func joinParts(all []*sight) (wholes []*sight) {
	nearby := index(all, func(t *sight) geo.Point { return t.lead.centre })
	slices.SortStableFunc(all, func(a, b *sight) int { return cmp.Compare(b.area(), a.area()) })
	taken := map[*sight]bool{}
	for _, outer := range all {
		if taken[outer] {
			continue
		}
		taken[outer] = true
		members := []*sight{outer}
		for i := 0; i < len(members); i++ {
			whole := members[i]
			for _, outline := range whole.twins {
				if outline.rings == nil || whole.tags.has("building") && outline.tags.has("place", "leisure") && !outline.tags.has("building") {
					continue
				}
				for _, inner := range nearby.near(outline.centre, outline.radius+wall) {
					if !taken[inner] && whole.contains(inner) && outline.encloses(inner.lead) {
						taken[inner], members = true, append(members, inner)
					}
				}
			}
		}
		wholes = append(wholes, unite(members))
	}
	return wholes
}

// outerLead is the fame by which a part must pass the whole to give it its name.
const outerLead = 5

// speaksFor reports whether a part is what people go into the whole for. A chapel's hours are those
// of its services, a statue's article is not the palace's, and a gallery's fee is not the town hall's.
func (t *sight) speaksFor(whole *sight) bool {
	return t.venue() == museum && (whole.venue() == outdoors || whole.venue() == museum && !t.tags.is("tourism", "gallery"))
}

// unite takes a sight and then its parts.
func unite(members []*sight) *sight {
	outer := members[0]
	standing := func(t *sight) int {
		if t == outer {
			return t.fame + t.kind.Draw + outerLead
		}
		return t.fame + t.kind.Draw
	}
	slices.SortStableFunc(members, func(a, b *sight) int { return cmp.Compare(standing(b), standing(a)) })
	whole := members[0]
	for _, part := range members[1:] {
		whole.parts, whole.fame = append(whole.parts, part.twins...), max(whole.fame, part.fame)
		// A church is open when its museum is, but keeps its own website and fee.
		if part.kind.Name == osm.Museum {
			whole.shareHours(part.tags)
		}
		if part != outer && !part.speaksFor(whole) {
			continue
		}
		whole.shareHours(part.tags)
		for _, key := range []string{"website", "wikipedia", "wikidata", "fee", "wheelchair"} {
			if whole.tags[key] == "" && part.tags[key] != "" {
				whole.tags[key] = part.tags[key]
			}
		}
		if whole.venue() == outdoors && !whole.tags.has("leisure", "natural", "place") && part.venue() != outdoors {
			whole.kind = part.kind
			whole.tags["tourism"] = cmp.Or(part.tags["tourism"], whole.tags["tourism"])
		}
	}
	return whole
}
