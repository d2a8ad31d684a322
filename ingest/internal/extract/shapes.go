package extract

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/ingest/internal/osmfile"
	"tourkit/ingest/internal/sights"
)

// shape is a way or a relation that is a sight, a place to eat, an area to draw, or a square to walk round.
type shape struct {
	sight                           *sights.Feature
	eatery                          *tourkit.Eatery
	kind                            basemap.Kind
	name                            string
	isArea, drawn, walked, enclosed bool
	// A relation has members, of which the ways are then fetched.
	members []osmfile.Member
	ways    [][]int64
}

// newShape is nil for an element that is none of those.
func (r *reader) newShape(e *osmfile.Element, isArea bool) *shape {
	kind, drawn := areaKind(e.Tags)
	drawn, walked, sight := drawn && isArea, e.Type == osmfile.Relation && isArea && walkable(e.Tags), r.isSight(e.Tags)
	eatery := eateryOf(e.Tags)
	if !drawn && !walked && !sight && eatery == nil {
		return nil
	}
	s := &shape{isArea: isArea, eatery: eatery, kind: kind, name: osmfile.Keep(e.Tags.Get("name")), drawn: drawn, walked: walked, enclosed: enclosed(e.Tags)}
	if sight {
		s.sight = new(featureOf(e))
	}
	return s
}

func (r *reader) addRelation(e *osmfile.Element) {
	if r.within != nil && !slices.ContainsFunc(e.Members, r.touches) {
		return
	}
	if s := r.newShape(e, e.Tags.Get("type") == "multipolygon"); s != nil {
		s.members, r.shapes = slices.Clone(e.Members), append(r.shapes, s)
	}
}

func (r *reader) touches(member osmfile.Member) bool {
	_, touching := slices.BinarySearch(r.touching, osmfile.Rank(member.ID))
	return member.Type == osmfile.Way && touching || member.Type == osmfile.Node && r.nodes.has(member.ID)
}

// completeShapes fetches the relations' ways, and then the nodes that the box left out.
func (r *reader) completeShapes(ctx context.Context, file *osmfile.File) error {
	var ids []int64
	for _, s := range r.shapes {
		ids = append(ids, s.memberIDs(osmfile.Way)...)
	}
	ways := map[int64][]int64{}
	if err := file.Fetch(ctx, osmfile.Way, ids, func(e *osmfile.Element) { ways[e.ID] = slices.Clone(e.Nodes) }); err != nil {
		return err
	}
	for _, s := range r.shapes {
		for _, id := range slices.Compact(slices.Sorted(slices.Values(s.memberIDs(osmfile.Way)))) {
			if len(ways[id]) > 1 {
				s.ways = append(s.ways, ways[id])
			}
		}
	}
	if r.within == nil {
		return nil
	}
	ids = slices.Concat(r.coast...)
	for _, s := range r.shapes {
		ids = append(ids, s.nodeIDs()...)
	}
	return file.Fetch(ctx, osmfile.Node, slices.DeleteFunc(ids, r.nodes.has), func(e *osmfile.Element) { r.beyond.add(e.ID, e.Position) })
}

func (s *shape) memberIDs(of osmfile.Type) (ids []int64) {
	for _, member := range s.members {
		if member.Type == of {
			ids = append(ids, member.ID)
		}
	}
	return ids
}

func (s *shape) nodeIDs() []int64 {
	return append(slices.Concat(s.ways...), s.memberIDs(osmfile.Node)...)
}

// locate passes over the nodes that the file lacks.
func (r *reader) locate(ids []int64) []geo.Point {
	points := make([]geo.Point, 0, len(ids))
	for _, id := range ids {
		if number, found := r.nodes.find(id); found {
			points = append(points, r.nodes.point(number))
		} else if number, found := r.beyond.find(id); found {
			points = append(points, r.beyond.point(number))
		}
	}
	return points
}

// placeShapes puts each sight at the middle of its bounds, as Overpass does.
func (r *reader) placeShapes() {
	for _, s := range r.shapes {
		if s.sight == nil && s.eatery == nil {
			continue
		}
		if points := r.locate(s.nodeIDs()); len(points) > 0 {
			centre := toLine(points).Bound().Center()
			location := geo.Point{Lat: math.Round(centre.Lat()*1e7) / 1e7, Lon: math.Round(centre.Lon()*1e7) / 1e7}
			if r.addEatery(s.eatery, location); s.sight != nil {
				r.addFeature(r.outlined(s, points), location)
			}
		}
	}
}

// outlined gives a sight its rings or its line. A street that runs in a ring encloses nothing.
func (r *reader) outlined(s *shape, points []geo.Point) sights.Feature {
	feature := *s.sight
	loop := s.members == nil && feature.Tags["highway"] != "" && feature.Tags["area"] != "yes" && feature.Tags["place"] == ""
	switch {
	case s.isArea && !loop || feature.Tags["type"] == "building":
		for _, ring := range r.rings(s) {
			feature.Rings = append(feature.Rings, toPoints(orb.LineString(ring)))
		}
	case s.members == nil:
		feature.Line = points
	}
	return feature
}

// walkSquares adds the outlines of those that are relations, whose ways have no tags of their own.
func (r *reader) walkSquares() {
	for _, s := range r.shapes {
		if !s.walked {
			continue
		}
		for _, way := range s.ways {
			for nodes := range r.stretches(way) {
				r.addWalkway(nodes, streets.Way{Enclosed: s.enclosed})
			}
		}
	}
}
