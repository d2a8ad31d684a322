package table

import (
	"slices"
	"strings"
)

// keyedRows visits records that name their own cells. Those with the same names
// as the one before share its header.
type keyedRows struct {
	reader
	typed bool
	row   Row
	rows  int
}

func (k *keyedRows) emit(line int, names, cells []string) error {
	if k.row.Header == nil || !slices.Equal(k.row.Header.Names, names) {
		k.row.Header = &Header{Names: cloneStrings(names), Keyed: true, Typed: k.typed}
	}
	k.row.File, k.row.Account, k.row.Line, k.row.Cells = k.name, k.account, line, cells
	k.rows++
	return k.visit(&k.row)
}

func (k *keyedRows) reject(line int, fault string) error {
	k.rows++
	return k.visit(&Row{File: k.name, Line: line, Header: &Header{Keyed: true}, Fault: fault})
}

// verdicts remembers what [Options.Match] says of each set of names.
type verdicts struct {
	match func(names []string) (known int, enough bool)
	seen  map[string]verdict
}

type verdict struct {
	known int
	fits  bool
}

func (v *verdicts) of(names []string) (found verdict) {
	const mostSets, longest = 1 << 10, 4 << 10
	key := strings.Join(names, "\x00")
	found, seen := v.seen[key]
	if !seen {
		found.known, found.fits = v.match(names)
		if v.seen == nil || len(v.seen) == mostSets {
			v.seen = map[string]verdict{}
		}
		if len(key) <= longest {
			v.seen[strings.Clone(key)] = found
		}
	}
	return found
}

// addKey gives a record the key under which it is filed: as its id, unless it has one.
func (v *verdicts) addKey(r *record, key string) {
	before := v.of(r.names)
	r.names, r.cells = append(r.names, "id"), append(r.cells, key)
	if last := len(r.names) - 1; slices.Contains(r.names[:last], "id") || v.of(r.names).known <= before.known {
		r.names[last] = "key"
	}
}
