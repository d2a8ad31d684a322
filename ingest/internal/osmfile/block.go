package osmfile

import (
	"fmt"

	"tourkit/geo"
)

// These are far above what OpenStreetMap allows. They keep a small hostile file from filling the memory.
const (
	mostParts   = 1 << 20
	mostTags    = 1 << 12
	mostStrings = 1 << 21
)

// block is a PBF PrimitiveBlock under way. The numbers in this file are those of its fields.
type block struct {
	strings []string
	// A coordinate is its offset plus so many granules, in billionths of a degree.
	granularity, latOffset, lonOffset int64

	element Element
	failed  bool
	visit   func(*Element) error
}

func parseBlock(data []byte, visit func(*Element) error) error {
	b := &block{granularity: 100, visit: visit}
	for fields := (wire{data, &b.failed}); fields.more(); {
		switch f := fields.field(); f.number {
		case 1:
			b.readStrings(f.body)
		case 17:
			b.granularity = int64(f.value)
		case 19:
			b.latOffset = int64(f.value)
		case 20:
			b.lonOffset = int64(f.value)
		}
	}
	for fields := (wire{data, &b.failed}); fields.more(); {
		if f := fields.field(); f.number == 2 {
			if err := b.readGroup(f.body); err != nil {
				return err
			}
		}
	}
	if b.failed {
		return errMalformed
	}
	return nil
}

// readStrings cuts them all from one copy of the table.
func (b *block) readStrings(table wire) {
	for text := string(table.rest); table.more(); {
		size := len(table.field().body.rest)
		end := len(text) - len(table.rest)
		if b.strings = append(b.strings, text[end-size:end]); len(b.strings) > mostStrings {
			table.fail()
		}
	}
}

func (b *block) readGroup(group wire) (err error) {
	for err == nil && group.more() {
		switch f := group.field(); f.number {
		case 1:
			err = b.readNode(f.body.message())
		case 2:
			err = b.readDenseNodes(f.body.message())
		case 3:
			err = b.readWay(f.body.message())
		case 4:
			err = b.readRelation(f.body.message())
		}
	}
	return err
}

func (b *block) begin(of Type, id int64, keys, values wire) {
	b.element.reset(of, id)
	for keys.more() && !b.failed {
		b.addTag(keys.uint(), values.uint())
	}
}

func (e *Element) reset(of Type, id int64) {
	e.Type, e.ID, e.Tags, e.Nodes, e.Members = of, id, e.Tags[:0], e.Nodes[:0], e.Members[:0]
	e.located, e.centre = e.located[:0], 0
}

func (e *Element) oversized() bool {
	return len(e.Tags) > mostTags || max(len(e.Nodes)+len(e.Members), len(e.located)) > mostParts
}

func (e *Element) sizeFault() error {
	return damaged(fmt.Errorf("%s %d has more tags or parts than any on the map", e.Type, e.ID))
}

func (b *block) addTag(key, value uint64) {
	if max(key, value) >= uint64(len(b.strings)) {
		b.failed = true
	} else if !b.element.oversized() {
		b.element.Tags = append(b.element.Tags, Tag{b.strings[key], b.strings[value]})
	}
}

func (b *block) emit() error {
	switch {
	case b.failed:
		return errMalformed
	case b.element.oversized():
		return b.element.sizeFault()
	}
	return b.visit(&b.element)
}

func (b *block) point(lat, lon int64) geo.Point {
	degrees := func(offset, granules int64) float64 {
		return (float64(offset) + float64(b.granularity)*float64(granules)) / 1e9
	}
	return geo.Point{Lat: degrees(b.latOffset, lat), Lon: degrees(b.lonOffset, lon)}
}

func (b *block) emitNode(lat, lon int64) error {
	if err := b.element.place(b.point(lat, lon)); err != nil {
		return err
	}
	return b.emit()
}

func (b *block) readNode(m message) error {
	b.begin(Node, zigzag(m[1].value), m[2].body, m[3].body)
	return b.emitNode(zigzag(m[8].value), zigzag(m[9].value))
}

func (b *block) readDenseNodes(m message) error {
	ids, lats, lons, tags := m[1].body, m[8].body, m[9].body, m[10].body
	for id, lat, lon := int64(0), int64(0), int64(0); ids.more(); {
		id, lat, lon = id+ids.sint(), lat+lats.sint(), lon+lons.sint()
		b.element.reset(Node, id)
		// Each node's tags end with a zero.
		for tags.more() {
			key := tags.uint()
			if key == 0 {
				break
			}
			b.addTag(key, tags.uint())
		}
		if err := b.emitNode(lat, lon); err != nil {
			return err
		}
	}
	return nil
}

func (b *block) readWay(m message) error {
	b.begin(Way, int64(m[1].value), m[2].body, m[3].body)
	nodes, lats, lons := m[8].body, m[9].body, m[10].body
	for id, lat, lon := int64(0), int64(0), int64(0); nodes.more() && !b.element.oversized(); {
		id += nodes.sint()
		if b.element.Nodes = append(b.element.Nodes, id); lats.more() {
			lat, lon = lat+lats.sint(), lon+lons.sint()
			b.element.locate(id, b.point(lat, lon))
		}
	}
	return b.emit()
}

func (b *block) readRelation(m message) error {
	b.begin(Relation, int64(m[1].value), m[2].body, m[3].body)
	for id, ids, types := int64(0), m[9].body, m[10].body; ids.more() && !b.element.oversized(); {
		id += ids.sint()
		of := types.uint()
		if of > uint64(Relation) {
			return errMalformed
		}
		b.element.Members = append(b.element.Members, Member{Type(of), id})
	}
	return b.emit()
}
