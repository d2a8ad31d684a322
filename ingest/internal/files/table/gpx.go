package table

import (
	"cmp"
	"slices"
	"strings"
)

// gpxNames gives plain names to a waypoint's elements.
var gpxNames = map[string]string{"desc": "description", "cmt": "comment", "type": "category", "sym": "symbol", "time": "taken_at", "ele": "elevation"}

// readGPX reads the waypoints below the open element.
func (x *xmlFile) readGPX() error {
	return x.children(func(e *element) error {
		switch e.name {
		case "wpt":
			return x.readRecord(e, func(r *record) error {
				flattenWaypoint(e, r)
				return nil
			})
		case "trkpt", "rtept":
			x.passed++
			x.passOver(skipTrack, 1)
		}
		return x.readGPX()
	})
}

func flattenWaypoint(e *element, r *record) {
	r.set("name", "")
	for _, c := range e.children {
		if len(c.children) == 0 && c.text != "" {
			r.set(cmp.Or(gpxNames[c.name], c.name), c.text)
		}
	}
	e.child("extensions").walk(func(c *element) {
		if len(c.children) == 0 && !slices.ContainsFunc(r.names, func(name string) bool { return strings.EqualFold(name, c.name) }) {
			r.set(c.name, c.text)
		}
	})
	r.set(shapeLat, e.attribute("lat"))
	r.set(shapeLon, e.attribute("lon"))
}
