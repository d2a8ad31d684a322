package celltext

import (
	"regexp"
	"strings"
)

// ShownName is a header as a message quotes it.
func ShownName(header string) string {
	return Shorten(strings.TrimSpace(ValuesParent.ReplaceAllString(header, "")), 40)
}

// OwnName is a header without the object that holds a record's values.
func OwnName(header string) string {
	for parent := ValuesParent.FindString(header); parent != ""; parent = ValuesParent.FindString(header) {
		header = header[len(parent):]
	}
	return strings.TrimSpace(header)
}

// ValuesParent matches the JSON objects that hold a record's own values, as GeoJSON's does.
var ValuesParent = regexp.MustCompile(`(?i)^(properties|tags|fields|attributes)\.`)
