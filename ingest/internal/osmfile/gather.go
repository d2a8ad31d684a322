package osmfile

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tourkit/geo"
)

// mostHeld bounds the tags and parts of XML that is put in order in memory.
const mostHeld = 20_000_000

// gathered is what makes an irregular file read as a sorted one with all its nodes.
type gathered struct {
	// located has, by rank, the nodes whose positions stand on ways and relations.
	located []locatedNode
	// elements is all of an XML file, in order. A PBF file is read again instead.
	elements []Element
}

type locatedNode struct {
	id       int64
	position Position
}

func compareLocated(a, b locatedNode) int { return cmp.Compare(Rank(a.id), Rank(b.id)) }

// locate passes over a position off the globe, which is how osmium writes an unknown one.
func (e *Element) locate(id int64, p geo.Point) {
	if p.Valid() {
		e.located = append(e.located, locatedNode{id, positionOf(p)})
	}
}

func (e *Element) setCentre(p geo.Point) {
	if p.Valid() {
		e.centre = idAt(p)
		e.locate(e.centre, p)
	}
}

// idAt numbers a node that has only a position, far below any editor's new ones.
func idAt(p geo.Point) int64 {
	const quarter = 900_000_000 // of a turn
	at := positionOf(p)
	return math.MinInt64 + (int64(at.Lat)+quarter)*(4*quarter+1) + int64(at.Lon) + 2*quarter
}

func (f *File) gather(ctx context.Context) error {
	g, held := &gathered{}, 0
	err := f.decode(ctx, nil, func(e *Element) error {
		if g.located = append(g.located, e.located...); !f.isXML {
			return nil
		}
		if held += 1 + len(e.Tags) + len(e.Nodes) + len(e.Members); held > mostHeld {
			return &fault{cause: "the XML is too large to put in order", remedy: "use a .osm.pbf extract of the area, or ask for a smaller one"}
		}
		g.elements = append(g.elements, Element{
			Type: e.Type, ID: e.ID, Position: e.Position, centre: e.centre,
			Tags: slices.Clone(e.Tags), Nodes: slices.Clone(e.Nodes), Members: slices.Clone(e.Members),
		})
		return nil
	})
	if err != nil {
		return err
	}
	slices.SortFunc(g.located, compareLocated)
	g.located = slices.CompactFunc(g.located, func(a, b locatedNode) bool { return a.id == b.id })
	if err = g.sortElements(); err == nil {
		err = g.useCentres()
	}
	if err == nil {
		f.gathered = g
	}
	return f.explain(err)
}

// sortElements joins an element's repeats: Overpass gives one again, without its
// tags, where it is part of another.
func (g *gathered) sortElements() error {
	slices.SortStableFunc(g.elements, func(a, b Element) int { return a.key().compare(b.key()) })
	kept := g.elements[:0]
	for _, e := range g.elements {
		if len(kept) == 0 || kept[len(kept)-1].key() != e.key() {
			kept = append(kept, e)
			continue
		}
		first := &kept[len(kept)-1]
		if e.Type == Node && first.Position != e.Position || !fill(&first.Tags, e.Tags) || !fill(&first.Nodes, e.Nodes) || !fill(&first.Members, e.Members) {
			return e.repeatFault()
		}
		first.centre = cmp.Or(first.centre, e.centre)
	}
	g.elements = kept
	return nil
}

// fill gives an empty list the other's items, and reports whether the two agree.
func fill[List ~[]Item, Item comparable](list *List, other List) bool {
	if len(*list) == 0 {
		*list = other
	}
	return len(other) == 0 || slices.Equal(*list, other)
}

func (g *gathered) has(of Type, id int64) bool {
	_, held := slices.BinarySearchFunc(g.elements, key{of, Rank(id)}, func(e Element, k key) int { return e.key().compare(k) })
	_, located := slices.BinarySearchFunc(g.located, locatedNode{id: id}, compareLocated)
	return held || located && of == Node
}

// useCentres lets its centre stand for an outline that the file lacks.
func (g *gathered) useCentres() error {
	outlineless, streets := 0, 0
	for i := range g.elements {
		e := &g.elements[i]
		outlined := slices.ContainsFunc(e.Nodes, func(id int64) bool { return g.has(Node, id) }) ||
			slices.ContainsFunc(e.Members, func(m Member) bool { return m.Type == Way && g.has(Way, m.ID) })
		street := e.Type == Way && e.Tags.Get("highway") != ""
		switch {
		case street && outlined:
			streets++
		case outlined || e.centre == 0:
		case e.Type == Relation:
			e.Members, outlineless = append(e.Members, Member{Node, e.centre}), outlineless+1
		case !street:
			e.Nodes, outlineless = []int64{e.centre, e.centre}, outlineless+1
		}
	}
	if outlineless > 0 && streets == 0 {
		return &fault{cause: "the file has places by their centres, and no streets", remedy: `ask Overpass again with [out:json], and give that file to "import pois"`}
	}
	return nil
}

// readGathered puts each located node in its place among the file's own, which prevail.
func (f *File) readGathered(ctx context.Context, wanted *selection, visit func(*Element) error) error {
	rest := f.gathered.located
	var node Element
	visitBefore := func(next key) (err error) {
		for ; len(rest) > 0 && err == nil; rest = rest[1:] {
			node.ID, node.Position = rest[0].id, rest[0].position
			if step := node.key().compare(next); step > 0 {
				break
			} else if step < 0 {
				err = visit(&node)
			}
		}
		return err
	}
	merge := func(e *Element) error {
		if err := visitBefore(e.key()); err != nil {
			return err
		}
		return visit(e)
	}
	if !f.isXML {
		if err := f.decode(ctx, wanted, merge); err != nil {
			return err
		}
	}
	for i := range f.gathered.elements {
		if err := cmp.Or(ctx.Err(), merge(&f.gathered.elements[i])); err != nil {
			return f.explain(err)
		}
	}
	return visitBefore(key{of: Way})
}
