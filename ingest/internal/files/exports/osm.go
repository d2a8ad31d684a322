package exports

import (
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/internal/suggest"
)

// Overpass, osmium and ogr2ogr write OpenStreetMap's tags as columns, or pack them into one.
func init() {
	register(Layout{
		Name: "OpenStreetMap", Kind: tourkit.KindPOIs,
		Search: searchOSM,
		Sample: "@id\t@type\t@lat\t@lon\tname\ttourism\n5\tnode\t51.5\t-0.1\tEye\tgallery\n",
		Want:   "node/5|Eye|Museum|51.5,-0.1|- - -",
	})
}

// OSMColumns is where a header has what OpenStreetMap's exports have.
type OSMColumns struct {
	// Element is the column that says node, way or relation, or -1.
	Element int
	// Tags is true if there are columns of tags that say what a place is.
	Tags bool
	// Packed is true if there is a column other_tags.
	Packed bool
	// Certain is true if the header can only be an export's.
	Certain bool
}

var (
	// ElementTypes are the kinds of thing that OpenStreetMap numbers apart.
	ElementTypes = []string{"node", "way", "relation"}
	// structuralTypes say how a feature is stored, in OpenStreetMap or GeoJSON, and not what it is.
	structuralTypes = slices.Concat(ElementTypes, strings.Fields(
		"multipolygon boundary feature featurecollection point multipoint linestring multilinestring polygon geometrycollection"))
	// MainTags are the keys that most often say what a place is.
	MainTags  = []string{"tourism", "amenity", "historic", "leisure"}
	minorTags = []string{"shop", "natural", "manmade", "building"}
)

// IsStructural reports whether a cell says how a feature is stored, and so is no category.
func IsStructural(header, cell string) bool {
	return IsVague(header) && slices.Contains(structuralTypes, strings.ToLower(cell))
}

// IsVague reports whether a header may be that of something other than a category.
func IsVague(header string) bool {
	return slices.Contains([]string{"type", "kind", "class"}, suggest.Key(celltext.OwnName(header)))
}

func searchOSM(h Header, match *Match) bool {
	found, other := OSMColumns{Element: -1}, false
	for i, header := range h.Names() {
		name := celltext.OwnName(header)
		key := suggest.Key(name)
		isElement := func(cell string) bool { return slices.Contains(ElementTypes, cell) }
		if slices.Contains([]string{"type", "osmtype", "elementtype", "element"}, key) && found.Element < 0 && celltext.Share(h.Values(header), isElement) > 0.5 {
			found.Element, found.Certain = i, true
		}
		found.Certain = found.Certain || name == "@id" || key == "osmid" || key == "osmwayid" || strings.HasPrefix(header, "tags.")
		found.Packed = found.Packed || key == "othertags"
		found.Tags = found.Tags || found.Packed || key == "tourism" || slices.Contains(MainTags, name)
		other = other || strings.HasPrefix(header, "tags.") || slices.Contains(MainTags, key) || slices.Contains(minorTags, key)
	}
	found.Tags = found.Tags || (found.Certain && other)
	match.OSM = found
	return found.Tags || found.Element >= 0
}

// Reads reports whether a column is one of those whose tags are read.
func (o OSMColumns) Reads(header string) bool {
	return o.Tags && (slices.Contains(MainTags, celltext.OwnName(header)) || celltext.OwnName(header) == "other_tags")
}
