package osmfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tourkit/geo"
)

// Type is the sort of an element.
type Type uint8

// The types, in the order of a file.
const (
	Node Type = iota
	Way
	Relation
)

var typeNames = []string{"node", "way", "relation"}

func (t Type) String() string { return typeNames[t] }

// Element is a node, which has a position, a way, which has nodes, or a relation, which has members.
type Element struct {
	Type     Type
	ID       int64
	Tags     Tags
	Position Position
	Nodes    []int64
	Members  []Member

	// located holds the positions that a way or a relation itself gives its nodes.
	located []locatedNode
	// centre is the id, among those, of the middle that Overpass gives it, or 0.
	centre int64
}

// Member is a part of a relation.
type Member struct {
	Type Type
	ID   int64
}

// Position is in ten-millionths of a degree, as OpenStreetMap keeps it.
type Position struct{ Lat, Lon int32 }

// Point gives the position in degrees.
func (p Position) Point() geo.Point {
	return geo.Point{Lat: float64(p.Lat) / 1e7, Lon: float64(p.Lon) / 1e7}
}

func (e *Element) place(p geo.Point) error {
	if !p.Valid() {
		return damaged(fmt.Errorf("node %d is not on the globe", e.ID))
	}
	e.Position = positionOf(p)
	return nil
}

func positionOf(p geo.Point) Position {
	return Position{int32(math.Round(p.Lat * 1e7)), int32(math.Round(p.Lon * 1e7))}
}

// Tag is a key with its value.
type Tag struct{ Key, Value string }

// Tags are few, so a list is quicker than a map.
type Tags []Tag

// Get is a key's value, or empty.
func (t Tags) Get(key string) string {
	for i := range t {
		if t[i].Key == key {
			return t[i].Value
		}
	}
	return ""
}

// Map is a copy, in valid UTF-8, that keeps no block of the file in memory.
func (t Tags) Map() map[string]string {
	tags := make(map[string]string, len(t))
	for _, tag := range t {
		tags[strings.Clone(tag.Key)] = Keep(tag.Value)
	}
	return tags
}

// Keep copies a tag's text, as [Tags.Map] does.
func Keep(text string) string { return strings.Clone(strings.ToValidUTF8(text, "\uFFFD")) }

// Rank orders ids as sorted files do. An editor's new elements come first: -1, -2, and so on.
func Rank(id int64) uint64 {
	if id < 0 {
		return uint64(-(id + 1))
	}
	return uint64(id) + math.MaxInt64 + 1
}

// key is an element's place in a sorted file.
type key struct {
	of   Type
	rank uint64
}

func (e *Element) key() key { return key{e.Type, Rank(e.ID)} }

func (k key) compare(other key) int {
	if k.of != other.of {
		return cmp.Compare(k.of, other.of)
	}
	return cmp.Compare(k.rank, other.rank)
}

// order remembers the last element.
type order struct {
	last  key
	id    int64
	begun bool
}

func (o *order) check(e *Element) error {
	switch step := e.key().compare(o.last); {
	case o.begun && step == 0:
		return e.repeatFault()
	case o.begun && step < 0:
		return &fault{cause: fmt.Sprintf("the file is not sorted: %s %d follows %s %d", e.Type, e.ID, o.last.of, o.id), remedy: "sort it with 'osmium sort'"}
	}
	*o = order{e.key(), e.ID, true}
	return nil
}

func (e *Element) repeatFault() error {
	return &fault{cause: fmt.Sprintf("%s %d appears twice", e.Type, e.ID), remedy: "keep one version of each with 'osmium time-filter'"}
}

// selection is some elements, in order.
type selection []key

func newSelection(of Type, ids []int64) *selection {
	slices.SortFunc(ids, func(a, b int64) int { return cmp.Compare(Rank(a), Rank(b)) })
	var keys selection
	for _, id := range slices.Compact(ids) {
		keys = append(keys, key{of, Rank(id)})
	}
	return &keys
}

// overlaps reports whether any lies from first to last.
func (s selection) overlaps(first, last key) bool {
	i, _ := slices.BinarySearchFunc(s, first, key.compare)
	return i < len(s) && s[i].compare(last) <= 0
}
