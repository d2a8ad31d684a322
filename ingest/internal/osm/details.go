package osm

import (
	"cmp"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"tourkit"
)

// Details reads what a guide would tell of a feature.
func Details(tags map[string]string) *tourkit.Details {
	d := &tourkit.Details{
		Names: otherNames(tags), Website: website(cmp.Or(tags["website"], tags["contact:website"], tags["url"])),
		Wikipedia: article(tags["wikipedia"]), Fee: strings.TrimSpace(tags["fee"]),
	}
	switch access := tags["wheelchair"]; access {
	case "yes", "limited", "no":
		d.Wheelchair = access
	case "designated":
		d.Wheelchair = "yes"
	}
	return d
}

// aliasKeys hold further names, in lists. With a language, as in alt_name:en, they come after that language's name.
var aliasKeys = []string{"int_name", "official_name", "short_name", "alt_name", "loc_name"}

func otherNames(tags map[string]string) (names []tourkit.Name) {
	add := func(lang, text string) {
		name := tourkit.Name{Lang: lang, Text: strings.TrimSpace(text)}
		if name.Text != "" && (lang != "" || name.Text != tags["name"]) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	keys := slices.Sorted(maps.Keys(tags))
	for _, key := range keys {
		if IsTranslation(key) {
			add(strings.TrimPrefix(key, "name:"), tags[key])
		}
	}
	for _, key := range keys {
		if kind, lang, _ := strings.Cut(key, ":"); slices.Contains(aliasKeys, kind) && (lang == "" || IsTranslation("name:"+lang)) {
			for text := range strings.SplitSeq(tags[key], ";") {
				add(lang, text)
			}
		}
	}
	return names
}

var bareHost = regexp.MustCompile(`^[\pL\d-]+(\.[\pL\d-]+)+(/|$)`)

// website takes the first of a list. It is empty for anything but the address of a web page.
func website(value string) string {
	value, _, _ = strings.Cut(value, ";")
	if value = strings.TrimSpace(value); bareHost.MatchString(value) {
		value = "http://" + value
	}
	if address, err := url.Parse(value); err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return ""
	}
	return value
}

var articleTag = regexp.MustCompile(`^([a-z]{2,3}(?:-[a-z]+)*|simple): *([^#]+)(?:#(.*))?$`)

// article turns a tag such as "de:Neues Rathaus" into an address.
func article(value string) string {
	match := articleTag.FindStringSubmatch(strings.TrimSpace(value))
	if match == nil {
		if address, err := url.Parse(website(value)); err == nil && strings.HasSuffix(address.Host, ".wikipedia.org") {
			return address.String()
		}
		return ""
	}
	underscored := func(text string) string { return strings.ReplaceAll(text, " ", "_") }
	address := url.URL{Scheme: "https", Host: match[1] + ".wikipedia.org", Path: "/wiki/" + underscored(match[2]), Fragment: underscored(match[3])}
	return address.String()
}
