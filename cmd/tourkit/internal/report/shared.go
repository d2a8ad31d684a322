package report

import "slices"

// Shared gives the day page's map and the style of its timetable, for a page that is served and not written.
func Shared() (script, style string, err error) {
	assets, err := newInline(dayStyles, append(slices.Clone(mapScripts), "scripts/format.js"))
	return string(assets.Script), string(assets.Style), err
}

var dayStyles = []string{"styles/base.css", "styles/map.css", "styles/day/*.css"}
