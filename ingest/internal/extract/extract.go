// Package extract turns an OpenStreetMap extract into what a city keeps of it: its
// sights, its walking network and its basemap. docs/streets.md gives the rules.
//
// Memory grows with the nodes that are kept, by twelve bytes each, and with the streets.
package extract

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/ingest/internal/osmfile"
	"tourkit/ingest/internal/sights"
	"tourkit/internal/sources"
)

// Request says what to read.
type Request struct {
	// Box, if set, keeps only what lies within it.
	Box *geo.Box
	// Sights, if set, picks the places.
	Sights *sights.Selector
}

// Extract is what was read.
type Extract struct {
	// Box is the area that it covers.
	Box geo.Box
	// Places are the sights, best first, and Merged counts the features that went into them besides.
	Places   []sources.Candidate
	Merged   int
	Eateries []tourkit.Eatery
	Network  *streets.Network
	// Basemap is packed, which takes a fraction of the memory.
	Basemap []byte
	// Nodes counts those in the box, and MainRoads and SideStreets the ways of those kinds.
	Nodes, MainRoads, SideStreets int
}

// Thinned reports whether side streets seem to have been filtered out. In whole
// maps of cities they outnumber the main roads.
func (e *Extract) Thinned() bool { return e.MainRoads >= 50 && e.SideStreets < e.MainRoads/5 }

// reader is an extract under way.
type reader struct {
	Request
	Extract
	// within is the box with its margin.
	within *geo.Box
	// nodes are those within, and beyond the others that shapes need.
	nodes, beyond nodeStore
	// gates holds the nodes that cannot be passed.
	gates map[int32]bool
	// touching lists, by rank, the ways that have a node within. Without a box it is empty.
	touching []uint64
	walkways []streets.Way
	lines    []line
	shapes   []*shape
	features []sights.Feature
	coast    [][]int64
	numbers  []int32
}

// Read scans the file once, and returns to it for the parts of relations and of shapes that cross the box.
func Read(ctx context.Context, file *osmfile.File, request Request) (*Extract, error) {
	r := &reader{Request: request, within: withMargin(request.Box), gates: map[int32]bool{}}
	err := file.Scan(ctx, func(e *osmfile.Element) {
		switch e.Type {
		case osmfile.Node:
			r.addNode(e)
		case osmfile.Way:
			r.addWay(e)
		case osmfile.Relation:
			r.addRelation(e)
		}
	})
	if errors.Is(err, osmfile.ErrRescan) {
		return Read(ctx, file, request)
	}
	if err == nil {
		err = r.completeShapes(ctx, file)
	}
	if err != nil {
		return nil, err
	}
	if r.walkSquares(); len(r.walkways) == 0 {
		return &Extract{Nodes: r.nodes.count(), Network: new(streets.Network)}, nil
	}
	r.Extract.Box, r.Nodes = r.coverage(file.Bounds), r.nodes.count()
	shore := r.shorelines()
	r.Basemap = r.packBasemap(shore)
	if r.placeShapes(); r.Sights != nil {
		r.Places, r.Merged = r.Sights.Choose(r.features, r.Eateries)
	}
	// Only the positions are needed from here on, and the network is about to take the most memory.
	r.lines, r.shapes, r.features, r.nodes.runs = nil, nil, nil, nil
	r.Network = streets.New(r.walkways, r.nodes.point, islands(shore))
	return new(r.Extract), ctx.Err()
}

func (r *reader) addNode(e *osmfile.Element) {
	point := e.Position.Point()
	if r.within != nil && !r.within.Contains(point) {
		return
	}
	number := r.nodes.add(e.ID, e.Position)
	if len(e.Tags) == 0 {
		return
	}
	if blocks(e.Tags) {
		r.gates[number] = true
	}
	r.addEatery(eateryOf(e.Tags), point)
	if r.isSight(e.Tags) {
		r.addFeature(featureOf(e), point)
	}
}

func (r *reader) isSight(tags osmfile.Tags) bool { return r.Sights != nil && r.Sights.Picks(tags) }

func featureOf(e *osmfile.Element) sights.Feature {
	return sights.Feature{ID: fmt.Sprintf("%s/%d", e.Type, e.ID), Tags: e.Tags.Map()}
}

func (r *reader) addFeature(feature sights.Feature, centre geo.Point) {
	if feature.Centre = centre; r.Request.Box == nil || r.Request.Box.Contains(centre) {
		r.features = append(r.features, feature)
	}
}

func (r *reader) addWay(e *osmfile.Element) {
	if r.within != nil {
		if !slices.ContainsFunc(e.Nodes, r.nodes.has) {
			return
		}
		r.touching = append(r.touching, osmfile.Rank(e.ID))
	}
	if len(e.Tags) == 0 || len(e.Nodes) < 2 {
		return
	}
	r.addLines(e)
	if e.Tags.Get("natural") == "coastline" {
		r.coast = append(r.coast, slices.Clone(e.Nodes))
	}
	if s := r.newShape(e, e.Nodes[0] == e.Nodes[len(e.Nodes)-1]); s != nil {
		s.ways, r.shapes = [][]int64{slices.Clone(e.Nodes)}, append(r.shapes, s)
	}
}
