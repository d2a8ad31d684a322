package table

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"tourkit/ingest/internal/files/table/shape"
	"tourkit/internal/lazyregexp"
)

// readKML reads the placemarks below the open element, which is a folder or is in one.
func (x *xmlFile) readKML(folder string, isFolder bool) error {
	inRoute := false
	return x.children(func(e *element) error {
		switch e.name {
		case "name":
			err := x.fill(e)
			if isFolder {
				folder = e.text
			}
			return err
		case "Placemark", "PhotoOverlay":
			line := x.line()
			return x.readRecord(e, func(r *record) error {
				switch {
				case isRoute(e, folder):
					inRoute = isFolder
					x.passed++
					x.passOver(skipRoute, 1)
					return errNoRow
				case inRoute && len(x.routes.stops) < mostMyMaps && e.child("Point").name != "":
					if err := x.flattenPlacemark(e, "", r); err != nil {
						return err
					}
					x.routes.stops = append(x.routes.stops, kmlStop{line, *r})
					return errNoRow
				default:
					err := x.flattenPlacemark(e, folder, r)
					x.routes.note(r)
					return err
				}
			})
		case "GroundOverlay", "ScreenOverlay", "NetworkLink":
			x.passed++
			x.passOver(skipOverlay, 1)
		}
		return x.readKML(folder, e.name == "Folder")
	})
}

// arcGISCounter is an id that ArcGIS starts again in each folder.
var arcGISCounter = lazyregexp.New(`^ID_\d+$`)

func (x *xmlFile) flattenPlacemark(e *element, folder string, r *record) error {
	r.set("name", e.child("name").text)
	r.set("description", e.child("description").text)
	r.set("folder", folder)
	if when := cmp.Or(e.child("TimeStamp").child("when").text, e.child("TimeSpan").child("begin").text); when != "" {
		r.set("taken_at", when)
	}
	e.child("ExtendedData").walk(func(c *element) {
		switch {
		case c.name == "Data":
			r.set(cmp.Or(c.attribute("name"), c.child("displayName").text), c.child("value").text)
		case c.name == "SimpleData":
			r.set(c.attribute("name"), c.text)
		case len(c.children) == 0 && c.name != "value" && c.name != "displayName" && c.name != "SchemaData":
			r.set(c.name, c.text)
		}
	})
	var centre shape.Centre
	if err := addGeometries(&centre, e, false); err != nil {
		return err
	}
	lat, lon := centre.Text()
	r.set(shapeLat, lat)
	r.set(shapeLon, lon)
	if id := e.attribute("id"); id != "" && !arcGISCounter().MatchString(id) {
		x.verdicts.addKey(r, id)
	}
	return nil
}

// addGeometries adds the geometries below parent.
func addGeometries(centre *shape.Centre, parent *element, hole bool) error {
	for _, e := range parent.children {
		points, err := verticesOf(e)
		switch {
		case err != nil || e.name == "ExtendedData":
		case len(points) == 0:
			err = addGeometries(centre, e, e.name == "innerBoundaryIs")
		case e.name == "LinearRing":
			centre.AddRing(points, hole)
		default:
			centre.AddLine(points) // A line of one vertex counts as a point.
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// looseComma is not allowed inside a vertex, but Google Earth reads it.
var looseComma = lazyregexp.New(`\s+,\s*|,\s+`)

func verticesOf(e *element) (points []orb.Point, err error) {
	add := func(numbers ...string) {
		p, ok := shape.Vertex(numbers)
		if points = append(points, p); !ok && err == nil {
			err = fmt.Errorf("the coordinates %.60q are not longitude,latitude; mend them", strings.Join(numbers, ","))
		}
	}
	switch e.name {
	case "Point", "LineString", "LinearRing":
		for vertex := range strings.FieldsSeq(looseComma().ReplaceAllString(e.child("coordinates").text, ",")) {
			add(strings.Split(strings.TrimSuffix(vertex, ","), ",")...)
		}
	case "Track":
		for _, c := range e.children {
			if c.name == "coord" && c.text != "" {
				add(strings.Fields(c.text)...)
			}
		}
	case "Location":
		add(e.child("longitude").text, e.child("latitude").text)
	}
	return points, err
}
