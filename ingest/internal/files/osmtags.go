package files

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tourkit/ingest/internal/osm"
	"tourkit/internal/suggest"
)

// osmColumns is where a header has what OpenStreetMap's exports have.
type osmColumns struct {
	// element is the column that says node, way or relation, or -1.
	element int
	// tags is true if there are columns of tags that say what a place is.
	tags bool
	// packed is true if there is a column other_tags.
	packed bool
	// certain is true if the header can only be an export's.
	certain bool
}

var (
	elementTypes = []string{"node", "way", "relation"}
	// structuralTypes say how a feature is stored, in OpenStreetMap or GeoJSON, and not what it is.
	structuralTypes = slices.Concat(elementTypes, strings.Fields(
		"multipolygon boundary feature featurecollection point multipoint linestring multilinestring polygon geometrycollection"))
	mainTags  = []string{"tourism", "amenity", "historic", "leisure"}
	minorTags = []string{"shop", "natural", "manmade", "building"}
	// otherTag matches one of those that ogr2ogr packs into the column other_tags.
	otherTag    = regexp.MustCompile(`"([\w:]+)"=>"((?:[^"\\]|\\.)*)"`)
	unescapeTag = strings.NewReplacer(`\"`, `"`, `\\`, `\`)
)

func isStructural(header, cell string) bool {
	return isVague(header) && slices.Contains(structuralTypes, strings.ToLower(cell))
}

// isVague reports whether a header may be that of something other than a category.
func isVague(header string) bool {
	return slices.Contains([]string{"type", "kind", "class"}, suggest.Key(ownName(header)))
}

// ownName is a header without the object that holds a record's values.
func ownName(header string) string {
	for parent := valuesParent.FindString(header); parent != ""; parent = valuesParent.FindString(header) {
		header = header[len(parent):]
	}
	return strings.TrimSpace(header)
}

func findOSMColumns(names []string, s *sample) osmColumns {
	found, other := osmColumns{element: -1}, false
	for i, header := range names {
		name := ownName(header)
		key := suggest.Key(name)
		isElement := func(cell string) bool { return slices.Contains(elementTypes, cell) }
		if slices.Contains([]string{"type", "osmtype", "elementtype", "element"}, key) && found.element < 0 && share(s.values(header), isElement) > 0.5 {
			found.element, found.certain = i, true
		}
		found.certain = found.certain || name == "@id" || key == "osmid" || key == "osmwayid" || strings.HasPrefix(header, "tags.")
		found.packed = found.packed || key == "othertags"
		found.tags = found.tags || found.packed || key == "tourism" || slices.Contains(mainTags, name)
		other = other || strings.HasPrefix(header, "tags.") || slices.Contains(mainTags, key) || slices.Contains(minorTags, key)
	}
	found.tags = found.tags || (found.certain && other)
	return found
}

// reads reports whether a column is one of those whose tags are read.
func (o osmColumns) reads(header string) bool {
	return o.tags && (slices.Contains(mainTags, ownName(header)) || ownName(header) == "other_tags")
}

// category prefers a column that plainly holds one, and then OpenStreetMap's tags.
func category(c *cells) (category string, given bool) {
	header := ""
	if c.has(fieldCategory) {
		header = c.names[c.index[fieldCategory]]
	}
	category = strings.Clone(strings.Join(strings.Fields(c.value(fieldCategory)), " "))
	if c.named[fieldCategory] {
		return category, c.has(fieldCategory)
	}
	given = c.has(fieldCategory) && !isStructural(header, category)
	if !given {
		category = ""
	}
	if !c.osm.tags || (category != "" && !c.isDoubtful()) {
		return category, given
	}
	tags := tagsOf(c)
	if !c.osm.certain && !slices.ContainsFunc(mainTags, func(key string) bool { return tags[key] != "" }) {
		return category, true
	}
	category, _ = osm.Category(tags)
	return category, true
}

// isDoubtful reports whether the category's column is only one of the tags.
func (b *binding) isDoubtful() bool {
	if !b.osm.tags || !b.has(fieldCategory) || b.named[fieldCategory] {
		return false
	}
	header := b.names[b.index[fieldCategory]]
	return strings.EqualFold(ownName(header), "tourism") || (b.osm.certain && isVague(header))
}

// openingHours prefers a column of their own to those among the packed tags.
func openingHours(c *cells) (hours string, given bool) {
	if c.has(fieldHours) || c.named[fieldHours] || !c.osm.packed {
		return strings.Clone(c.value(fieldHours)), c.has(fieldHours)
	}
	hours = tagsOf(c)["opening_hours"]
	return strings.Clone(hours), hours != ""
}

func tagsOf(c *cells) map[string]string {
	tags := map[string]string{}
	for i, header := range c.names {
		cell := strings.TrimSpace(cellAt(c.row.Cells, i))
		if name := strings.ToLower(ownName(header)); name == "other_tags" {
			for _, tag := range otherTag.FindAllStringSubmatch(cell, -1) {
				tags[tag[1]] = unescapeTag.Replace(tag[2])
			}
		} else if !isNothing(cell) {
			tags[name] = strings.ReplaceAll(strings.ToLower(strings.TrimSuffix(norm.NFKC.String(cell), ".")), " ", "_")
		}
	}
	return tags
}

// elementID writes an id as a crawl does, way/101, since a node may have the same number.
func elementID(c *cells, id string) string {
	if c.osm.element < 0 || c.named[fieldID] || id == "" || strings.Trim(id, "0123456789") != "" {
		return id
	}
	if element := strings.TrimSpace(cellAt(c.row.Cells, c.osm.element)); slices.Contains(elementTypes, element) {
		c.bareID = id
		return element + "/" + id
	}
	return id
}

// isBareNode reports whether a record of an Overpass reply is only a corner of some way.
func isBareNode(c *cells) bool {
	return c.row.Header.Keyed && c.osm.element >= 0 && slices.Equal(c.names, []string{"type", "id", "lat", "lon"})
}
