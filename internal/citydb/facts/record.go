// Package facts works out a city's POIs from what its sources say: which of their records are
// one place, and whose value each field takes. The result depends on the records alone, and not
// on the order in which they came. docs/database.md gives the rules.
package facts

import (
	"cmp"
	"database/sql/driver"
	"encoding/json"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/sources"
)

// Field is one thing that can be said of a place.
type Field int

// The fields before Website are columns of pois. The rest are a POI's details.
const (
	Name Field = iota
	Category
	Lat
	Lon
	Popularity
	Visit
	Hours
	Bandwidth
	Visitors
	Wikidata
	AssumedPopularity
	AssumedVisit
	AssumedHours
	Website
	Wikipedia
	Fee
	Wheelchair
	// Names holds the place's other names, as [EncodeNames] writes them.
	Names
	// OtherIDs holds, as a JSON list, the ids of the source's other features that are the same thing.
	OtherIDs
	// Fields counts them.
	Fields
)

// FieldNames are as the tables have them.
var FieldNames = [Fields]string{
	"name", "category", "lat", "lon", "popularity", "visit_minutes", "opening_hours", "bandwidth_mbps", "visitors", "wikidata",
	"assumed_popularity", "assumed_visit_minutes", "assumed_opening_hours", "website", "wikipedia", "fee", "wheelchair", "names", "other_ids",
}

// Values has nil for a field with none. No value is a slice, so they can be compared.
type Values [Fields]driver.Value

// Location is zero for values with no position.
func (v *Values) Location() (p geo.Point) {
	p.Lat, _ = v[Lat].(float64)
	p.Lon, _ = v[Lon].(float64)
	return p
}

// Text is empty for a value that is not text.
func (v *Values) Text(f Field) string {
	text, _ := v[f].(string)
	return text
}

// EncodeNames writes JSON pairs of a language and a name.
func EncodeNames(names []tourkit.Name) string {
	pairs := make([][2]string, len(names))
	for i, name := range names {
		pairs[i] = [2]string{name.Lang, name.Text}
	}
	text, _ := json.Marshal(pairs)
	return string(text)
}

// OtherNames reads the field [Names].
func (v *Values) OtherNames() (names []tourkit.Name) {
	var pairs [][2]string
	if v[Names] == nil || json.Unmarshal([]byte(v.Text(Names)), &pairs) != nil {
		return nil
	}
	for _, pair := range pairs {
		names = append(names, tourkit.Name{Lang: pair[0], Text: pair[1]})
	}
	return names
}

// EncodeIDs gives the field [OtherIDs], which is empty for none.
func EncodeIDs(ids []string) string {
	if len(ids) == 0 {
		return ""
	}
	text, _ := json.Marshal(ids)
	return string(text)
}

// IDs reads the field [OtherIDs].
func (v *Values) IDs() (ids []string) {
	if v[OtherIDs] == nil || json.Unmarshal([]byte(v.Text(OtherIDs)), &ids) != nil {
		return nil
	}
	return ids
}

// Role is the way in which a source speaks of a place.
type Role string

// A correction comes before its source's figure, and that before its listing. Only a listing makes a POI.
const (
	Correction Role = "correction"
	Figure     Role = "figure"
	Listing    Role = "listing"
)

// Key names a record. ID is the source's own for the place.
type Key struct {
	Source, ID string
	Role       Role
}

// Origin says when a value came. That of a field which a record does not state is zero.
type Origin struct {
	Stated, InUse   bool
	Load, FetchedAt int64
}

// Record is what one source says of one place. Only an edit by hand states a field to be nil.
type Record struct {
	Key
	Values
	Origins [Fields]Origin
	// POI is the id of the one that it is part of, or empty.
	POI string
}

// Set states a value. One that the record has already keeps its origin.
func (r *Record) Set(f Field, value driver.Value, load, at int64) {
	if !r.Origins[f].Stated || r.Values[f] != value {
		r.Values[f], r.Origins[f] = value, Origin{Stated: true, Load: load, FetchedAt: at}
	}
}

// Unset takes back what the record says of a field.
func (r *Record) Unset(f Field) { r.Values[f], r.Origins[f] = nil, Origin{} }

// Latest gives the last load to change the record, and the last time that any of it was fetched.
func (r *Record) Latest() (load, fetchedAt int64) {
	for _, origin := range r.Origins {
		load, fetchedAt = max(load, origin.Load), max(fetchedAt, origin.FetchedAt)
	}
	return load, fetchedAt
}

func (r *Record) lists() bool {
	return r.Role == Listing && r.Values[Lat] != nil && r.Values[Lon] != nil
}

// order has the empty name where datasets, and any other source, come.
var order = []string{sources.Edit, sources.File, "", sources.Google, sources.GoogleLegacy, sources.OSM}

func compareSources(a, b string) int {
	rank := func(source string) int {
		if i := slices.Index(order, source); i >= 0 {
			return i
		}
		return slices.Index(order, "")
	}
	return cmp.Or(rank(a)-rank(b), strings.Compare(a, b))
}

// Compare puts first the record whose values are used first.
func Compare(a, b *Record) int {
	roles := []Role{Correction, Figure, Listing}
	return cmp.Or(compareSources(a.Source, b.Source), slices.Index(roles, a.Role)-slices.Index(roles, b.Role), strings.Compare(a.ID, b.ID))
}
