// Package city looks up the POIs that rows refer to, and knows the area that they cover.
package city

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/internal/suggest"
)

// Index is the POIs that rows are checked against.
type Index struct {
	POIs []tourkit.POI
	ByID map[string]*tourkit.POI
	// byName holds nil for a name that several POIs share.
	byName map[string]*tourkit.POI
	Area   Area
}

// NewIndex keeps pois, which must not change afterwards.
func NewIndex(pois []tourkit.POI) *Index {
	c := &Index{POIs: pois, ByID: map[string]*tourkit.POI{}, byName: map[string]*tourkit.POI{}, Area: AreaOf(pois)}
	for i := range pois {
		poi := &pois[i]
		c.ByID[poi.ID] = poi
		if _, taken := c.byName[suggest.Key(poi.Name)]; taken {
			c.byName[suggest.Key(poi.Name)] = nil
		} else {
			c.byName[suggest.Key(poi.Name)] = poi
		}
	}
	delete(c.byName, "")
	return c
}

// AddAliases lets the ids that other sources have for POIs find them too.
func (c *Index) AddAliases(aliases map[string]string) {
	for alias, id := range aliases {
		if c.ByID[alias] == nil && c.ByID[id] != nil {
			c.ByID[alias] = c.ByID[id]
		}
	}
}

// Find looks for a POI by id and then by name. An unknown number is never a name.
func (c *Index) Find(text string) *tourkit.POI {
	if poi := c.ByID[text]; poi != nil || slices.IndexFunc([]byte(text), func(b byte) bool { return b > '9' }) < 0 {
		return poi
	}
	return c.byName[suggest.Key(celltext.DecodeName(text))]
}

// Area is where most of a city's POIs are.
type Area struct {
	Centre geo.Point
	// Reach is the distance in metres beyond which a place is far from the rest.
	// It is 0 where there are no POIs.
	Reach float64
}

const (
	leastReach = 50_000
	// swapDistance keeps a real place near the diagonal lat = lon, as Alexandria
	// is to Cairo, from being taken for a swapped one.
	swapDistance = 500_000
)

// AreaOf uses medians, which a few misplaced POIs do not move.
func AreaOf(pois []tourkit.POI) Area {
	if len(pois) == 0 {
		return Area{}
	}
	median := func(measure func(geo.Point) float64) float64 {
		values := make([]float64, len(pois))
		for i, poi := range pois {
			values[i] = measure(poi.Location)
		}
		slices.Sort(values)
		return values[len(values)/2]
	}
	centre := geo.Point{Lat: median(func(p geo.Point) float64 { return p.Lat }), Lon: median(func(p geo.Point) float64 { return p.Lon })}
	return Area{centre, max(leastReach, 10*median(func(p geo.Point) float64 { return geo.Distance(centre, p) }))}
}

// Swapped reports whether p is far away, yet in the area with its coordinates exchanged.
func (a Area) Swapped(p geo.Point) bool {
	const metresPerDegree = 111_000
	if math.Abs(p.Lon-a.Centre.Lat)*metresPerDegree >= a.Reach {
		return false
	}
	return geo.Distance(a.Centre, geo.Point{Lat: p.Lon, Lon: p.Lat}) < a.Reach && geo.Distance(a.Centre, p) > max(a.Reach, swapDistance)
}

// SwappedReason is the format of the reason to reject a swapped position, given its lat and lon.
const SwappedReason = "the position %v,%v is far from the city's POIs, and %[2]v,%[1]v is among them; are lat and lon swapped, here or in the POIs?"

// MatchRadius is the distance in metres within which a build matches by default.
const MatchRadius = 100
