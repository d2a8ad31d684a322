package celltext

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

// mainMember finds the value that matters in an object as JSON, Python or DuckDB writes it.
var mainMember = regexp.MustCompile(`(?i)["'](?:primary|main|text|name|title)["']\s*:\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^{\[]*?)\s*(?:,\s*["']|\})`)

// MainValue gives the primary name or category in a cell that holds an object, and any other cell as it is.
func MainValue(cell string) string {
	if !strings.HasPrefix(strings.TrimPrefix(cell, "["), "{") {
		return cell
	}
	if parts := mainMember.FindStringSubmatch(cell); parts != nil && !IsNothing(parts[1]) {
		return unquote(parts[1])
	}
	return ""
}

func unquote(text string) string {
	var plain string
	switch {
	case strings.HasPrefix(text, `"`) && json.Unmarshal([]byte(text), &plain) == nil:
		return plain
	case len(text) > 1 && text[0] == '\'' && text[len(text)-1] == '\'':
		return strings.ReplaceAll(text[1:len(text)-1], `\'`, "'")
	default:
		return text
	}
}

var (
	listItem = regexp.MustCompile(`\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^,;|]+)`)
	// broadCategories are those that Google and Yelp list beside the one that says what a place is.
	broadCategories = []string{
		"point_of_interest", "establishment", "tourist_attraction", "arts & entertainment", "active life", "hotels & travel", "local flavor",
		"public services & government", "event planning & services", "local services",
	}
)

// MainCategory gives the first of a list of categories that is not a broad one. Of a
// path such as Arts > Museum, it gives the end.
func MainCategory(cell string) string {
	if main := MainValue(cell); main != cell {
		return main
	}
	cell = strings.TrimSuffix(strings.TrimPrefix(cell, "["), "]")
	var items []string
	for _, item := range listItem.FindAllStringSubmatch(cell, -1) {
		path := unquote(strings.TrimSpace(item[1]))
		if end := strings.TrimSpace(path[strings.LastIndex(path, ">")+1:]); end != "" {
			items = append(items, end)
		}
	}
	narrow := slices.IndexFunc(items, func(item string) bool { return !slices.Contains(broadCategories, strings.ToLower(item)) })
	return At(items, max(narrow, 0))
}
