package parquetfile

import (
	"slices"

	"github.com/parquet-go/parquet-go"
)

// role is how a column's values become a cell.
type role int

const (
	roleValue role = iota
	roleList
	roleFirst
	roleMap
	roleWKB
	// roleX and roleY are GeoArrow's coordinates, and come together.
	roleX
	roleY
)

type column struct {
	leaf   *parquet.Column
	name   string
	role   role
	format formatter
}

func (f *File) add(leaf *parquet.Column, name string, r role) {
	f.columns = append(f.columns, column{leaf, name, r, f.formatterFor(leaf)})
	f.Names = append(f.Names, name)
}

func (f *File) addTop(top *parquet.Column) {
	switch key, value := mapOf(top); {
	case top == f.geometry.column:
		f.addGeometry()
	case key != nil:
		f.Maps = append(f.Maps, len(f.Names))
		f.add(key, top.Name(), roleMap)
		f.add(value, top.Name(), roleMap)
	default:
		f.addColumn(top, top.Name(), false)
	}
}

// mapOf gives the leaves of a map of plain values, such as OpenStreetMap's tags.
func mapOf(c *parquet.Column) (key, value *parquet.Column) {
	if len(c.Columns()) != 1 || c.Repeated() || !c.Columns()[0].Repeated() {
		return nil, nil
	}
	pair := c.Columns()[0]
	key, value = pair.Column("key"), pair.Column("value")
	if key == nil || value == nil || !key.Leaf() || !value.Leaf() || key.Repeated() || value.Repeated() {
		return nil, nil
	}
	return key, value
}

// addColumn adds the leaves of c, which is in a list of objects or is not.
func (f *File) addColumn(c *parquet.Column, name string, inList bool) {
	switch {
	case c.Leaf() && inList:
		f.add(c, name, roleFirst)
	case c.Leaf() && c.MaxRepetitionLevel() > 0:
		f.add(c, name, roleList)
	case c.Leaf():
		f.add(c, name, roleValue)
	case isListWrapper(c):
		f.addColumn(c.Columns()[0], name, inList)
	default:
		if !inList && c.MaxRepetitionLevel() > 0 {
			name, inList = name+"[0]", true
		}
		for _, child := range c.Columns() {
			f.addColumn(child, name+"."+child.Name(), inList)
		}
	}
}

// isListWrapper knows the two groups that stand between a list's name and its items.
func isListWrapper(c *parquet.Column) bool {
	if len(c.Columns()) != 1 {
		return false
	}
	if c.Repeated() {
		return c.Name() == "list" || c.Name() == "bag"
	}
	only := c.Columns()[0]
	return only.Repeated() && slices.Contains([]string{"list", "bag", "array", "key_value", "map", "element", c.Name() + "_tuple"}, only.Name())
}
