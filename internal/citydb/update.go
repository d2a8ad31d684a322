package citydb

import (
	"database/sql/driver"
	"math/bits"
)

// Columns is a set of the columns of one table, other than its keys.
type Columns uint16

func (c Columns) has(index int) bool { return c&(1<<index) != 0 }

// index is the place of a set's one column.
func (c Columns) index() int { return bits.TrailingZeros16(uint16(c)) }

// of picks the set's own from the names of all.
func (c Columns) of(names []string) (picked []string) {
	for i, name := range names {
		if c.has(i) {
			picked = append(picked, name)
		}
	}
	return picked
}

// Changes says what a load's updates did, within one transaction.
type Changes struct {
	first firstKeys
	// Lookalikes is the rows that were left out, since only cells that are not stored tell them from an earlier one.
	Lookalikes Change
	// Replaced has the rows in which each column changed, and Emptied those of them that lost a value.
	Replaced, Emptied map[string]*Change
	// TakenOver has, for each other source, its rows that are now the load's.
	TakenOver map[string]*Change
	// Moved lists the POIs that moved by over [MovedMeters]. TripsRemoved counts their travel times.
	Moved        []string
	TripsRemoved int
}

// Change counts the rows that changed in one way, and describes the first.
type Change struct {
	Rows  int
	Place Place
	ID    string
	// Before and After are the values of a column.
	Before, After driver.Value
}

// Changes covers the rows that have been flushed.
func (l *Load) Changes() Changes { return l.changes }

// correction is a stored row beside what it is to become.
type correction struct {
	stagedRow
	keys, stored, wanted []driver.Value
	source               string
}

func (u *upserter) newCorrection(row stagedRow, stored, given []driver.Value) *correction {
	keys, last := len(u.keys), len(stored)-1
	c := &correction{stagedRow: row, keys: given[:keys], stored: stored[keys:last], wanted: given[keys:]}
	c.source, _ = stored[last].(string)
	for i := range c.wanted {
		if row.lacks.has(i) {
			c.wanted[i] = c.stored[i]
		}
	}
	return c
}

func (c *correction) changed() (changed Columns) {
	for i := range c.wanted {
		if c.wanted[i] != c.stored[i] {
			changed |= 1 << i
		}
	}
	return changed
}

func (c *correction) count(tallies *map[string]*Change, name string, column int) {
	id, _ := c.keys[0].(string)
	countChange(tallies, name, Change{Place: c.from, ID: id, Before: c.stored[column], After: c.wanted[column]})
}

// countChange counts one more row, and keeps the description of the first.
func countChange[Key comparable](tallies *map[Key]*Change, key Key, change Change) {
	if *tallies == nil {
		*tallies = map[Key]*Change{}
	}
	if (*tallies)[key] == nil {
		(*tallies)[key] = &change
	}
	(*tallies)[key].Rows++
}

// correct writes the columns that differ, if any do.
func (u *upserter) correct(c *correction) (updated bool, err error) {
	if u.reconcile != nil {
		u.reconcile(u.load, c)
	}
	changed, changes := c.changed(), &u.load.changes
	if changed == 0 {
		return false, nil
	}
	var columns []string
	var values []driver.Value
	for i, column := range u.values {
		if !changed.has(i) {
			continue
		}
		columns = append(columns, column)
		values = append(values, c.wanted[i])
		if c.count(&changes.Replaced, column, i); c.wanted[i] == nil || c.wanted[i] == "" {
			c.count(&changes.Emptied, column, i)
		}
	}
	if changed&u.reorders != 0 && c.lacks&PhotoSequence == 0 {
		columns = append(columns, u.order)
		values = append(values, OrNull(c.order))
	}
	if foreign := c.source != u.load.info.Source; !foreign || changed&^u.annotations != 0 {
		columns = append(columns, provenance...)
		values = append(values, u.bound[0].Value, u.bound[1].Value, u.bound[2].Value)
		if foreign {
			c.count(&changes.TakenOver, c.source, 0)
		}
	}
	return true, u.updates.set(columns, append(values, c.keys...))
}

// unless gives the set if a value is absent, and else no columns.
func (c Columns) unless(present bool) Columns {
	if present {
		return 0
	}
	return c
}
