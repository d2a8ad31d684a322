package files

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/suggest"
)

// city is the POIs that rows are checked against.
type city struct {
	pois []tourkit.POI
	byID map[string]*tourkit.POI
	// byName holds nil for a name that several POIs share.
	byName map[string]*tourkit.POI
	area   area
}

func newCity(pois []tourkit.POI) *city {
	c := &city{pois: pois, byID: map[string]*tourkit.POI{}, byName: map[string]*tourkit.POI{}, area: areaOf(pois)}
	for i := range pois {
		poi := &pois[i]
		c.byID[poi.ID] = poi
		if _, taken := c.byName[suggest.Key(poi.Name)]; taken {
			c.byName[suggest.Key(poi.Name)] = nil
		} else {
			c.byName[suggest.Key(poi.Name)] = poi
		}
	}
	delete(c.byName, "")
	return c
}

// find looks for a POI by id and then by name. An unknown number is never a name.
func (c *city) find(text string) *tourkit.POI {
	if poi := c.byID[text]; poi != nil || slices.IndexFunc([]byte(text), func(b byte) bool { return b > '9' }) < 0 {
		return poi
	}
	return c.byName[suggest.Key(decodeName(text))]
}

// poi reads a cell that names a POI, and gives nil where it is empty or wrong.
func (c *cells) poi(f field, in *city) *tourkit.POI {
	text := c.repairID(f, c.value(f))
	if text == "" {
		return nil
	}
	poi := in.find(text)
	switch {
	case len(in.pois) == 0:
		c.refuse("the row names a POI, but the database has none", "import the POIs first")
	case poi == nil:
		c.fail("%s %q is not a POI in the database; correct it, or import that POI first", c.layout.nameOf(f), text)
	}
	return poi
}

// area is where most of a city's POIs are.
type area struct {
	centre geo.Point
	// reach is the distance in metres beyond which a place is far from the rest.
	// It is 0 where there are no POIs.
	reach float64
}

const (
	leastReach = 50_000
	// swapDistance keeps a real place near the diagonal lat = lon, as Alexandria
	// is to Cairo, from being taken for a swapped one.
	swapDistance = 500_000
)

// areaOf uses medians, which a few misplaced POIs do not move.
func areaOf(pois []tourkit.POI) area {
	if len(pois) == 0 {
		return area{}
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
	return area{centre, max(leastReach, 10*median(func(p geo.Point) float64 { return geo.Distance(centre, p) }))}
}

// swapped reports whether p is far away, yet in the area with its coordinates exchanged.
func (a area) swapped(p geo.Point) bool {
	const metresPerDegree = 111_000
	if math.Abs(p.Lon-a.centre.Lat)*metresPerDegree >= a.reach {
		return false
	}
	return geo.Distance(a.centre, geo.Point{Lat: p.Lon, Lon: p.Lat}) < a.reach && geo.Distance(a.centre, p) > max(a.reach, swapDistance)
}

const swappedReason = "the position %v,%v is far from the city's POIs, and %[2]v,%[1]v is among them; are lat and lon swapped, here or in the POIs?"
