package pois

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/osm"
)

// category prefers a column that plainly holds one, and then OpenStreetMap's tags.
func category(c *reader.Cells) (category string, given bool) {
	header := ""
	if c.Has(field.Category) {
		header = c.Names[c.Index[field.Category]]
	}
	if category = c.Value(field.Category); c.IsReplaced(field.Category) {
		category = celltext.MainCategory(category)
	}
	category = strings.Clone(strings.Join(strings.Fields(category), " "))
	if c.Named[field.Category] {
		return category, c.Has(field.Category)
	}
	given = c.Has(field.Category) && !exports.IsStructural(header, category)
	if !given {
		category = ""
	}
	if !c.OSM.Tags || (category != "" && !c.CategoryIsTag()) {
		return category, given
	}
	tags := tagsOf(c)
	if !c.OSM.Certain && !slices.ContainsFunc(exports.MainTags, func(key string) bool { return tags[key] != "" }) {
		return category, true
	}
	category, _ = osm.Category(tags)
	return category, true
}

// openingHours prefers a column of their own to those among the packed tags.
func openingHours(c *reader.Cells) (hours string, given bool) {
	if len(c.Days) > 0 {
		var week celltext.Week
		for _, column := range c.Days {
			if text := c.TextAt(field.Hours, column.Index); !celltext.IsNothing(text) {
				week.AddDay(column.Day, text)
			}
		}
		return week.String(), true
	}
	if c.Has(field.Hours) || c.Named[field.Hours] || !c.OSM.Packed {
		if hours, structured := celltext.WeekInCell(c.Value(field.Hours)); structured {
			return hours, true
		}
		return strings.Clone(c.Value(field.Hours)), c.Has(field.Hours)
	}
	hours = tagsOf(c)["opening_hours"]
	return strings.Clone(hours), hours != ""
}

var (
	// otherTag matches one of those that ogr2ogr packs into the column other_tags.
	otherTag    = regexp.MustCompile(`"([\w:]+)"=>"((?:[^"\\]|\\.)*)"`)
	unescapeTag = strings.NewReplacer(`\"`, `"`, `\\`, `\`)
)

func tagsOf(c *reader.Cells) map[string]string {
	tags := map[string]string{}
	for i, header := range c.Names {
		cell := strings.TrimSpace(celltext.At(c.Row.Cells, i))
		if name := strings.ToLower(celltext.OwnName(header)); name == "other_tags" {
			for _, tag := range otherTag.FindAllStringSubmatch(cell, -1) {
				tags[tag[1]] = unescapeTag.Replace(tag[2])
			}
		} else if !celltext.IsNothing(cell) {
			tags[name] = strings.ReplaceAll(strings.ToLower(strings.TrimSuffix(norm.NFKC.String(cell), ".")), " ", "_")
		}
	}
	return tags
}

// elementID writes an id as a crawl does, way/101, since a node may have the same number.
func elementID(c *reader.Cells, id string) string {
	if c.OSM.Element < 0 || c.Named[field.ID] || id == "" || strings.Trim(id, "0123456789") != "" {
		return id
	}
	if element := strings.TrimSpace(celltext.At(c.Row.Cells, c.OSM.Element)); slices.Contains(exports.ElementTypes, element) {
		c.FormerID = id
		return element + "/" + id
	}
	return id
}

// isBareNode reports whether a record of an Overpass reply is only a corner of some way.
func isBareNode(c *reader.Cells) bool {
	return c.Row.Header.Keyed && c.OSM.Element >= 0 && slices.Equal(c.Names, []string{"type", "id", "lat", "lon"})
}
