package exports

import (
	"regexp"
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
)

// Yelp, and many a spreadsheet, give the opening hours in a column for each day.
func init() {
	register(Layout{
		Name: "hours by day", Kind: tourkit.KindPOIs,
		Search: searchDays,
		Sample: `{"id": "1", "name": "Eye", "latitude": 51.5, "longitude": -0.1, "hours": {"Tuesday": "10:0-17:0"}}`,
		Want:   "1|Eye||51.5,-0.1|- - -",
	})
}

// DayColumn is a column of one day's opening hours.
type DayColumn struct {
	// Index is its place in the header, and Day counts from 0 for Monday.
	Index, Day int
	// Group names it with those of the other days.
	Group string
}

var dayHeader = regexp.MustCompile(`(?i)^(?:((?:opening|open|working|business)?[ _]?hours)[._ ]+)?([a-z]{3,9})(?:[ _]hours)?$`)

func searchDays(h Header, match *Match) bool {
	if h.IsNamed(field.Hours) || (h.Has(field.Hours) && len(h.Values(h.Column(field.Hours))) > 0) {
		return false
	}
	var days []DayColumn
	var values []string
	const bare = "Monday to Sunday"
	for i, header := range h.Names() {
		parts := dayHeader.FindStringSubmatch(celltext.OwnName(header))
		if parts == nil || celltext.DayOf(parts[2]) < 0 {
			continue
		}
		column := DayColumn{i, celltext.DayOf(parts[2]), bare}
		if parts[1] != "" {
			column.Group = parts[1]
		}
		days, values = append(days, column), append(values, h.Values(header)...)
	}
	// A day with no column is closed, which only a whole week of them, or an object of hours, can mean.
	isPart := len(days) < 7 && slices.ContainsFunc(days, func(c DayColumn) bool { return c.Group == bare })
	var week celltext.Week
	if isPart || len(values) == 0 || celltext.Share(values, func(cell string) bool { return week.AddDay(0, cell) }) < 0.5 {
		return false
	}
	h.Drop(field.Hours)
	match.Days = days
	return true
}
